"""Runs a log through both sides, and keeps the totals and the few queries worth showing."""

from __future__ import annotations

import heapq
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import Any, NamedTuple

from yalin_eval.datasets.logs import Logged
from yalin_eval.diff.overlap import jaccard, rank_biased_overlap
from yalin_eval.diff.searchers import Searcher
from yalin_eval.report.tables import Table

_QUERIES_AT_A_TIME = 50


class Compared(NamedTuple):
    """One query, with the ids of each side's top hits."""

    query: str
    searches: int
    a: list[str]
    b: list[str]
    rbo: float
    jaccard: float

    @property
    def change(self) -> float:
        return self.searches * (1 - self.rbo)

    def record(self) -> dict[str, Any]:
        return {**self._asdict(), "change": self.change}


def compare_log(log: Iterable[Logged], a: Searcher, b: Searcher) -> Iterator[Compared]:
    remaining = iter(log)
    while batch := list(islice(remaining, _QUERIES_AT_A_TIME)):
        queries = [each.query for each in batch]
        for each, one, other in zip(batch, a.search(queries), b.search(queries), strict=True):
            yield Compared(*each, one, other, rank_biased_overlap(one, other), jaccard(one, other))


class Tally:
    """Its size does not follow the log. The queries must come commonest first.

    Attributes:
        lost: The commonest queries that only the first side has hits for.
        unfound: The commonest for which neither has any.
    """

    def __init__(self, labels: Sequence[str], most_kept: int) -> None:
        self.labels = labels
        self.queries = self.searches = 0
        self.lost: list[Compared] = []
        self.unfound: list[Compared] = []
        self._most_kept = most_kept
        self._changed: list[tuple[float, int, Compared]] = []
        self._sums: dict[str, tuple[float, float]] = {}

    def add(self, each: Compared) -> None:
        self.queries += 1
        self.searches += each.searches
        for name, value in self._figures(each).items():
            plain, weighted = self._sums.get(name, (0, 0))
            self._sums[name] = plain + value, weighted + value * each.searches
        if each.a != each.b:
            heapq.heappush(self._changed, (each.change, -self.queries, each))
            if len(self._changed) > self._most_kept:
                heapq.heappop(self._changed)
        if not each.b and len(kept := self.lost if each.a else self.unfound) < self._most_kept:
            kept.append(each)

    @property
    def changed(self) -> list[Compared]:
        """The queries that changed most, by their searches times their loss of overlap."""
        return [each for *_, each in sorted(self._changed, reverse=True)]

    @property
    def size(self) -> str:
        return f"{self.queries:,} queries, {self.searches:,} searches"

    def table(self) -> Table:
        rows = [
            [name, f"{plain / self.queries:.1%}", f"{weighted / max(self.searches, 1):.1%}"]
            for name, (plain, weighted) in self._sums.items()
        ]
        return Table(["", "by query", "by search"], rows)

    def _figures(self, each: Compared) -> dict[str, float]:
        a, b = self.labels
        return {
            f"no hit with {a}": not each.a,
            f"no hit with {b}": not each.b,
            f"hits only with {a}": bool(each.a and not each.b),
            "another first hit": each.a[:1] != each.b[:1],
            "another top ten": each.a != each.b,
            "rank-biased overlap": each.rbo,
            "Jaccard overlap": each.jaccard,
        }
