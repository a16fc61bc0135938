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


def plan_query(
    text: str,
    analyzer: Analyzer | Iterable[Layer],
    *,
    require_all: bool = False,
    as_you_type: bool = False,
    wildcards: bool = True,
    operators: bool = True,
    fields: Collection[str] = (),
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
        rewriting: The arguments of `Rewriting`, such as `synonyms` and `vocabulary`.
    """
    planner = Planner(analyzer)
    typed = parse(
        text,
        planner.main.analyzer,
        require_all=require_all,
        as_you_type=as_you_type,
        wildcards=wildcards,
        operators=operators,
        fields=fields,
    )
    context = Context(text, planner.main.analyzer, Rewriting(**rewriting))
    return planner.plan(rewrite(typed, context))
