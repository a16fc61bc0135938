"""Cuts the passage that best shows why a document is a hit."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Mapping

from yalin.errors import OptionError
from yalin.query.marking import merged
from yalin.query.typed import Span

# Pieces of text in order, each with whether it is a word that the query matched.
Pieces = list[tuple[str, bool]]

SNIPPET_LENGTH = 200
_SPACE = re.compile(r"\s+")


def split_at_marks(
    text: str, spans: Iterable[Span], start: int = 0, end: int | None = None
) -> Pieces:
    """The text from `start` to `end`. The first and the last piece are unmarked, if empty."""
    end = len(text) if end is None else end
    pieces: Pieces = []
    for left, right in merged(span for span in spans if start <= span[0] < end):
        pieces += [(text[start:left], False), (text[left : min(right, end)], True)]
        start = min(right, end)
    return [*pieces, (text[start:end], False)]


def make_snippet(text: str, matched: Mapping[Span, str], length: int = SNIPPET_LENGTH) -> Pieces:
    """One line of about `length` characters. `matched` is as `matched_terms` gives it."""
    if type(length) is not int or length < 1:
        raise OptionError(f"length must be a whole number from 1 up, not {length!r}")
    # How much comes before the first match, and how far the end may move to finish a word.
    margin = length // 5
    first, first_end = _best_first(matched, length - margin)
    start = max(0, min(first - margin, len(text) - length))
    if start:
        space = _SPACE.search(text, start - 1, first)
        start = space.end() if space else first
    end = max(start + length, min(first_end, first + SNIPPET_LENGTH))
    if space := _SPACE.search(text, end, end + margin + 1):
        end = space.start()
    elif end + margin >= len(text):
        end = len(text)
    elif spaces := list(_SPACE.finditer(text, max(start + 1, first_end), end)):
        end = spaces[-1].start()

    pieces = split_at_marks(text, matched, start, end)
    pieces[0] = (("… " if text[:start].strip() else "") + pieces[0][0].lstrip(), False)
    pieces[-1] = (pieces[-1][0].rstrip() + (" …" if text[end:].strip() else ""), False)
    return [(_SPACE.sub(" ", piece), is_match) for piece, is_match in pieces if piece]


def _best_first(matched: Mapping[Span, str], reach: int) -> Span:
    """The match that begins the first stretch with the most different matched words."""
    spans = list(matched)
    in_view: Counter[str] = Counter()
    best, best_count, ahead = (0, 0), 0, 0
    for span in spans:
        while ahead < len(spans) and spans[ahead][0] < span[0] + reach:
            in_view[matched[spans[ahead]]] += 1
            ahead += 1
        if len(in_view) > best_count:
            best, best_count = span, len(in_view)
        in_view -= Counter([matched[span]])
    return best
