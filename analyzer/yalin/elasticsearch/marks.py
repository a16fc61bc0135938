"""Merges the highlights that an engine made for each layer apart."""

import re
from collections import defaultdict
from collections.abc import Iterable, Sequence

Tags = tuple[str, str]
_Span = tuple[int, int]


def merged(layers: Sequence[list[str]], tags: Tags) -> list[str]:
    """The fragments of the layer with the most marks, with the others' marks of the same text."""
    parsed = [[_parse(fragment, tags) for fragment in fragments] for fragments in layers]
    spans_of: dict[str, list[_Span]] = defaultdict(list)
    for fragments in parsed:
        for text, spans in fragments:
            spans_of[text] += spans
    best = max(parsed, key=lambda fragments: sum(len(spans) for _, spans in fragments))
    return [_marked(text, spans_of[text], tags) for text, _ in best]


def _parse(fragment: str, tags: Tags) -> tuple[str, list[_Span]]:
    opening, closing = map(re.escape, tags)
    text, spans = "", []
    for number, piece in enumerate(re.split(f"(?s){opening}(.+?){closing}", fragment)):
        if number % 2:  # a split gives what stands between the marks, and the marks, in turn
            spans.append((len(text), len(text) + len(piece)))
        text += piece
    return text, spans


def _marked(text: str, spans: Iterable[_Span], tags: Tags) -> str:
    opening, closing = tags
    pieces: list[str] = []
    done = 0
    for start, end in sorted(spans):
        if start >= done:
            pieces += [text[done:start], opening, text[start:end], closing]
        else:  # it overlaps the last mark, which grows
            pieces.insert(-1, text[done:end])
        done = max(done, end)
    return "".join([*pieces, text[done:]])
