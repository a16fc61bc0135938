"""A tree of words to a plan: the terms that make a hit, and those that only raise its score."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator
from typing import NamedTuple

from yalin.analyzer import Analyzer
from yalin.layering import Layer
from yalin.query import tree
from yalin.query.heads import head_lifts
from yalin.query.lifting import lifts, share_of_lifts
from yalin.query.lookups import Lookups
from yalin.query.tree import And, Best, Leaf, Node, Not, Or, join, placed
from yalin.query.typed import (
    IN_ITS_PLACE,
    Alternative,
    Pattern,
    Quote,
    Rewritten,
    Unfinished,
    Word,
    meant,
)
from yalin.titles import head_layer


class Plan(NamedTuple):
    """What an engine is to look up. A hit's score is the sum over the leaves that it matches.

    `hits` is None if there is nothing to find. Otherwise it is made of `And`, `Or`, `AndNot` and
    leaves; only its root can be a `Not`, which means every document but those.
    `lifts` add to the score of a hit, and make none. `wanted` is what to highlight.

    A leaf is a `Term`, `Phrase`, `Prefix`, `PhrasePrefix` or `Wildcard`. Look it up in its `layer`,
    and multiply its score by its `boost`. `Best` is an `Or` in which only the best child scores.
    """

    hits: Node | None
    lifts: tuple[Leaf, ...]
    wanted: tuple[Leaf, ...]


class Planner:
    """`titles` are the fields whose heads are indexed too. See `yalin.titles`.

    A stop word's lift changes next to no order, and reading it can take a third of a search.
    """

    def __init__(
        self,
        analyzer: Analyzer | Iterable[Layer],
        titles: Collection[str] = (),
        *,
        stopwords_lift: bool = True,
    ) -> None:
        self._stopwords_lift = stopwords_lift
        self.lookups = Lookups(analyzer)
        self.main = self.lookups.main
        self._titles = (titles,) if isinstance(titles, str) else tuple(titles)

    def plan(self, typed: Node) -> Plan:
        words = list(tree.wanted_leaves(typed))
        found = self.resolve(typed)
        optional = join(Or, map(self._terms, self._optional_among(words)))
        if found is None:
            found, optional = optional or join(Or, map(self._as_name, words)), None
        if found is None:
            return Plan(None, (), ())
        hits = tree.as_subtractions(found)
        unscored = _leaves(optional) + (_leaves(found) if isinstance(hits, Not) else ())
        every_lift = dict.fromkeys([*unscored, *self.lifts(words)])
        return Plan(hits, tuple(every_lift), _leaves(found) + _leaves(optional))

    def resolve(self, node: Node, is_required: bool = True) -> Node | None:
        """`node` with terms for its words, or None if nothing in it has to match.

        `is_required` is False for one of several words of which any is enough.
        """
        match node:
            case Not(child):
                resolved = self.resolve(child)
                return None if resolved is None else Not(resolved)
            case And(children) | Or(children):
                each_is_required = isinstance(node, And)
                return join(type(node), (self.resolve(c, each_is_required) for c in children))
        return None if self._is_optional(node) else self._terms(node, is_required)

    def lifts(self, wanted: Iterable[Node]) -> list[Leaf]:
        """The lifting layers' terms for the words that a query looks for, given in order."""
        words = list(wanted)
        heads = head_lifts(head_layer([self.main]), self._titles, words) if self._titles else []
        return [*lifts(self.lookups, words, self._stopwords_lift), *heads]

    def _terms(self, node: Node, is_required: bool = True) -> Node | None:
        match node:
            case Word(text):
                found = self.lookups.word(text, is_required=is_required)
            case Unfinished(text):
                found = join(Or, [self.lookups.starts(text), self.lookups.word(text)])
            case Pattern(text):
                found = self.lookups.pattern(text)
            case Quote(text, slop):
                found = self.lookups.quote(text, slop)
            case Rewritten():
                found = self._rewritten(node, is_required)
            case _:
                raise TypeError(f"{node!r} is not part of a parsed query")
        return placed(found, field=node.field)

    def _as_name(self, node: Node) -> Node | None:
        if isinstance(node, Word | Quote | Rewritten) and self.lookups.may_be_name(node.text):
            terms = self.lookups.terms([self.lookups.written], node.text)
            return placed(join(Or, terms), field=node.field)
        return None

    def _rewritten(self, node: Rewritten, is_required: bool) -> Node | None:
        group = And if is_required else Or
        typed = self.resolve(group(node.typed)) or join(Or, map(self._terms, node.typed))
        alternatives = (self._alternative(each, node) for each in node.alternatives)
        return join(Best, [placed(typed, weight=node.weight), *alternatives])

    def _alternative(self, alternative: Alternative, of: Rewritten) -> Node | None:
        text = alternative.text
        if alternative.apart:
            found = join(And, map(self.lookups.word, text.split()))
        else:
            found = self.lookups.word(text)
        is_guess = alternative.reason in IN_ITS_PLACE
        lifted = 0.0 if is_guess else share_of_lifts(self.lookups, text, meant(of, IN_ITS_PLACE))
        return placed(found, weight=alternative.weight * (1 + lifted))

    def _optional_among(self, words: Iterable[Node]) -> Iterator[Node]:
        for word in words:
            if self._is_optional(word):
                yield word
            elif isinstance(word, Rewritten):
                yield from self._optional_among(word.typed)

    def _is_optional(self, node: Node) -> bool:
        match node:
            case Word():
                return node.optional
            case Unfinished():
                return node.optional or self._may_vanish(node)
            case Rewritten(typed):
                return all(map(self._is_optional, typed))
        return False

    def _may_vanish(self, word: Unfinished) -> bool:
        """Whether it is a stop word, or starts a suffix that no layer holds: the lı of "6 lı".

        It needs no match then, though it may yet grow into another word.
        """
        if not self.lookups.count_terms(word.text):
            return True
        if not (word.previous.isdigit() and word.text.isalpha()):
            return False
        starts = self.lookups.written.analyzer.starts
        return not set(starts(word.previous)).isdisjoint(starts(word.previous + word.text))


def _leaves(node: Node | None) -> tuple[Leaf, ...]:
    return tuple(leaf for leaf in tree.wanted_leaves(node) if isinstance(leaf, Leaf))
