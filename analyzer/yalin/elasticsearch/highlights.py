"""Merges the highlights that an engine made for each layer apart."""

import re
from collections import defaultdict
from collections.abc import Sequence

from yalin.query.highlighting import with_marks
from yalin.query.snippets import split_at_marks
from yalin.query.typed import Span

Tags = tuple[str, str]


def merged_fragments(layers: Sequence[list[str]], tags: Tags) -> list[str]:
    """The fragments of the layer with the most marks, with the others' marks of the same text."""
    parsed = [[_parse(fragment, tags) for fragment in fragments] for fragments in layers]
    spans_of: dict[str, list[Span]] = defaultdict(list)
    for fragments in parsed:
        for text, spans in fragments:
            spans_of[text] += spans
    best = max(parsed, key=lambda fragments: sum(len(spans) for _, spans in fragments))
    return [with_marks(split_at_marks(text, spans_of[text]), *tags, False) for text, _ in best]


def _parse(fragment: str, tags: Tags) -> tuple[str, list[Span]]:
    opening, closing = map(re.escape, tags)
    text, spans = "", []
    for number, piece in enumerate(re.split(f"(?s){opening}(.+?){closing}", fragment)):
        if number % 2:  # a split gives what stands between the marks, and the marks, in turn
            spans.append((len(text), len(text) + len(piece)))
        text += piece
    return text, spans
