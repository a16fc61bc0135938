"""Cuts the passage that best shows why a document is a hit."""

import re
from collections import Counter
from collections.abc import Mapping

# Pieces of text in order, each with whether it is a word that the query matched.
Snippet = list[tuple[str, bool]]
Span = tuple[int, int]

_LENGTH = 200
_LEAD = 40
_SPACE = re.compile(r"\s+")


def make_snippet(text: str, matched: Mapping[Span, str]) -> Snippet:
    """One line of `text`. `matched` is the stem at each span that the query matched, in order."""
    first = _best_start(matched)
    start = max(0, min(first - _LEAD, len(text) - _LENGTH))
    if start and (space := _SPACE.search(text, start - 1, first)):
        start = space.end()
    elif start:
        start = first
    end = start + _LENGTH
    if space := _SPACE.search(text, end, end + _LEAD):
        end = space.start()
    elif end + _LEAD >= len(text):
        end = len(text)

    pieces: Snippet = []
    position = start
    for left, right in matched:
        if not start <= left < end:
            continue
        word = text[max(left, position) : min(right, end)]
        if pieces and left <= position:  # the next part of one word
            pieces[-1] = (pieces[-1][0] + word, True)
        else:
            pieces += [(text[position:left], False), (word, True)]
        position = max(position, min(right, end))
    pieces.append((text[position:end], False))
    pieces[0] = (("… " if text[:start].strip() else "") + pieces[0][0].lstrip(), False)
    pieces[-1] = (pieces[-1][0].rstrip() + (" …" if text[end:].strip() else ""), False)
    return [(_SPACE.sub(" ", piece), is_match) for piece, is_match in pieces if piece]


def _best_start(matched: Mapping[Span, str]) -> int:
    """Where the first stretch with the most different matched words begins."""
    spans = list(matched)
    in_view: Counter[str] = Counter()
    best_start = best_count = ahead = 0
    for span in spans:
        while ahead < len(spans) and spans[ahead][0] < span[0] + _LENGTH - _LEAD:
            in_view[matched[spans[ahead]]] += 1
            ahead += 1
        if len(in_view) > best_count:
            best_start, best_count = span[0], len(in_view)
        in_view -= Counter([matched[span]])
    return best_start
