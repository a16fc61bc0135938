"""The one way from a person's text to a plan: parse, rewrite, plan."""

from __future__ import annotations

from collections.abc import Collection, Iterable
from typing import Any

from yalin.analyzer import Analyzer
from yalin.layering import Layer
from yalin.query.parsing import parse
from yalin.query.planning import Plan, Planner
from yalin.query.rewriting import rewrite
from yalin.query.rewriting.context import Context, Rewriting
from yalin.query.tree import Node

_OF_PARSING = ("require_all", "as_you_type", "wildcards", "operators", "fields")
_OF_REWRITING = tuple(Rewriting.__annotations__)


def plan_query(
    text: str,
    analyzer: Analyzer | Iterable[Layer],
    *,
    require_all: bool = False,
    as_you_type: bool = False,
    wildcards: bool = True,
    operators: bool = True,
    fields: Collection[str] = (),
    titles: Collection[str] = (),
    **rewriting: Any,
) -> Plan:
    """What to look up for `text` in an index made with `analyzer`, or with several layers.

    No text is a syntax error. One over the limits raises `InputError`.

    Args:
        require_all: Whether words side by side must all match.
        as_you_type: Require all words, and take the last for unfinished unless a space ends it.
        wildcards: False for an engine that has prefixes only: the plan then holds no `Wildcard`.
        operators: False takes the text for plain words, and every mark for punctuation.
        fields: The names that may stand in `field:word`.
        titles: The fields whose heads are indexed too, as `yalin.titles` describes.
        rewriting: The arguments of `Rewriting`, such as `synonyms` and `vocabulary`.
    """
    planner = Planner(analyzer, titles)
    typed = understand(
        text,
        planner.main.analyzer,
        require_all=require_all,
        as_you_type=as_you_type,
        wildcards=wildcards,
        operators=operators,
        fields=fields,
        **rewriting,
    )
    return planner.plan(typed)


def understand(text: str, analyzer: Analyzer, **settings: Any) -> Node:
    """The parsed and rewritten query. The settings are those of `plan_query`."""
    parsing = {name: settings.pop(name) for name in _OF_PARSING if name in settings}
    if unknown := settings.keys() - _OF_REWRITING:
        raise TypeError(
            f"a search has no argument {min(unknown)!r}; "
            f"those of rewriting are {', '.join(_OF_REWRITING)}"
        )
    context = Context(text, analyzer, Rewriting(**settings))
    return rewrite(parse(text, analyzer, **parsing), context)
