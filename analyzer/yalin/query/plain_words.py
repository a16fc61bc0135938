"""Plans a text of any length as plain words: a question for RAG, or a whole passage."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Any

from yalin.errors import InputError
from yalin.layering import Layer
from yalin.limits import check_query_size
from yalin.query.parsing import split_words
from yalin.query.path import plan_query
from yalin.query.planning import Plan, Planner
from yalin.query.tree import And, Or


def plan_words(text: str, layers: Sequence[Layer], **settings: Any) -> Plan:
    """As `plan_query` without operators. A text over the limits is searched as it stands."""
    try:
        check_query_size(text, layers[0].analyzer.words)
    except InputError:
        planner = Planner(layers)
        words = split_words(text.replace("*", " ").replace("?", " "), planner.main.analyzer)
        needs_all = settings.get("require_all") or settings.get("as_you_type")
        return planner.plan((And if needs_all else Or)(tuple(words)))
    return plan_query(text, layers, operators=False, **settings)
