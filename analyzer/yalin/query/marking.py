"""Finds what a query matched in a text, with no help from the engine."""

from __future__ import annotations

from collections.abc import Iterable
from fnmatch import fnmatchcase

from yalin.layering import Layer
from yalin.query.tree import Leaf, Phrase, Prefix, Term, Wildcard


def matched_spans(wanted: Iterable[Leaf], text: str) -> list[tuple[int, int]]:
    """Where `text` has a term of `Plan.wanted`, in order. A phrase's terms count anywhere."""
    by_layer: dict[Layer, list[Leaf]] = {}
    for leaf in wanted:
        by_layer.setdefault(leaf.layer, []).append(leaf)
    spans: set[tuple[int, int]] = set()
    for layer, leaves in by_layer.items():
        tokens = layer.analyzer.tokens(text)
        present = {token.term for token in tokens}
        matched = {term for leaf in leaves for term in matching_terms(leaf, present)}
        spans.update((token.start, token.end) for token in tokens if token.term in matched)
    return sorted(spans)


def matching_terms(leaf: Leaf, terms: set[str]) -> set[str]:
    match leaf:
        case Term():
            return terms & {leaf.text}
        case Phrase():
            return terms & set(leaf.terms)
        case Prefix():
            return {term for term in terms if term.startswith(leaf.text)}
        case Wildcard():
            return {term for term in terms if fnmatchcase(term, leaf.text)}
