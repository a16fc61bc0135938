"""Links each listed word to the stem and the root that it is made from."""

from __future__ import annotations

from collections.abc import Iterator

from yalin.grammar.graph import Graph
from yalin.grammar.language import Language
from yalin.grammar.parser import Parse, Parser
from yalin.grammar.roots import Root

VOICE = {"Caus", "Pass"}
# Inflections that a derivation can be built on: bil-in-mez-lik.
INNER = {*VOICE, "Neg", "Able", "Vn", "Manner", "NarrPart", "AorPart", "PresPart", "Ord"}
# Verbal nouns that are words in their own right still have the verb for a root.
NAMING = {"Vn", "Manner"}
NOMINAL = {"noun", "adj", "adv"}
# A base this much rarer than the word (in tenths of a nat) is more likely a look-alike.
RARER_BASE = 35


def link(language: Language, roots: list[Root]) -> list[Root]:
    return _Families(language, roots).linked()


class _Families:
    def __init__(self, language: Language, roots: list[Root]) -> None:
        self._language = language
        self._roots = roots
        bases = (root for root in roots if root.word_class in {*NOMINAL, "verb", "num"})
        self._parser = Parser(Graph(language, listed=True), bases)
        self._linked: dict[Root, Root] = {}
        self._cheapest: dict[tuple[str, bool], int] = {}
        for root in roots:
            key = root.word, root.word_class == "verb"
            self._cheapest[key] = min(root.cost, self._cheapest.get(key, root.cost))

    def linked(self) -> list[Root]:
        return [self._link(root) for root in self._roots]

    def _link(self, root: Root) -> Root:
        if root not in self._linked:
            self._linked[root] = root  # in case a correction leads round in a circle
            stem, deepest = self._stem_and_root(root)
            stem = stem if stem != root.word else ""
            self._linked[root] = root._replace(
                stem=stem, root=deepest if deepest != (stem or root.word) else ""
            )
        return self._linked[root]

    def _stem_and_root(self, root: Root) -> tuple[str, str]:
        corrections = self._language.corrections
        if root.word in corrections.whole or root.word_class not in {*NOMINAL, "verb"}:
            return root.stem_term, root.root_term
        if root.root:
            return root.stem_term, root.root
        if root.stem:
            named = self._parser.parses(self._language.alphabet.plain(root.stem))
            bases = (p.root for p in named if p.root.word == root.stem and p.root != root)
            base = min(bases, key=lambda b: (b.word_class != root.word_class, b.cost), default=None)
            return root.stem, self._link(base).root_term if base else root.stem
        # The fewest steps, so that a correction to a word in between is passed on.
        parse = min(
            self._makings(root), key=lambda p: (len(p.path.steps), p.root.cost), default=None
        )
        if parse is None:
            return root.word, root.word
        base = self._link(parse.root)
        voiced = all(step.transition.tag in VOICE for step in parse.path.steps)
        if voiced and root.word not in corrections.own_stem:
            return base.stem_term, base.root_term
        return root.word, base.root_term

    def _makings(self, root: Root) -> Iterator[Parse]:
        """The readings of a listed word as a shorter word with derivations or voice."""
        is_verb = root.word_class == "verb"
        own_cost = self._cheapest[root.word, is_verb]
        for parse in self._parser.parses(self._language.alphabet.plain(root.word)):
            steps = [step.transition for step in parse.path.steps]
            base_cost = self._cheapest[parse.root.word, parse.root.word_class == "verb"]
            if not steps or base_cost - own_cost > RARER_BASE:
                continue
            last = steps[-1]
            makes_verb = last.tag in VOICE or last.target == "derived-verb"
            if (
                makes_verb == is_verb
                and (last.derives or last.tag in VOICE | NAMING)
                and all(step.derives or step.tag in INNER for step in steps)
            ):
                yield parse
