"""Finds and scores the hits of a plan, one block of documents at a time."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from sqlite3 import DatabaseError

from yalin.index.matching import FieldMatcher, Lookup, lookup_of
from yalin.index.postings import BLOCK_SIZE
from yalin.index.store import Store
from yalin.query.planning import Plan
from yalin.query.tree import And, AndNot, Best, Leaf, Node, Not, Or

# By each document's number within its block.
Scores = dict[int, float]

# A leaf is read twice, to count its documents and to score them, unless it can be remembered.
_MOST_REMEMBERED = 150_000


class Scorer:
    """For one search, within one transaction."""

    def __init__(self, store: Store) -> None:
        self._store = store
        self.document_count = store.count()
        self.blocks = list(store.blocks())
        if self.document_count and not self.blocks:
            raise DatabaseError("its documents are missing")
        self._fields = {
            name: FieldMatcher(store.postings[name], weight)
            for name, weight in store.settings.fields.items()
        }
        self._remembered: dict[tuple[Lookup, int], Scores] = {}
        self._room = _MOST_REMEMBERED
        self._frequencies: dict[Lookup, int] = {}

    def hits(self, plan: Plan) -> Iterator[Scores]:
        """The hits of each block in turn, by their numbers in the index."""
        for block in self.blocks:
            if scores := self.scores(plan.hits, block):
                for leaf in plan.lifts:
                    self._lift(scores, leaf, block)
                start = block * BLOCK_SIZE
                yield {start + number: s for number, s in scores.items()} if start else scores

    def count(self, node: Node | None) -> int:
        """The number of documents that match."""
        if isinstance(node, Leaf):
            return self._frequency(lookup_of(node))
        return sum(len(self.scores(node, block)) for block in self.blocks)

    def scores(self, node: Node | None, block: int) -> Scores:
        """A new dict of the documents of `block` that match."""
        match node:
            case None:
                return {}
            case And(children):
                return _common(self.scores(child, block) for child in children)
            case Best(children):
                return _best(self.scores(child, block) for child in children)
            case Or(children):
                return _summed(self.scores(child, block) for child in children)
            case AndNot(kept, removed):
                return self._without(self.scores(kept, block), removed, block)
            case Not(child):
                start = block * BLOCK_SIZE
                every = self._store.documents.numbers_between(start, start + BLOCK_SIZE)
                return self._without({number - start: 1.0 for number in every}, child, block)
        if not isinstance(node, Leaf):
            raise TypeError(f"{node!r} is not part of a plan")
        matches, factor = self._weighted(node, block)
        return {number: factor * match for number, match in matches.items()}

    def _without(self, scores: Scores, removed: Node, block: int) -> Scores:
        for number in self.scores(removed, block) if scores else ():
            scores.pop(number, None)
        return scores

    def _lift(self, scores: Scores, leaf: Leaf, block: int) -> None:
        matches, factor = self._weighted(leaf, block)
        for number in matches.keys() & scores.keys():
            scores[number] += factor * matches[number]

    def _weighted(self, leaf: Leaf, block: int) -> tuple[Scores, float]:
        """A word is as rare in one field as in another: its documents are counted over all."""
        lookup = lookup_of(leaf)
        matches = self._matches(lookup, block)
        if not (matches and lookup.is_scored):
            return matches, leaf.boost
        found = len(matches) if len(self.blocks) == 1 else self._frequency(lookup)
        return matches, leaf.boost * math.log(
            1 + (self.document_count - found + 0.5) / (found + 0.5)
        )

    def _frequency(self, lookup: Lookup) -> int:
        if lookup not in self._frequencies:
            self._frequencies[lookup] = sum(len(self._matches(lookup, b)) for b in self.blocks)
        return self._frequencies[lookup]

    def _matches(self, lookup: Lookup, block: int) -> Scores:
        if (matches := self._remembered.get((lookup, block))) is None:
            fields = self._fields.values() if lookup.field is None else [self._fields[lookup.field]]
            matches = _summed(field.matches(lookup, block) for field in fields)
            if len(matches) <= self._room:
                self._remembered[lookup, block] = matches
                self._room -= len(matches)
        return matches


def _summed(parts: Iterable[Scores]) -> Scores:
    total: Scores = {}
    for part in parts:
        if len(part) > len(total):
            total, part = part, total
        for number in part.keys() & total.keys():
            part[number] += total[number]
        total.update(part)
    return total


def _best(parts: Iterable[Scores]) -> Scores:
    best: Scores = {}
    for part in parts:
        for number in part.keys() & best.keys():
            part[number] = max(part[number], best[number])
        best.update(part)
    return best


def _common(parts: Iterator[Scores]) -> Scores:
    """It reads no further part once nothing is left."""
    total = next(parts, {})
    while total and (part := next(parts, None)) is not None:
        total = {number: total[number] + part[number] for number in total.keys() & part.keys()}
    return total
