"""The readings that compete for a word in one spelling, exact or folded."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cache
from typing import NamedTuple

from yalin.compiler.terms import LOST_ACCENT_COST
from yalin.grammar.graph import Graph
from yalin.grammar.language import Language
from yalin.grammar.machines import INFORMAL
from yalin.grammar.parser import Parse, Parser, Path
from yalin.grammar.roots import Root

CASES = ("Acc", "Dat", "Loc", "Abl", "Gen", "Ins")
PLURAL = ("Pl",)
PERSONS = frozenset({"P1sg", "P2sg", "P1pl", "P2pl"})  # "my" and "your"
# What a noun has in a query or a title: no verb ending, and no owner but the third person.
PLAIN_TAGS = {
    (*owned, *case)
    for owned in ((), PLURAL, ("P3sg",), ("Pl", "P3sg"), ("P3pl",))
    for case in ((), *((name,) for name in CASES))
}


class Term(NamedTuple):
    text: str
    is_verb: bool


def tags(parse: Parse) -> tuple[str, ...]:
    return tuple(step.transition.tag for step in parse.path.steps)


def is_bare(parse: Parse) -> bool:
    return not any(step.written for step in parse.path.steps)


class Rivals:
    def __init__(self, language: Language, roots: Iterable[Root], spelling: str) -> None:
        alphabet = language.alphabet
        self.spelling = spelling
        self.spell = alphabet.folded if spelling == "folded" else alphabet.plain
        self._plain = alphabet.plain
        self._accent_cost = LOST_ACCENT_COST if spelling == "exact" else 0
        self._language = language
        self._graph = Graph(language, INFORMAL)
        self._parser = Parser(self._graph, roots, self.spell)
        self._cheapest_path = cache(self._find_cheapest_path)
        self._plain_endings = cache(self._find_plain_endings)
        self._endings_below = cache(self._find_endings_below)

    def readings(self, word: str) -> list[Parse]:
        """Each root's cheapest reading of a word in this spelling, the winner first."""
        found = []
        for cut in range(len(word), 0, -1):
            for root, written, node in self._parser.shapes_spelt(word[:cut]):
                if path := self._cheapest_path(node, word[cut:]):
                    lost_accent = self._accent_cost if self._plain(written) != written else 0
                    found.append(Parse(root.cost + lost_accent + path.cost, root, written, path))
        return sorted(found, key=lambda parse: parse.cost)

    def term(self, parse: Parse) -> Term:
        """At depth "stem", which keeps derivational suffixes."""
        letters, derived = parse.written, ""
        for step in parse.path.steps:
            if step.transition.derives:
                derived = letters + step.plain
            letters += step.written
        return Term(self.spell(derived), False) if derived else self.own_term(parse.root)

    def own_term(self, root: Root) -> Term:
        return Term(self.spell(root.stem_term), root.word_class == "verb" or root.verb_stem)

    def shapes(self, root: Root) -> Iterator[str]:
        return (self.spell(written) for written, _ in self._graph.starts(root))

    def plain_forms(self, root: Root) -> Iterator[tuple[str, tuple[str, ...]]]:
        """The root's forms that have `PLAIN_TAGS`, with those tags."""
        for written, node in self._graph.starts(root):
            base = self.spell(written)
            for ending, its_tags in self._plain_endings(node):
                yield base + ending, its_tags

    def forms_with(self, root: Root, wanted: tuple[str, ...]) -> set[str]:
        """The root's standard forms that have just these tags."""
        return set(map(self.spell, self.written_forms(root, wanted)))

    def written_forms(self, root: Root, wanted: tuple[str, ...]) -> set[str]:
        """As `forms_with`, in their own letters whatever the spelling."""
        places = list(self._graph.starts(root))
        for tag in wanted:
            places = [
                (letters + step.written, step.target)
                for letters, node in places
                for step in self._graph.steps(node)
                if step.transition.tag == tag and step.transition.use != INFORMAL
            ]
        return {letters for letters, node in places if self._graph.end_cost(node) is not None}

    def forms_within(self, root: Root, cost: int) -> Iterator[str]:
        """The root's standard inflected forms whose suffixes cost at most so much."""
        for written, node in self._graph.starts(root):
            for ending in self._endings_below(node, cost):
                yield self.spell(written + ending)

    def end_cost(self, word_class: str) -> int:
        """What a word of the class costs, beside its root, as it stands."""
        return self._language.costs[self._language.machines.classes[word_class].state,]

    def _find_endings_below(self, node: int, cost: int) -> set[str]:
        end_cost = self._graph.end_cost(node)
        endings = {""} if end_cost is not None and end_cost <= cost else set()
        for step in self._graph.steps(node):
            transition = step.transition
            if step.cost <= cost and not transition.derives and transition.use != INFORMAL:
                rests = self._endings_below(step.target, cost - max(step.cost, 1))
                endings.update(step.written + rest for rest in rests)
        return endings

    def _find_cheapest_path(self, node: int, suffixes: str) -> Path | None:
        paths = self._parser.paths(node, suffixes)
        return paths[0] if paths else None

    def _find_plain_endings(
        self, node: int, before: tuple[str, ...] = ()
    ) -> list[tuple[str, tuple[str, ...]]]:
        endings = [("", before)] if self._graph.end_cost(node) is not None else []
        for step in self._graph.steps(node):
            longer = (*before, step.transition.tag)
            if longer in PLAIN_TAGS:
                rests = self._find_plain_endings(step.target, longer)
                endings += [(self.spell(step.written) + rest, whole) for rest, whole in rests]
        return endings
