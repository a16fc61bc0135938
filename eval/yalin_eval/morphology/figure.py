"""One measured figure."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple

from yalin_eval.conllu import Word

Treebank = list[list[Word]]


class Figure(NamedTuple):
    measure: str
    value: float | None  # None where there was nothing to measure
    unit: str
    cases: int


def share(measure: str, outcomes: Iterable[bool]) -> Figure:
    results = list(outcomes)
    return Figure(
        measure, 100 * sum(results) / len(results) if results else None, "%", len(results)
    )
