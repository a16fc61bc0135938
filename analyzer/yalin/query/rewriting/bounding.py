"""Keeps the number of a query's alternatives under the engines' limits on clauses."""

from __future__ import annotations

from dataclasses import replace

from yalin.query.rewriting.context import Context
from yalin.query.rewriting.runs import map_runs
from yalin.query.rewriting.weighing import MOST_ALTERNATIVES
from yalin.query.tree import Node, wanted_leaves
from yalin.query.typed import IN_ITS_PLACE, Alternative, Plain, Rewritten, all_rewritten


def bound_alternatives(typed: Node, context: Context) -> Node:
    """Each word keeps its likeliest ones, in turns. Guesses at spelling have their own bounds."""
    words = list(all_rewritten(wanted_leaves(typed)))
    turns = [
        (turn, place, alternative)
        for place, word in enumerate(words)
        for turn, alternative in enumerate(filter(_is_counted, word.alternatives))
    ]
    if len(turns) <= MOST_ALTERNATIVES:
        return typed
    turns.sort(key=lambda entry: entry[:2])
    dropped = {(words[place].span, each) for _, place, each in turns[MOST_ALTERNATIVES:]}

    def trimmed(word: Plain) -> Plain:
        if not isinstance(word, Rewritten):
            return word
        kept = tuple(each for each in word.alternatives if (word.span, each) not in dropped)
        return replace(word, typed=tuple(map(trimmed, word.typed)), alternatives=kept)

    return map_runs(typed, context.text, lambda run: map(trimmed, run))


def _is_counted(alternative: Alternative) -> bool:
    return alternative.reason not in IN_ITS_PLACE
