"""How well each document of a block matches one leaf of a plan, in one field."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Container, Iterable, Mapping
from typing import NamedTuple

from yalin.index.memory import Memory
from yalin.index.postings import LENGTH_BITS, PLACE_BITS, Postings, Terms, length_of
from yalin.layering import STEM
from yalin.query.ordering import chain_ends
from yalin.query.tree import Leaf, Phrase, PhrasePrefix, Prefix, Term, Wildcard
from yalin.runtime.interface import PAIR_JOINER

# By each document's number within its block.
Scores = dict[int, float]

# BM25 as Lucene has it.
K1 = 1.2
B = 0.75

# The occurrences that a compound counts as, in a text that lacks its opening: "işi yerine".
_LOOSE = 0.01

_LENGTH_MASK = (1 << LENGTH_BITS) - 1
# The joiner is also the mark that ends a verb's term, and begins none.
_JOINT_OF_PAIR = re.compile(f"{PAIR_JOINER}(?!{PAIR_JOINER}|$)")


class Lookup(NamedTuple):
    """A leaf as the stored layers have it: terms in a row. Two leaves may come to the same."""

    chain: tuple[Terms, ...]
    slop: int
    field: str | None
    is_scored: bool  # False if all matches count the same
    opening: Terms | None = None  # see `Phrase`


def lookup_of(leaf: Leaf) -> Lookup:
    layer = leaf.layer.name
    match leaf:
        case Term():
            return Lookup(_chain_of_term(leaf), 1, leaf.field, True)
        case Phrase(_, terms, _, slop):
            stems = tuple(Terms(layer, term) for term in terms)
            opening = lookup_of(leaf.opening).chain[0] if leaf.opening else None
            return Lookup(stems, slop, leaf.field, True, opening)
        case Prefix(_, start):
            chain = [Terms(layer, start, is_start=True)]
        case PhrasePrefix(_, before, start):
            chain = [*(Terms(layer, term) for term in before), Terms(layer, start, is_start=True)]
        case Wildcard(_, pattern):
            chain = [Terms(layer, re.split("[*?]", pattern)[0], is_start=True, pattern=pattern)]
    return Lookup(tuple(chain), 1, leaf.field, False)


def _chain_of_term(leaf: Term) -> tuple[Terms, ...]:
    options = leaf.layer.analyzer.options
    if options["pairs"]:
        return tuple(Terms(STEM, term) for term in _JOINT_OF_PAIR.split(leaf.text))
    if options["prefix"]:
        return (Terms(STEM, leaf.text, is_start=len(leaf.text) == options["prefix"]),)
    # An override of editions 1 and 2 can give a term with a space in it.
    return tuple(Terms(leaf.layer.name, term) for term in leaf.text.split(" "))


class FieldMatcher:
    """A stem is read once, with its places, and then also serves its pairs and its cut term."""

    def __init__(self, postings: Postings, weight: float, memory: Memory) -> None:
        self._postings = postings
        self._weight = weight
        self._norms = _Norms(postings.mean_length())
        self._recall = memory.recall
        self._stems_read: list[str] = []

    def scores(
        self, lookup: Lookup, block: int, factor: float, among: Container[int] | None = None
    ) -> Scores:
        """Of all the documents that match, or of those `among` some."""
        every = self.counts(lookup, block)
        counts: Iterable[tuple[int, float]] = every.items()
        if among is not None:
            counts = [(row, every[row]) for row in every if row >> LENGTH_BITS in among]
        weight, norms = factor * self._weight, self._norms
        if not lookup.is_scored:
            return {row >> LENGTH_BITS: weight for row, _ in counts}
        most = weight * (K1 + 1)
        return {
            row >> LENGTH_BITS: most * count / (count + norms[row & _LENGTH_MASK])
            for row, count in counts
        }

    def counts(self, lookup: Lookup, block: int) -> Mapping[int, float]:
        """How often each row matches."""
        if len(lookup.chain) == 1:
            return self._recall(self._counts, lookup.chain[0], block)
        counts = self._recall(self._chain_counts, lookup.chain, lookup.slop, block)
        if not (counts and lookup.opening):
            return counts
        written = self._recall(self._counts, lookup.opening, block)
        if lookup.opening.is_start:
            return counts & written
        return {row: min(count, written.get(row, _LOOSE)) for row, count in counts.items()}

    def _counts(self, terms: Terms, block: int) -> Counter[int]:
        if terms.layer != STEM or terms.pattern is not None:
            return Counter(self._postings.rows(terms, block))
        if not terms.is_start:
            self._stems_read.append(terms.text)
            return self._chain_counts((terms,), 1, block)
        known = next((stem for stem in self._stems_read if stem.startswith(terms.text)), None)
        counts = (
            self._recall(self._counts, Terms(STEM, known), block).copy() if known else Counter()
        )
        counts.update(self._postings.rows(terms._replace(but=known), block))
        return counts

    def _chain_counts(self, chain: tuple[Terms, ...], slop: int, block: int) -> Counter[int]:
        places = (self._recall(self._postings.places, terms, block) for terms in chain)
        return Counter([end >> PLACE_BITS for end in chain_ends(places, slop)[-1]])


class _Norms(dict[int, float]):
    """BM25's term for a field's length, by the length's code."""

    def __init__(self, mean_length: float) -> None:
        self._mean_length = mean_length

    def __missing__(self, code: int) -> float:
        self[code] = K1 * (1 - B + B * length_of(code) / self._mean_length)
        return self[code]
