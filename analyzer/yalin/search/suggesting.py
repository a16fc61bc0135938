"""Finds a query near the one typed that has hits."""

from collections.abc import Iterator

from whoosh.searching import Searcher

from yalin.morphology import suggest
from yalin.search.indexing import CONTENT
from yalin.search.querying import parse_query
from yalin.whoosh.fields import SURFACE, fields_by_layer

_MOST_CORRECTIONS = 10
_CANDIDATES = 10
# Two edits turn a short word into almost any other.
_SHORTEST_FOR_TWO_EDITS = 6
_LONGEST_WORD = 40


def did_you_mean(searcher: Searcher, text: str, require_all: bool) -> str | None:
    """`text` with the words that find nothing corrected, if it then has hits."""

    def has_hits(candidate: str) -> bool:
        wanted = parse_query(candidate, searcher.schema, require_all)
        return next(iter(searcher.docs_for_query(wanted)), None) is not None

    analyzer = searcher.schema[CONTENT].analyzer.analyzer
    misses = [
        (start, end)
        for start, end in analyzer.spans(text)
        if _is_correctable(text, start, end)
        and not analyzer.is_stopword(text[start:end])
        and not has_hits(text[start:end])
    ]
    corrected = text
    for start, end in reversed(misses[:_MOST_CORRECTIONS]):
        correction = next(filter(has_hits, _candidates(searcher, text[start:end])), None)
        if correction:
            corrected = corrected[:start] + correction + corrected[end:]
    return corrected if corrected != text and has_hits(corrected) else None


def _is_correctable(text: str, start: int, end: int) -> bool:
    in_pattern = "*" in (text[start - 1 : start], text[end : end + 1])
    word = text[start:end]
    is_number = any(map(str.isdigit, word))
    return not (
        in_pattern or is_number or word in ("AND", "OR", "NOT") or len(word) > _LONGEST_WORD
    )


def _candidates(searcher: Searcher, word: str) -> Iterator[str]:
    """Turkish words first; then the documents' own, which hold the names that no lexicon has."""
    yield from suggest(word, limit=_CANDIDATES)
    fields = fields_by_layer(searcher.schema, CONTENT)
    field = fields.get("exact", fields[SURFACE])
    term = searcher.schema[field].analyzer.analyzer.term(word)
    edits = 2 if len(term) >= _SHORTEST_FOR_TWO_EDITS else 1
    yield from searcher.corrector(field).suggest(term, limit=_CANDIDATES, maxdist=edits)
