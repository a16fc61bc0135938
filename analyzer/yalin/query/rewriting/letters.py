"""Gives a word the accents that the documents give it: sut is süt."""

from __future__ import annotations

from collections.abc import Iterator

from yalin.query.rewriting.context import Context
from yalin.query.rewriting.runs import map_runs, with_alternatives
from yalin.query.rewriting.spelling import others_by_nearness, spelling_of
from yalin.query.tree import Node
from yalin.query.typed import Alternative, Plain, Reason, Word
from yalin.vocabulary.letters import Letters


def restore_letters(typed: Node, context: Context) -> Node:
    if (evidence := context.evidence) is None:
        return typed
    letters = Letters(evidence)
    # Someone who typed one such letter has the keys for the others.
    is_careful = any(letter.isalpha() and not letter.isascii() for letter in context.text)

    def restored(run: list[Plain]) -> Iterator[Plain]:
        spellings = [spelling_of(word, evidence.forms) for word in run]
        evidence.look_up(filter(None, spellings))
        for at, (word, spelling) in enumerate(zip(run, spellings, strict=True)):
            if isinstance(word, Word) and spelling:
                others = others_by_nearness(run, at)
                if spelt := letters.restored(spelling, others, is_careful):
                    word = with_alternatives([word], [Alternative(spelt, Reason.LETTERS)])
            yield word

    return map_runs(typed, context.text, restored)
