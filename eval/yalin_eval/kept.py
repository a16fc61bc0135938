"""How much of a query's nDCG@10 is kept when it has a slip, or is only half typed."""

from __future__ import annotations

import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from random import Random
from statistics import fmean
from typing import Any, NamedTuple

import yalin
from yalin.errors import InputError
from yalin_eval.datasets.dataset import Dataset
from yalin_eval.measures import MAIN_MEASURE, score_queries
from yalin_eval.mistyping import half_typed, with_a_slip
from yalin_eval.turkish import lower

HITS = 10
_MOST_WORDS = 4

# From a query, and whether it is still being typed, to the ids of the best hits in order.
Search = Callable[[str, bool], list[str]]


class Kept(NamedTuple):
    measure: str
    queries: int
    right: float  # nDCG@10 of the same queries, typed right and whole
    typed: float
    kept: float | None  # None if the right ones find nothing
    time_ratio: float  # of the clock, as typed over typed right


def measure_kept(
    data: Dataset, search: Search, seed: int = 0, language: str = "tr"
) -> Iterator[Kept]:
    """Both measures, on the judged queries of at most four words, in lower case."""
    words = {key: lower(data.queries[key], language).split() for key in data.judged()}
    short = {key: " ".join(each) for key, each in words.items() if len(each) <= _MOST_WORDS}
    chance = Random(seed)
    slips = {key: with_a_slip(text, chance, language) for key, text in short.items()}
    halves = {key: half_typed(text) for key, text in short.items()}
    if not any(slips.values()):
        raise InputError(
            f"{data.name}: no judged query has at most four words, and one of five letters or more"
        )
    for measure, spoilt, as_you_type in (
        ("with a slip", slips, False),
        ("half-typed", halves, True),
    ):
        if typed := {key: text for key, text in spoilt.items() if text}:
            # The first search loads what the others need, and is not timed.
            search(next(iter(typed.values())), as_you_type)
            right, right_time = _run(data, search, {key: short[key] for key in typed}, as_you_type)
            wrong, wrong_time = _run(data, search, typed, as_you_type)
            kept = wrong / right if right else None
            yield Kept(measure, len(typed), right, wrong, kept, wrong_time / right_time)


def _run(
    data: Dataset, search: Search, queries: Mapping[str, str], as_you_type: bool
) -> tuple[float, float]:
    """The mean nDCG@10, and the seconds that the searches took."""
    start = time.perf_counter()
    rankings = {key: search(text, as_you_type) for key, text in queries.items()}
    seconds = time.perf_counter() - start
    run = {key: {id: -float(at) for at, id in enumerate(ids)} for key, ids in rankings.items()}
    scores = score_queries({key: data.qrels[key] for key in queries}, run)[MAIN_MEASURE]
    return fmean(scores.values()), seconds


@contextmanager
def index_search(
    documents: Mapping[str, str], titles: bool = False, typos: bool = True, **options: Any
) -> Iterator[Search]:
    """Searches a `yalin.Index` of the documents. `options` are those of its layers."""
    with yalin.Index(fields=["text"], titles=["text"] if titles else [], **options) as index:
        index.add_many(documents)

        def search(query: str, as_you_type: bool) -> list[str]:
            found = index.search(query, HITS, as_you_type=as_you_type, typos=typos)
            return [str(hit.id) for hit in found]

        yield search
