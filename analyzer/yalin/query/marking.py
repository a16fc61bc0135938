"""Finds what a query matched in a text, with no help from the engine."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from fnmatch import fnmatchcase
from functools import cache, partial

from yalin.analyzer import Analyzer
from yalin.query.ordering import chain_places
from yalin.query.tree import Leaf, Phrase, PhrasePrefix, Prefix, Term, Wildcard
from yalin.query.typed import Span


def matched_spans(wanted: Iterable[Leaf], text: str, field: str | None = None) -> list[Span]:
    """Where `text` has a leaf of `Plan.wanted`, in order: a span for each part of a word.

    If `text` is that of a `field`, the leaves of other fields are passed over.
    """
    return list(matched_terms(wanted, text, field))


def matched_terms(wanted: Iterable[Leaf], text: str, field: str | None = None) -> dict[Span, str]:
    """As `matched_spans`, with the term that matched at each span."""
    analyzed = cache(partial(AnalyzedText, text))
    matched: dict[Span, str] = {}
    for leaf in wanted:
        if field is None or leaf.field in (None, field):
            for span, term in analyzed(leaf.layer.analyzer).marks(leaf):
                matched.setdefault(span, term)
    return dict(sorted(matched.items()))


def merged(spans: Iterable[Span]) -> list[Span]:
    """In order, with those joined that touch: the parts of one word, or pairs that share one."""
    joined: list[Span] = []
    for start, end in sorted(spans):
        if joined and start <= joined[-1][1]:
            start, earlier_end = joined.pop()
            end = max(end, earlier_end)
        joined.append((start, end))
    return joined


class AnalyzedText:
    """A text's terms in one layer. Places count the parts that have a term, so no stop words."""

    def __init__(self, text: str, analyzer: Analyzer) -> None:
        self._marks: list[tuple[Span, str]] = []
        self._places: dict[str, set[int]] = {}
        last_position = None
        for term, position, start, end in analyzer.index_tokens(text):
            if position != last_position:  # a second term shares the place of the first
                self._marks.append(((start, end), term))
            self._places.setdefault(term, set()).add(len(self._marks) - 1)
            last_position = position

    def places(self, leaf: Leaf) -> set[int]:
        """Where the leaf matches. It is empty if the text does not hold the leaf."""
        match leaf:
            case Term(_, text):
                return self._of_term(text)
            case Prefix(_, text):
                return self._of_start(text)
            case Wildcard(_, text):
                return self._of_terms(term for term in self._places if fnmatchcase(term, text))
            case PhrasePrefix(_, before, text):
                return chain_places([*map(self._of_term, before), self._of_start(text)])
            case Phrase(_, terms, _, slop):
                return chain_places([*map(self._of_term, terms)], slop)

    def marks(self, leaf: Leaf) -> Iterator[tuple[Span, str]]:
        places = self.places(leaf)
        # Some engines take a phrase's words in any order, and their hits need marks too.
        if not places and isinstance(leaf, Phrase) and leaf.slop > 1:
            places = self._of_terms(leaf.terms)
        return (self._marks[place] for place in places)

    def _of_term(self, term: str) -> set[int]:
        return self._places.get(term, set())

    def _of_start(self, start: str) -> set[int]:
        return self._of_terms(term for term in self._places if term.startswith(start))

    def _of_terms(self, terms: Iterable[str]) -> set[int]:
        return {place for term in terms for place in self._of_term(term)}
