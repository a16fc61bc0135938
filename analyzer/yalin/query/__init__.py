"""One query language for every engine.

`parse` turns a person's text into a tree of words. `plan_query` also analyzes them, into a `Plan`
of terms that a host only has to write in its own syntax.
"""

from __future__ import annotations

from collections.abc import Iterable

from yalin.analyzer import Analyzer
from yalin.layering import Layer
from yalin.query.marking import matched_spans
from yalin.query.parsing import parse
from yalin.query.planning import Plan, Planner
from yalin.query.tree import (
    And,
    AndNot,
    Leaf,
    Node,
    Not,
    Or,
    Phrase,
    PhrasePrefix,
    Prefix,
    Term,
    Wildcard,
)

__all__ = [
    "And",
    "AndNot",
    "Leaf",
    "Node",
    "Not",
    "Or",
    "Phrase",
    "PhrasePrefix",
    "Plan",
    "Prefix",
    "Term",
    "Wildcard",
    "matched_spans",
    "plan_query",
]


def plan_query(
    text: str,
    analyzer: Analyzer | Iterable[Layer],
    *,
    require_all: bool = False,
    as_you_type: bool = False,
    wildcards: bool = True,
    operators: bool = True,
) -> Plan:
    """What to look up for `text` in an index made with `analyzer`, or with several layers.

    No text is a syntax error. One over the limits raises `InputError`.

    Args:
        require_all: Whether words side by side must all match.
        as_you_type: Require all words, and take the last for unfinished unless a space ends it.
        wildcards: False for an engine that has prefixes only: the plan then holds no `Wildcard`.
        operators: False takes the text for plain words, and every mark for punctuation.
    """
    planner = Planner(analyzer)
    tree = parse(
        text,
        planner.main.analyzer,
        require_all=require_all,
        as_you_type=as_you_type,
        wildcards=wildcards,
        operators=operators,
    )
    return planner.plan(tree)
