"""Marks what a query found, with no help from PostgreSQL."""

from __future__ import annotations

from typing import Any

from yalin.analyzer import Analyzer
from yalin.layering import STEM, SURFACE, Layer
from yalin.postgres.lexemes import checked_analyzer, is_like_yalin_3
from yalin.postgres.markup import masked, visible
from yalin.postgres.queries import plan_for
from yalin.postgres.runs import written_analyzer
from yalin.query import Leaf, PhrasePrefix, Prefix, mark_matches, matched_spans
from yalin.query.highlighting import with_marks
from yalin.query.snippets import split_at_marks


def highlight(
    text: str,
    query: str,
    analyzer: Analyzer | None = None,
    *,
    before: str = "<b>",
    after: str = "</b>",
    escape: bool = True,
    as_you_type: bool = False,
    field: str | None = None,
    length: int | None = None,
    **options: Any,
) -> str:
    """`text` with marks around the words that `tsquery` looks for.

    Args:
        escape: Makes the text safe in HTML. The marks are never escaped.
        field: The field that `text` is from, for a query that names fields.
        length: Gives only the best passage of about so many characters, on one line.
        options: The other arguments that `tsquery` was given.
    """
    analyzer = checked_analyzer(analyzer)
    wanted = _wanted(query, analyzer, as_you_type=as_you_type, **options)
    drops_markup = is_like_yalin_3(analyzer)
    if length is not None:  # a passage would cut tags in two
        text = visible(text) if drops_markup else text
        return mark_matches(wanted, text, before, after, escape, length=length, field=field)
    spans = matched_spans(wanted, masked(text) if drops_markup else text, field)
    return with_marks(split_at_marks(text, spans), before, after, escape)


def _wanted(query: str, analyzer: Analyzer, **options: Any) -> list[Leaf]:
    """A start is looked for among the terms and among the written words, as in the vector."""
    wanted = list(plan_for(query, analyzer, **options).wanted)
    if any(isinstance(leaf, Prefix | PhrasePrefix) for leaf in wanted):
        layers = [Layer(STEM, analyzer, 1.0), Layer(SURFACE, written_analyzer(analyzer), 1.0)]
        as_written = plan_for(query, layers, **options).wanted
        wanted += [leaf for leaf in as_written if isinstance(leaf, Prefix | PhrasePrefix)]
    return wanted
