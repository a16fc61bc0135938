"""A text, or a snippet of it, with marks around what a query matched."""

from __future__ import annotations

import html
from collections.abc import Iterable

from yalin.query.marking import matched_terms
from yalin.query.snippets import Pieces, make_snippet, split_at_marks
from yalin.query.tree import Leaf


def mark_matches(
    wanted: Iterable[Leaf],
    text: str,
    before: str = "<b>",
    after: str = "</b>",
    escape: bool = True,
    *,
    length: int | None = None,
    field: str | None = None,
) -> str:
    """`text` with the two marks around each match of `Plan.wanted`.

    Args:
        escape: Makes the text safe in HTML. The marks are never escaped.
        length: Gives only the best passage of about so many characters, on one line.
        field: The field that `text` is from, for a query that names fields.
    """
    matched = matched_terms(wanted, text, field)
    pieces = (
        split_at_marks(text, matched) if length is None else make_snippet(text, matched, length)
    )
    return with_marks(pieces, before, after, escape)


def with_marks(pieces: Pieces, before: str, after: str, escape: bool) -> str:
    show = html.escape if escape else str
    return "".join(
        before + show(text) + after if is_match else show(text) for text, is_match in pieces
    )
