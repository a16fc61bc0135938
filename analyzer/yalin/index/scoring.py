"""Finds and scores the hits of a plan, one block of documents at a time."""

from __future__ import annotations

from collections.abc import Container, Iterable, Iterator, Sequence
from sqlite3 import DatabaseError

from yalin.index.matching import FieldMatcher, Lookup, Scores, lookup_of
from yalin.index.memory import Memory
from yalin.index.postings import BLOCK_SIZE, LENGTH_BITS
from yalin.index.store import Store
from yalin.query.rewriting.weighing import idf
from yalin.query.tree import And, AndNot, Best, Leaf, Node, Not, Or
from yalin.titles import HEAD

# Lifts cost more than finding the hits, and seldom bring one up from further down than this.
_MOST_LIFTED = 500


class Scorer:
    """For one search, within one transaction."""

    def __init__(self, store: Store) -> None:
        self._store = store
        self.document_count = store.count()
        self.blocks = list(store.blocks())
        if self.document_count and not self.blocks:
            raise DatabaseError("its documents are missing")
        memory = Memory()
        self._fields = {
            name: FieldMatcher(store.postings[name], weight, memory)
            for name, weight in store.settings.fields.items()
        }
        self._heads = {
            name: FieldMatcher(heads.postings, store.settings.fields[name], memory)
            for name, heads in store.heads.items()
        }
        self._frequencies: dict[Lookup, int] = {}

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
        return self.leaf_scores(node, block)

    def lift(self, scores: Scores, lifts: Sequence[Leaf], block: int) -> None:
        """Adds to the best of a block's `scores`. The others stay below those, as they were."""
        lifted: Container[int] = scores
        if lifts and len(scores) > _MOST_LIFTED:
            least = sorted(scores.values())[-_MOST_LIFTED]
            lifted = {number for number, score in scores.items() if score >= least}
        for leaf in lifts if scores else ():
            for number, score in self.leaf_scores(leaf, block, lifted).items():
                scores[number] += score

    def leaf_scores(self, leaf: Leaf, block: int, among: Container[int] | None = None) -> Scores:
        lookup = lookup_of(leaf)
        factor = leaf.boost
        if lookup.is_scored:
            factor *= idf(self._frequency(lookup), self.document_count)
        return _summed(field.scores(lookup, block, factor, among) for field in self._in(lookup))

    def _without(self, scores: Scores, removed: Node, block: int) -> Scores:
        for number in self.scores(removed, block) if scores else ():
            scores.pop(number, None)
        return scores

    def _frequency(self, lookup: Lookup) -> int:
        """A word is as rare in one field as in another: its documents are counted over all."""
        if lookup not in self._frequencies:
            self._frequencies[lookup] = sum(self._count_in(lookup, b) for b in self.blocks)
        return self._frequencies[lookup]

    def _count_in(self, lookup: Lookup, block: int) -> int:
        rows = [counts for field in self._in(lookup) if (counts := field.counts(lookup, block))]
        if len(rows) == 1:
            return len(rows[0])
        return len({row >> LENGTH_BITS for each in rows for row in each})

    def _in(self, lookup: Lookup) -> Iterable[FieldMatcher]:
        fields = self._heads if lookup.chain[0].layer == HEAD else self._fields
        return fields.values() if lookup.field is None else [fields[lookup.field]]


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
