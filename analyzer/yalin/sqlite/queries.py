"""A person's query as a string for MATCH, and what it matches in a text."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any

from yalin.analyzer import Analyzer
from yalin.errors import OptionError
from yalin.query import mark_matches, plan_query
from yalin.sqlite.ready_made import table_layers
from yalin.sqlite.writing import write_plan

Fields = Iterable[str] | Mapping[str, str]

_DETAILS = ("full", "column", "none")


def match(
    query: str,
    analyzer: Analyzer | None = None,
    *,
    require_all: bool = True,
    as_you_type: bool = False,
    fields: Fields = (),
    detail: str = "full",
    **rewriting: Any,
) -> str:
    """The string to bind to `MATCH ?` for a person's `query`. No text is a syntax error.

    A query with nothing to find matches nothing. One over the limits raises `InputError`.

    Args:
        analyzer: One with the table's options. None is `tokenize='yalin'`: Turkish edition 2.
        require_all: False makes any one word enough.
        as_you_type: Require all words, and take the last for unfinished unless a space ends it.
        fields: The columns that may stand in `field:word`, or a mapping from names to columns.
        detail: The table's own option. Below "full" it has no positions, so the words of a phrase
            and the parts of a compound may stand anywhere.
        rewriting: As for `plan_query`, such as `synonyms` and `vocabulary`.
    """
    if detail not in _DETAILS:
        raise OptionError(f"detail must be one of {', '.join(_DETAILS)}, not {detail!r:.60}")
    columns = _columns(fields)
    if columns and detail == "none":
        raise OptionError("a table with detail=none cannot search one column: drop fields")
    plan = plan_query(
        query,
        table_layers(analyzer),
        require_all=require_all,
        as_you_type=as_you_type,
        wildcards=False,
        fields=columns,
        **rewriting,
    )
    return write_plan(plan, columns, has_positions=detail == "full")


def highlight(
    text: str,
    query: str,
    analyzer: Analyzer | None = None,
    *,
    before: str = "<b>",
    after: str = "</b>",
    escape: bool = True,
    as_you_type: bool = False,
    length: int | None = None,
    fields: Fields = (),
    field: str | None = None,
    **rewriting: Any,
) -> str:
    """`text` with marks around the words that `match` looks for, with no help from SQLite.

    Args:
        escape: Makes the text safe in HTML. The marks are never escaped.
        length: Gives only the best passage of about so many characters, on one line.
        field: The one of `fields` that `text` is from.

    The other arguments are those of `match`.
    """
    plan = plan_query(
        query,
        table_layers(analyzer),
        as_you_type=as_you_type,
        wildcards=False,
        fields=_columns(fields),
        **rewriting,
    )
    return mark_matches(plan.wanted, text, before, after, escape, length=length, field=field)


def _columns(fields: Fields) -> Mapping[str, str]:
    if isinstance(fields, Mapping):
        return fields
    return {name: name for name in ([fields] if isinstance(fields, str) else fields)}
