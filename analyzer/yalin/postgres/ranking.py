"""Orders PostgreSQL's best hits as `yalin.Index` would, since ts_rank does not know rarity."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from yalin.analyzer import Analyzer
from yalin.errors import InputError
from yalin.index.api import Index
from yalin.layering import shared_options
from yalin.postgres.lexemes import checked_analyzer, checked_weight, is_like_yalin_3
from yalin.postgres.markup import visible

# What ts_rank gives each weight.
_BOOSTS = {"A": 1.0, "B": 0.4, "C": 0.2, "D": 0.1}
# Among hits alone, every word of the query looks common. Empty documents stand for the rows that
# did not match, which ranks as well as counting in the whole table does.
_MISSES_FOR_A_HIT = 4


def rerank(
    query: str,
    hits: Iterable[Sequence[Any]],
    analyzer: Analyzer | None = None,
    *,
    fields: Mapping[str, str] | None = None,
    titles: Iterable[str] = (),
    **options: Any,
) -> dict[Any, float]:
    """The keys of `hits` with their scores, the best first. None is dropped.

    Args:
        hits: Rows of a key and a text, or with `fields` a key and a text for each field.
        titles: The fields that name what a row is, such as a product's name.
        options: The other arguments that `tsquery` was given.
    """
    analyzer = checked_analyzer(analyzer)
    boosts = {name: _BOOSTS[checked_weight(w)] for name, w in (fields or {"text": "A"}).items()}
    rows = list(hits)
    documents = [_document(row, list(boosts), is_like_yalin_3(analyzer)) for row in rows]
    misses: list[dict[str, str]] = [{}] * (_MISSES_FOR_A_HIT * len(rows))
    options.pop("require_all", None)
    options["typos"] = options.pop("vocabulary", None) is not None and options.get("typos", True)
    with Index(fields=boosts, titles=titles, **shared_options(analyzer)) as index:
        index.add_many(enumerate(documents + misses))
        found = index.search(query, len(documents + misses), wildcards=False, **options)
        scores = {hit.id: hit.score for hit in found}
    scored = [(row[0], scores.get(number, 0.0)) for number, row in enumerate(rows)]
    return dict(sorted(scored, key=lambda pair: -pair[1]))


def _document(row: Any, fields: list[str], drops_markup: bool) -> dict[str, str]:
    if not isinstance(row, tuple | list) or len(row) != 1 + len(fields):
        raise InputError(f"each hit must be (key, {', '.join(fields)}), not {row!r:.60}")
    texts = ((name, text) for name, text in zip(fields, row[1:], strict=True) if text is not None)
    return {name: visible(text) if drops_markup else text for name, text in texts}
