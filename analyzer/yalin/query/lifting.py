"""The terms that raise a hit's score and make no hit: written forms, cut stems and pairs."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import groupby

from yalin.query.lookups import Lookups, without_question_mark
from yalin.query.tree import Leaf, Node
from yalin.query.typed import Pattern, Plain, Quote, Reason, Rewritten, Word, meant

# These stand for the word itself, so they pair up with its neighbours.
_IN_ITS_PLACE = (Reason.LETTERS, Reason.TYPO, Reason.COMPLETION)


def lifts(lookups: Lookups, wanted: Iterable[Node]) -> list[Leaf]:
    """Those of the words that a query looks for, given in order. Each stands once."""
    weights: dict[Leaf, float] = {}
    words = (_as_word(lookups, node) for node in wanted)
    for (is_plain, field), run in groupby(words, _run_of):
        for leaf, weight in (_of_words if is_plain else _of_quotes)(lookups, run):
            key = leaf if field is None else replace(leaf, field=field)
            weights[key] = max(weight, weights.get(key, 0.0))
    return [leaf if each == 1 else replace(leaf, weight=each) for leaf, each in weights.items()]


def _as_word(lookups: Lookups, node: Node) -> Node:
    """A question's last word, and a quote of one word, lift as any word does."""
    if isinstance(node, Pattern) and (bare := without_question_mark(node.text)) is not None:
        return Word(bare, field=node.field)
    if isinstance(node, Quote) and lookups.count_terms(node.text) < 2:
        return Word(node.text, field=node.field)
    return node


def _run_of(node: Node) -> tuple[bool, str | None]:
    return isinstance(node, Plain), getattr(node, "field", None)


def _of_quotes(lookups: Lookups, nodes: Iterable[Node]) -> Iterator[tuple[Leaf, float]]:
    for node in nodes:
        if isinstance(node, Quote):
            yield from (
                (leaf, 1.0) for leaf in lookups.phrases(lookups.lifting, node.text, node.slop)
            )


def _of_words(lookups: Lookups, nodes: Iterable[Node]) -> Iterator[tuple[Leaf, float]]:
    for text, weight in _readings([node for node in nodes if isinstance(node, Plain)]):
        yield from ((leaf, weight) for leaf in lookups.terms(lookups.lifting, text))


def _readings(words: list[Plain]) -> Iterator[tuple[str, float]]:
    """The words as typed, then as they were likely meant, then each alternative by itself."""
    rewritten = list(_all_rewritten(words))
    # What was typed can count for less: the start of a word is no word.
    kept = [word for word in words if not isinstance(word, Rewritten) or word.weight == 1]
    yield " ".join(meant(word, (Reason.LETTERS,)) for word in kept), 1.0
    if guesses := [guess for word in rewritten if (guess := word.first(*_IN_ITS_PLACE))]:
        text = " ".join(meant(word, _IN_ITS_PLACE) for word in words)
        yield text, min(guess.weight for guess in guesses)
    for word in rewritten:
        yield from ((each.text, each.weight) for each in word.alternatives)


def _all_rewritten(words: Iterable[Plain]) -> Iterator[Rewritten]:
    for word in words:
        if isinstance(word, Rewritten):
            yield word
            yield from _all_rewritten(word.typed)
