"""How well each document of a block matches one leaf of a plan, before its rarity counts."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Mapping
from typing import NamedTuple

from yalin.index.postings import LENGTH_BITS, PLACE_BITS, Postings, Terms, length_of
from yalin.layering import STEM
from yalin.query.ordering import chain_ends
from yalin.query.tree import Leaf, Phrase, PhrasePrefix, Prefix, Term, Wildcard
from yalin.runtime.interface import PAIR_JOINER

# BM25 as Lucene has it.
K1 = 1.2
B = 0.75

_LENGTH_MASK = (1 << LENGTH_BITS) - 1
# The joiner is also the mark that ends a verb's term, and begins none.
_JOINT_OF_PAIR = re.compile(f"{PAIR_JOINER}(?!{PAIR_JOINER}|$)")


class Lookup(NamedTuple):
    """A leaf as the stored layers have it: terms in a row. Two leaves may come to the same."""

    chain: tuple[Terms, ...]
    slop: int
    field: str | None
    is_scored: bool  # False if all matches count the same


def lookup_of(leaf: Leaf) -> Lookup:
    layer = leaf.layer.name
    match leaf:
        case Term():
            return Lookup(_chain_of_term(leaf), 1, leaf.field, True)
        case Phrase(_, terms, _, slop):
            return Lookup(tuple(Terms(layer, term) for term in terms), slop, leaf.field, True)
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
    def __init__(self, postings: Postings, weight: float) -> None:
        self._postings = postings
        self._weight = weight
        self._norms = _Norms(postings.mean_length())

    def matches(self, lookup: Lookup, block: int) -> dict[int, float]:
        """By each document's number within the block."""
        counts = self._counts(lookup, block)
        if not lookup.is_scored:
            return {row >> LENGTH_BITS: self._weight for row in counts}
        most, norms = self._weight * (K1 + 1), self._norms
        return {
            row >> LENGTH_BITS: most * count / (count + norms[row & _LENGTH_MASK])
            for row, count in counts.items()
        }

    def _counts(self, lookup: Lookup, block: int) -> Mapping[int, int]:
        if len(lookup.chain) == 1:
            return self._postings.counts(lookup.chain[0], block)
        places = (set(self._postings.places(terms, block)) for terms in lookup.chain)
        ends = chain_ends(places, lookup.slop)[-1]
        return Counter(end >> PLACE_BITS for end in ends)


class _Norms(dict[int, float]):
    """BM25's term for a field's length, by the length's code."""

    def __init__(self, mean_length: float) -> None:
        self._mean_length = mean_length

    def __missing__(self, code: int) -> float:
        self[code] = K1 * (1 - B + B * length_of(code) / self._mean_length)
        return self[code]
