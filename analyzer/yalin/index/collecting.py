"""Keeps the best hits as they pass, and counts them all: filters, sorting and counts by value."""

from __future__ import annotations

import heapq
from collections import Counter
from collections.abc import Iterable, Mapping
from functools import partial
from typing import Any

from yalin.errors import OptionError
from yalin.index.filters import Metadata, Test, held_values
from yalin.index.matching import Scores
from yalin.index.postings import BLOCK_SIZE
from yalin.index.store import Store
from yalin.sorting import sort_key


class Collector:
    """`sort` has names of metadata, each with a minus before it for a falling order."""

    def __init__(
        self,
        store: Store,
        limit: int,
        passes: Test | None,
        sort: str | Iterable[str],
        counts: str | Iterable[str],
    ) -> None:
        self._store = store
        self._limit = limit
        self._passes = passes
        self._sort = [(name.removeprefix("-"), name[0] == "-") for name in _names("sort", sort)]
        self._counts: dict[str, Counter[Any]] = {n: Counter() for n in _names("counts", counts)}
        self._metadata: dict[int, Metadata] = {}
        self.best: list[tuple[int, float]] = []  # numbers and scores
        self.total = 0

    def passing(self, numbers: Iterable[int], block: int) -> dict[int, Metadata]:
        """Those of a block's documents that pass the filter, with their metadata."""
        start = block * BLOCK_SIZE
        found = self._store.documents.metadata_of(start + number for number in numbers)
        return {n - start: each for n, each in found if not self._passes or self._passes(each)}

    def admit(self, scores: Scores, block: int) -> Scores:
        """Counts the hits of a block that pass the filter, and gives them back."""
        if self._passes or self._sort or self._counts:
            passing = self.passing(scores, block)
            scores = {number: scores[number] for number in passing}
            self._count(passing.values())
            if self._sort:
                self._metadata = {number: self._metadata[number] for number, _ in self.best}
                self._metadata |= {block * BLOCK_SIZE + n: each for n, each in passing.items()}
        self.total += len(scores)
        return scores

    def rank(self, scores: Scores, block: int) -> None:
        """Keeps the best of the hits that were just admitted, and of the earlier ones."""
        candidates = ((block * BLOCK_SIZE + n, score) for n, score in self._candidates(scores))
        ranked = sorted([*self.best, *candidates], key=lambda hit: (-hit[1], hit[0]))
        for name, is_falling in reversed(self._sort):
            ranked.sort(key=partial(self._sort_value, name, is_falling), reverse=is_falling)
        self.best = ranked[: self._limit]

    def counts(self) -> dict[str, dict[Any, int]]:
        """The commonest value first, and values that are as common in alphabetical order."""
        return {
            name: dict(sorted(counts.items(), key=lambda each: (-each[1], self._in_order(each[0]))))
            for name, counts in self._counts.items()
        }

    def _candidates(self, scores: Scores) -> Iterable[tuple[int, float]]:
        if self._sort or len(scores) <= self._limit:
            return scores.items()
        least = min(heapq.nlargest(self._limit, scores.values()), default=float("inf"))
        return [hit for hit in scores.items() if hit[1] >= least]

    def _count(self, passing: Iterable[Metadata]) -> None:
        for name, counts in self._counts.items():
            for metadata in passing:
                counts.update(set(self._values(metadata, name)))

    def _sort_value(self, name: str, is_falling: bool, hit: tuple[int, float]) -> tuple[Any, ...]:
        """A document with no value comes last in either order."""
        values = [self._in_order(value) for value in self._values(self._metadata[hit[0]], name)]
        if not values:
            return (not is_falling,)
        return is_falling, (max if is_falling else min)(values)

    def _values(self, metadata: Metadata, name: str) -> list[Any]:
        if name not in metadata and name in self._store.settings.fields:
            raise OptionError(f"{name} is a field: to sort or count by it, put it in metadata too")
        values = [value for value in held_values(metadata, name) if value is not None]
        if any(isinstance(value, dict | list) for value in values):
            raise OptionError(f"cannot sort or count by {name}, which holds {metadata[name]!r:.60}")
        return values

    def _in_order(self, value: Any) -> tuple[bool, Any]:
        """Numbers come before texts."""
        if isinstance(value, str):
            return True, sort_key(value, self._store.settings.analyzer.language)
        return False, value


def _names(argument: str, names: Any) -> list[str]:
    listed = list(names) if isinstance(names, Iterable) and not isinstance(names, str) else [names]
    if isinstance(names, Mapping) or not all(isinstance(n, str) and n.strip("-") for n in listed):
        raise OptionError(
            f"{argument} takes a name of metadata or a list of them, not {names!r:.60}"
        )
    return listed
