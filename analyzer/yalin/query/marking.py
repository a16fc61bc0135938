"""Finds what a query matched in a text, with no help from the engine."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from fnmatch import fnmatchcase

from yalin.layering import Layer
from yalin.query.tree import Leaf, Phrase, PhrasePrefix, Prefix, Term, Wildcard
from yalin.runtime.interface import Token


def matched_spans(wanted: Iterable[Leaf], text: str) -> list[tuple[int, int]]:
    """Where `text` has a term of `Plan.wanted`, in order. A phrase's terms count anywhere."""
    by_layer: dict[Layer, list[Leaf]] = {}
    for leaf in wanted:
        by_layer.setdefault(leaf.layer, []).append(leaf)
    spans: set[tuple[int, int]] = set()
    for layer, leaves in by_layer.items():
        tokens = layer.analyzer.tokens(text)
        present = {token.term for token in tokens}
        matched: set[str] = set()
        for leaf in leaves:
            if isinstance(leaf, PhrasePrefix):
                spans.update(phrase_prefix_spans(leaf.before, leaf.text, tokens))
            else:
                matched |= matching_terms(leaf, present)
        spans.update((token.start, token.end) for token in tokens if token.term in matched)
    return sorted(spans)


def phrase_prefix_spans(
    before: tuple[str, ...], start: str, tokens: Sequence[Token]
) -> Iterator[tuple[int, int]]:
    for last in range(len(before), len(tokens)):
        if tokens[last].term.startswith(start):
            run = tokens[last - len(before) : last + 1]
            if tuple(token.term for token in run[:-1]) == before:
                yield from ((token.start, token.end) for token in run)


def matching_terms(leaf: Term | Phrase | Prefix | Wildcard, terms: set[str]) -> set[str]:
    match leaf:
        case Term():
            return terms & {leaf.text}
        case Phrase():
            return terms & set(leaf.terms)
        case Prefix():
            return {term for term in terms if term.startswith(leaf.text)}
        case Wildcard():
            return {term for term in terms if fnmatchcase(term, leaf.text)}
