"""Highlights in the application, for a database that holds only ready-made terms."""

from __future__ import annotations

import html
from collections.abc import Iterable

from yalin.query.marking import matched_spans
from yalin.query.tree import Leaf


def mark_matches(wanted: Iterable[Leaf], text: str, before: str, after: str, escape: bool) -> str:
    """`text` with the two marks around each match. `escape` makes the text safe in HTML."""
    merged: list[list[int]] = []
    for start, end in matched_spans(wanted, text):
        if merged and start <= merged[-1][1]:  # the parts of one word, or pairs that share one
            merged[-1][1] = max(end, merged[-1][1])
        else:
            merged.append([start, end])
    show = html.escape if escape else str
    pieces, position = [], 0
    for start, end in merged:
        pieces += [show(text[position:start]), before, show(text[start:end]), after]
        position = end
    return "".join([*pieces, show(text[position:])])
