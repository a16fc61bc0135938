"""Compares analyzers by how well a search engine ranks with them."""

from __future__ import annotations

import warnings
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial

from yalin.errors import InputError, OptionError
from yalin.reading.textfiles import FilePath
from yalin_eval.analyzers import Analyzers, load_analyzer, load_analyzers
from yalin_eval.contender import Contender
from yalin_eval.datasets.dataset import Dataset
from yalin_eval.datasets.loading import load_dataset
from yalin_eval.engines.base import Engine
from yalin_eval.engines.loading import load_engine
from yalin_eval.measures import MAIN_MEASURE, paired_test, score_queries
from yalin_eval.results import Result
from yalin_eval.turkish import to_ascii

DEFAULT_ANALYZERS = ("none", "prefix5", "snowball", "yalin", "yalin-root", "yalin-layered")
DEFAULT_BASELINE = "snowball"
MIN_HITS = 100  # for recall@100


def compare(
    dataset: Dataset | FilePath,
    analyzers: Analyzers = DEFAULT_ANALYZERS,
    *,
    engine: Engine | str = "bm25s",
    baseline: str | None = None,
    ascii_queries: bool = False,
    hits: int = MIN_HITS,
    progress: Callable[[float], None] = lambda share: None,
    warn: bool = True,
    language: str = "tr",
) -> list[Result]:
    """Indexes a data set with each analyzer, runs its judged queries and scores the rankings.

    Args:
        analyzers: Names, or a dict from your own labels to names, functions or yalin's objects.
        baseline: The analyzer that the others are tested against. By default it is the engine's
            own, else "snowball" if that is among them, else the first.
        ascii_queries: Repeat each run with the queries typed without Turkish letters.
        hits: How many documents to rank for a query. MAP and MRR look no further.
        progress: Called after each query with its share of the work; the shares add up to 1.
        warn: Issue a warning for each of `Dataset.problems`.
        language: That of the analyzers given by name, and of the casing and stop words of peers.
    """
    if hits < MIN_HITS:
        raise OptionError(f"hits must be at least {MIN_HITS}, for recall@100, not {hits}")
    engine = load_engine(engine) if isinstance(engine, str) else engine
    contenders, baseline = _line_up(
        load_analyzers(analyzers, language), engine.baseline(), baseline, language
    )
    data = dataset if isinstance(dataset, Dataset) else load_dataset(dataset)
    _check(data)
    for problem in data.problems() if warn else ():
        warnings.warn(problem, stacklevel=2)
    spellings = (False, True) if ascii_queries else (False,)
    advance = partial(progress, 1 / len(contenders) / len(spellings) / len(data.judged()))
    results: dict[tuple[bool, str], Result] = {}
    for contender in contenders:
        for result in _run(engine, contender, data, spellings, hits, baseline, advance):
            results[result.ascii_queries, result.analyzer] = result
    return [
        _tested(results[spelling, contender.name], results[spelling, baseline])
        for spelling in spellings
        for contender in contenders
    ]


def _line_up(
    contenders: list[Contender], built_in: Contender | None, baseline: str | None, language: str
) -> tuple[list[Contender], str]:
    """The contenders with the baseline among them, and its name."""
    names = [contender.name for contender in contenders]
    if built_in is not None and built_in.name not in names:
        return _line_up([built_in, *contenders], None, baseline or built_in.name, language)
    if baseline is None:
        return contenders, DEFAULT_BASELINE if DEFAULT_BASELINE in names else names[0]
    if baseline not in names:
        contenders = [load_analyzer(baseline, language), *contenders]
    return contenders, baseline


def _check(data: Dataset) -> None:
    judged = data.judged()
    if not judged:
        raise InputError(f"{data.name}: no query has a judgment; do the files use the same ids?")
    if not any(document in data.documents for grades in judged.values() for document in grades):
        raise InputError(
            f"{data.name}: no judged document is there; do the files use the same ids?"
        )


def _run(
    engine: Engine,
    contender: Contender,
    data: Dataset,
    spellings: tuple[bool, ...],
    hits: int,
    baseline: str,
    advance: Callable[[], None],
) -> Iterator[Result]:
    qrels = data.judged()
    written = [data.queries[query] for query in qrels]
    with engine.index(contender, data.documents) as index:
        for in_ascii in spellings:
            texts = list(map(to_ascii, written)) if in_ascii else written
            run = {}
            for query, found in zip(qrels, index.search(texts, hits), strict=True):
                run[query] = found
                advance()
            yield Result(
                analyzer=contender.name,
                dataset=data.name,
                engine=engine.name,
                ascii_queries=in_ascii,
                baseline=baseline,
                difference=None,
                index_bytes=index.size,
                per_query=score_queries(qrels, run),
                run=run,
                contender=contender,
                data=data,
            )


def _tested(result: Result, baseline: Result) -> Result:
    if result is baseline:
        return result
    difference = paired_test(result.per_query[MAIN_MEASURE], baseline.per_query[MAIN_MEASURE])
    return replace(result, difference=difference)
