"""Finds a query near the one typed that has hits."""

from collections.abc import Callable, Iterator

from yalin.layering import STEM, SURFACE
from yalin.morphology import suggest
from yalin.query import Plan, plan_query
from yalin.search.querying import Index, layer_named

_MOST_CORRECTIONS = 10
_CANDIDATES = 10
# Two edits turn a short word into almost any other.
_SHORTEST_FOR_TWO_EDITS = 6
_LONGEST_WORD = 40


def did_you_mean(index: Index, text: str, plan_of: Callable[[str], Plan]) -> str | None:
    """`text` with the words that find nothing corrected, if it then has hits."""

    def is_found(word: str) -> bool:
        return index.has_hits(plan_query(word, index.layers, require_all=True))

    def is_a_miss(start: int, end: int) -> bool:
        word = text[start:end]
        if not _is_correctable(text, start, end) or analyzer.is_stopword(word) or is_found(word):
            return False
        return end < len(text) or not index.has_hits(plan_of(word))  # it may be unfinished

    analyzer = layer_named(index, STEM).analyzer
    misses = [(start, end) for start, end in analyzer.words(text) if is_a_miss(start, end)]
    corrected = text
    for start, end in reversed(misses[:_MOST_CORRECTIONS]):
        correction = next(filter(is_found, _candidates(index, text[start:end])), None)
        if correction:
            corrected = corrected[:start] + correction + corrected[end:]
    return corrected if corrected != text and index.has_hits(plan_of(corrected)) else None


def _is_correctable(text: str, start: int, end: int) -> bool:
    in_pattern = "*" in (text[start - 1 : start], text[end : end + 1])
    word = text[start:end]
    is_number = any(map(str.isdigit, word))
    return not (
        in_pattern or is_number or word in ("AND", "OR", "NOT") or len(word) > _LONGEST_WORD
    )


def _candidates(index: Index, word: str) -> Iterator[str]:
    """Listed words first; then the documents' own, which hold the names that no lexicon has."""
    layer = layer_named(index, "exact", SURFACE)
    yield from suggest(word, limit=_CANDIDATES, language=layer.analyzer.options["language"])
    term = layer.analyzer.term(word)
    edits = 2 if len(term) >= _SHORTEST_FOR_TWO_EDITS else 1
    yield from index.near_terms(layer, term, edits, _CANDIDATES)
