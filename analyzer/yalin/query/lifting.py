"""The terms that raise a hit's score and make no hit: written forms, cut stems and pairs."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import groupby

from yalin.query.lookups import Lookups, without_question_mark
from yalin.query.tree import Leaf, Node, Term
from yalin.query.typed import (
    IN_ITS_PLACE,
    Pattern,
    Plain,
    Quote,
    Reason,
    Rewritten,
    Word,
    all_rewritten,
    meant,
)

# The alternatives for which it counts to stand beside the query's other words.
_PAIRED = (Reason.SYNONYM, Reason.WITH_SUFFIX)


def lifts(lookups: Lookups, wanted: Iterable[Node], with_stopwords: bool) -> list[Leaf]:
    """Those of the words that a query looks for, given in order. Each stands once."""
    weights: dict[Leaf, float] = {}
    words = (_as_word(lookups, node) for node in wanted)
    for (is_plain, field), run in groupby(words, _run_of):
        for leaf, weight in (_of_words if is_plain else _of_quotes)(lookups, run):
            if with_stopwords or not _is_stopword(lookups, leaf):
                key = leaf if field is None else replace(leaf, field=field)
                weights[key] = max(weight, weights.get(key, 0.0))
    return [leaf if each == 1 else replace(leaf, weight=each) for leaf, each in weights.items()]


def _is_stopword(lookups: Lookups, leaf: Leaf) -> bool:
    is_stopword = lookups.main.analyzer.is_stopword
    return isinstance(leaf, Term) and is_stopword(leaf.text) and not lookups.may_be_name(leaf.text)


def share_of_lifts(lookups: Lookups, text: str, typed: str) -> float:
    """What the lifts of `text` would add to its score, as a share, beside those of `typed`.

    Other words for the same thing get this in their weight, and no lifts. Lifts are summed, so
    theirs would raise a text for holding many of them, or a part of one: the g of 1000 g.
    """
    single = (layer for layer in lookups.lifting if layer not in lookups.pairing)
    finding = sum(layer.weight for layer in lookups.making)
    terms = set(lookups.main.analyzer.query_terms(text))
    own = terms.difference(lookups.main.analyzer.query_terms(typed))
    if not (finding and own):
        return 0.0
    return sum(layer.weight for layer in single) / finding * len(own) / len(terms)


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
    words = [node for node in nodes if isinstance(node, Plain)]
    for text, weight in _readings(words):
        yield from ((leaf, weight) for leaf in lookups.terms(lookups.lifting, text))
    for text, weight in _among_neighbours(words):
        yield from ((leaf, weight) for leaf in lookups.terms(lookups.pairing, text))


def _readings(words: list[Plain]) -> Iterator[tuple[str, float]]:
    """The words as typed, then as they were likely meant, then each such guess by itself."""
    rewritten = list(all_rewritten(words))
    # What was typed can count for less: the start of a word is no word.
    kept = [word for word in words if not isinstance(word, Rewritten) or word.weight == 1]
    yield " ".join(meant(word, (Reason.LETTERS,)) for word in kept), 1.0
    if guesses := [guess for word in rewritten if (guess := word.first(*IN_ITS_PLACE))]:
        text = " ".join(meant(word, IN_ITS_PLACE) for word in words)
        yield text, min(guess.weight for guess in guesses)
    for word in rewritten:
        yield from ((a.text, a.weight) for a in word.alternatives if a.reason in IN_ITS_PLACE)


def _among_neighbours(words: list[Plain]) -> Iterator[tuple[str, float]]:
    for at, word in enumerate(words):
        for each in word.alternatives if isinstance(word, Rewritten) else ():
            if each.reason in _PAIRED:
                before = [meant(other, IN_ITS_PLACE) for other in words[:at][-1:]]
                after = [meant(other, IN_ITS_PLACE) for other in words[at + 1 : at + 2]]
                yield " ".join([*before, each.text, *after]), each.weight
