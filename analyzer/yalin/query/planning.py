"""A tree of words to a tree of terms: all that a query needs to know about layers."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from enum import Enum
from string import digits
from typing import NamedTuple

from yalin.analyzer import Analyzer
from yalin.errors import OptionError
from yalin.layering import STEM, SURFACE, Layer, split_layers
from yalin.query import tree
from yalin.query.tree import (
    And,
    Leaf,
    Node,
    Not,
    Or,
    Pattern,
    Phrase,
    PhrasePrefix,
    Quote,
    Term,
    Unfinished,
    Wildcard,
    Word,
    join,
)

_WILDCARD = re.compile(r"[*?]")


class Plan(NamedTuple):
    """What an engine is to look up. A hit's score is the sum over the leaves that it matches.

    `hits` is None if there is nothing to find. Otherwise it is made of `And`, `Or`, `AndNot` and
    leaves; only its root can be a `Not`, which means every document but those.
    `lifts` add to the score of a hit, and make none. `wanted` is what to highlight.
    """

    hits: Node | None
    lifts: tuple[Leaf, ...]
    wanted: tuple[Leaf, ...]


class Role(Enum):
    """How a word stands in the query, which decides what its parts mean (haftasonu, 500gr)."""

    OPTIONAL = "any part is enough, as if they were typed apart"
    REQUIRED = "each part is needed"
    EXCLUDED = "the parts count only side by side"


class Planner:
    def __init__(self, analyzer: Analyzer | Iterable[Layer]) -> None:
        layers = [Layer(STEM, analyzer, 1.0)] if isinstance(analyzer, Analyzer) else list(analyzer)
        if not layers or not all(isinstance(layer, Layer) for layer in layers):
            raise OptionError(f"analyzer must be an Analyzer or layers, not {analyzer!r:.60}")
        self._making, self._lifting = split_layers(layers)
        by_name = {layer.name: layer for layer in layers}
        self.main = next((layer for layer in self._making if layer.name == STEM), self._making[0])
        self._written = by_name.get(SURFACE, self.main)

    def plan(self, typed: Node) -> Plan:
        words = list(tree.wanted_leaves(typed))
        found = self.resolve(typed, Role.REQUIRED)
        # A stop word that is being typed needs no match, but it may yet grow into another word.
        unfinished = [word for word in words if isinstance(word, Unfinished)]
        growing = join(Or, map(self._unfinished, filter(self._may_vanish, unfinished)))
        if found is None:
            found, growing = growing, None
        if found is None:
            return Plan(None, (), ())
        hits = tree.as_subtractions(found)
        unscored = _leaves(growing) + (_leaves(found) if isinstance(hits, Not) else ())
        lifts = dict.fromkeys([*unscored, *self.lifts(words)])
        return Plan(hits, tuple(lifts), _leaves(found) + _leaves(growing))

    def resolve(self, node: Node, role: Role) -> Node | None:
        """`node` with terms for its words, or None if it holds only stop words and punctuation."""
        match node:
            case Not(child):
                resolved = self.resolve(child, Role.EXCLUDED)
                return None if resolved is None else Not(resolved)
            case And(children) | Or(children):
                if role is not Role.EXCLUDED:
                    role = Role.REQUIRED if isinstance(node, And) else Role.OPTIONAL
                return join(type(node), (self.resolve(child, role) for child in children))
            case Quote(text, slop):
                return self._quote(text, slop)
            case Pattern(text):
                return self._pattern(text, role)
            case Unfinished() if role is not Role.EXCLUDED:
                return None if self._may_vanish(node) else self._unfinished(node)
            case Word(text) | Unfinished(text):
                return self._word(text, role)
        raise TypeError(f"{node!r} is not part of a parsed query")

    def lifts(self, wanted: Iterable[Node]) -> Iterator[Leaf]:
        """The lifting layers' terms for the words that a query looks for, given in order."""
        run: list[str] = []
        for node in wanted:
            if (word := self._plain_word(node)) is not None:
                run.append(word)
                continue
            yield from self._lifting_terms(run)
            run = []
            if isinstance(node, Quote):
                yield from self._phrases(self._lifting, node.text, node.slop)
        yield from self._lifting_terms(run)

    def _lifting_terms(self, words: list[str]) -> Iterator[Term]:
        for layer in self._lifting:
            yield from (Term(layer, term) for term in layer.analyzer.terms(" ".join(words)))

    def _plain_word(self, node: Node) -> str | None:
        match node:
            case Word(text) | Unfinished(text):
                return text
            case Pattern(text) if not _WILDCARD.search(text.rstrip("?")):
                return text.rstrip("?")
            case Quote(text) if len(self.main.analyzer.terms(text)) < 2:
                return text
        return None

    def _word(self, text: str, role: Role) -> Node | None:
        """A part matches if any layer that makes hits has it."""
        if role is Role.EXCLUDED:
            return self._quote(text, 1)
        by_position: dict[int, list[Term]] = {}
        for layer in self._making:
            for token in layer.analyzer.tokens(text):
                by_position.setdefault(token.position, []).append(Term(layer, token.term))
        if role is Role.OPTIONAL:
            return join(Or, (term for terms in by_position.values() for term in terms))
        # An unfolded layer takes icin for a word, but what the main layer drops is never required.
        needed = (token.position for token in self.main.analyzer.tokens(text))
        return join(And, (join(Or, by_position[position]) for position in needed))

    def _quote(self, text: str, slop: int) -> Node | None:
        if len(self.main.analyzer.terms(text)) < 2:
            return self._word(text, Role.REQUIRED)
        return join(Or, self._phrases(self._making, text, slop))

    def _phrases(self, layers: Iterable[Layer], text: str, slop: int) -> Iterator[Phrase]:
        for layer in layers:
            if layer is self.main or holds_phrases(layer):
                tokens = layer.analyzer.tokens(text)
                positions = tuple(token.position - tokens[0].position for token in tokens)
                if len(tokens) > 1:
                    yield Phrase(layer, tuple(token.term for token in tokens), positions, slop)

    def _pattern(self, text: str, role: Role) -> Node | None:
        if not _WILDCARD.sub("", text):
            return None
        start = text.rstrip("*")
        if not _WILDCARD.search(start):
            # Stems are shorter than words: where there are only stems, kitaplar* needs its own.
            whole = self._word(start, Role.REQUIRED) if self._written is self.main else None
            return join(Or, [self._starts(start), whole])
        wildcard = Wildcard(self._written, self._written.analyzer.normalize(text))
        # A closing ? may be a wildcard or end a question, so it is tried as both.
        bare = text.rstrip("?")
        if _WILDCARD.search(bare):
            return wildcard
        word = self._word(bare, role)
        return None if word is None else join(Or, [word, wildcard])

    def _unfinished(self, word: Unfinished) -> Node | None:
        return join(Or, [self._starts(word.text), self._word(word.text, Role.REQUIRED)])

    def _may_vanish(self, word: Unfinished) -> bool:
        """Whether it is a stop word, or starts a suffix that no layer holds: the lı of "6 lı"."""
        if not self.main.analyzer.terms(word.text):
            return True
        if not (word.previous.isdigit() and word.text.isalpha()):
            return False
        starts = self._written.analyzer.starts
        return not set(starts(word.previous)).isdisjoint(starts(word.previous + word.text))

    def _starts(self, text: str) -> Node | None:
        """The words that begin with `text`, as they are written."""
        layer = self._written
        # A stop word among the parts would leave a gap, in an engine that keeps gaps.
        is_unbroken = len(layer.analyzer.spans(text)) == len(layer.analyzer.terms(text))
        readings: list[Node | None] = []
        for before, start in layer.analyzer.starts(text):
            # Where 05 is indexed as 5, a 0 may go on to be any number.
            is_dropped_zero = not start.strip("0") and layer.analyzer.term("05") == "5"
            for each in digits if is_dropped_zero else [start]:
                in_order = PhrasePrefix(layer, before, each)
                is_phrase = before and is_unbroken and holds_phrases(layer)
                readings.append(in_order if is_phrase else join(And, [in_order.anywhere()]))
        return join(Or, readings)


def holds_phrases(layer: Layer) -> bool:
    """Positions cost indexing time, and a phrase of mere relatives is not the phrase asked for."""
    options = layer.analyzer.options
    return not (options["depth"] == "root" or options["prefix"] or options["pairs"])


def _leaves(node: Node | None) -> tuple[Leaf, ...]:
    return tuple(leaf for leaf in tree.wanted_leaves(node) if isinstance(leaf, Leaf))
