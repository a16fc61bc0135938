"""Adds to a parsed query what may have been meant. Each step is a file, from a tree to a tree.

A step never takes away what was typed, and each alternative says why it was added.
"""

from __future__ import annotations

from collections.abc import Callable

from yalin.query.rewriting.adjectives import add_adjectives
from yalin.query.rewriting.bounding import bound_alternatives
from yalin.query.rewriting.completions import add_completions
from yalin.query.rewriting.context import Context
from yalin.query.rewriting.letters import restore_letters
from yalin.query.rewriting.loose_suffixes import loosen_suffixes
from yalin.query.rewriting.quantities import add_equal_quantities
from yalin.query.rewriting.short_forms import add_short_forms
from yalin.query.rewriting.synonyms import add_synonyms
from yalin.query.rewriting.typos import correct_typos
from yalin.query.tree import Node, wanted_leaves
from yalin.query.typed import Rewritten, meant

_STEPS: tuple[Callable[[Node, Context], Node], ...] = (
    restore_letters,
    add_completions,
    correct_typos,
    loosen_suffixes,
    add_synonyms,
    add_equal_quantities,
    add_short_forms,
    add_adjectives,
    bound_alternatives,
)


def rewrite(typed: Node, context: Context) -> Node:
    for step in _STEPS:
        typed = step(typed, context)
    return typed


def corrected_text(rewritten: Node, text: str) -> str:
    """The query's `text`, with each word that was corrected in its likeliest spelling."""
    words = [word for word in wanted_leaves(rewritten) if isinstance(word, Rewritten)]
    for word in sorted(words, key=lambda word: word.span, reverse=True):
        if meant(word) != word.text:
            text = text[: word.span[0]] + meant(word) + text[word.span[1] :]
    return text
