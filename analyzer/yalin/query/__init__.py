"""One query language for every engine.

`plan_query` parses a person's text, adds what may have been meant, and analyzes the words into a
`Plan` of terms that a host only has to write in its own syntax.
"""

from yalin.query.highlighting import mark_matches
from yalin.query.marking import matched_spans
from yalin.query.parsing import parse as parse
from yalin.query.path import plan_query
from yalin.query.planning import Plan
from yalin.query.suggesting import complete_query, correct_query
from yalin.query.tree import (
    And,
    AndNot,
    Best,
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
    "Best",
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
    "complete_query",
    "correct_query",
    "mark_matches",
    "matched_spans",
    "plan_query",
]
