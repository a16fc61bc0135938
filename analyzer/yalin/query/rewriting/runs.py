"""Walks a query's tree for the steps, which each look at words that were typed side by side."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace

from yalin.query.tree import And, Node, Or
from yalin.query.typed import Alternative, Plain, Rewritten

_OPERATOR_OR_BRACKET = re.compile(r"[\w()]")


def map_runs(node: Node, text: str, change: Callable[[list[Plain]], Iterable[Plain]]) -> Node:
    """`node`, with each run of neighbouring words in `text` replaced by `change(run)`.

    Quotes, patterns and exclusions end a run, and stay as they are.
    """
    if not isinstance(node, And | Or):
        return node

    def children() -> Iterator[Node]:
        run: list[Plain] = []
        for child in node.children:
            if run and not (isinstance(child, Plain) and _follows(child, run[-1], text)):
                yield from change(run)
                run = []
            if isinstance(child, Plain):
                run.append(child)
            else:
                yield map_runs(child, text, change)
        if run:
            yield from change(run)

    return type(node)(tuple(children()))


def with_alternatives(words: Iterable[Plain], alternatives: Iterable[Alternative]) -> Rewritten:
    """The words as one node. One that has alternatives already keeps them, before the new ones."""
    typed = tuple(words)
    if len(typed) == 1 and isinstance(only := typed[0], Rewritten):
        return Rewritten(only.typed, (*only.alternatives, *alternatives), only.weight)
    return Rewritten(typed, tuple(alternatives))


def as_optional(word: Plain) -> Plain:
    """The word, which now only raises the score of what the query's other words find."""
    if isinstance(word, Rewritten):
        return replace(word, typed=tuple(map(as_optional, word.typed)))
    return replace(word, optional=True)


def _follows(word: Plain, previous: Plain, text: str) -> bool:
    is_parted = _OPERATOR_OR_BRACKET.search(text, previous.span[1], word.span[0])
    return word.field == previous.field and not is_parted
