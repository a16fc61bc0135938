"""The last word of a compound, which decides how the whole of it inflects."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import NamedTuple

from yalin.grammar.graph import Graph
from yalin.grammar.language import Language
from yalin.grammar.lines import Line
from yalin.grammar.roots import Root


class _Possessive(NamedTuple):
    tag: str
    noun_class: str  # of the words that take it
    owned_class: str  # of such a word with it: sonu
    base_class: str  # and without it, for the suffixes that take its place: son-ları


def after(first: str, head: Root) -> Root:
    """The compound of `first` and a root from `Heads`."""
    return head._replace(word=first + head.word, stem=head.stem and first + head.stem)


class Heads:
    """The roots that it gives have no link to another word, but for a base's to its compound."""

    def __init__(self, language: Language) -> None:
        self._language = language
        self._plain = language.alphabet.plain
        self._graph = Graph(language)
        self._possessive: _Possessive | None = None
        self._possessed: dict[str, list[Root]] = {}

    @cached_property
    def _listed(self) -> dict[str, list[Root]]:
        listed = defaultdict(list)
        for root in sorted(self._language.roots, key=lambda root: root.cost):
            listed[self._plain(root.word)].append(root)
        return listed

    def listed(self, word: str) -> list[Root]:
        """Its entries in the root list, cheapest first."""
        return self._listed.get(self._plain(word), [])

    def read_possessive(self, line: Line) -> None:
        _, tag, *names = line.expect(5, "possessive TAG NOUN-CLASS OWNED-CLASS BASE-CLASS", 5)
        if all(each.tag != tag for each in self._language.machines.transitions):
            raise line.error(f"no suffix has the tag {tag!r}")
        classes = (self._language.reader.word_class(line, name) for name in names)
        self._possessive = _Possessive(tag, *classes)
        for root in sorted(self._language.roots, key=lambda root: root.cost):
            if root.word_class == self._possessive.noun_class:
                for shapes in self.with_possessive(line, root):
                    self._possessed.setdefault(self._plain(shapes[0].word), shapes)

    def unpossessed(self, line: Line, roots: Iterable[Root]) -> Iterator[Root]:
        """The compounds among `roots` as plain nouns, with no possessive: tereyağ."""
        if not self._possessive:
            raise line.error("this needs a `possessive` line before it")
        _, noun_class, _, base_class = self._possessive
        return (r._replace(word_class=noun_class) for r in roots if r.word_class == base_class)

    def bare(self, line: Line, word: str) -> list[Root]:
        """`word` in the line's CLASS[,CLASS|FLAG...]. Unlisted, it is regular and of the first."""
        language = self._language
        first, *others = line.fields[1].split(",")
        classes = {language.reader.word_class(line, first), *others} & {*language.machines.classes}
        flags = language.sounds.flags(line, set(others) - classes)
        roots = [root for root in self.listed(word) if root.word_class in classes]
        regular = Root(word, first, flags=language.sounds.regular_flags(word, first))
        return [
            Root(word, root.word_class, root.cost, root.flags | flags)
            for root in roots or [regular]
        ]

    def possessed(self, line: Line, word: str) -> list[Root]:
        """`word`, which ends in the possessive, and its base if that is a listed noun."""
        return self._possessed.get(self._plain(word)) or [Root(word, self._rule(line).owned_class)]

    def with_possessive(self, line: Line, noun: Root) -> Iterator[list[Root]]:
        rule = self._rule(line)
        for word in self.with_suffix(noun, rule.tag):
            base = Root(noun.word, rule.base_class, noun.cost, noun.flags, stem=word)
            yield [Root(word, rule.owned_class, noun.cost), base]

    def with_suffix(self, root: Root, tag: str) -> Iterator[str]:
        for written, node in self._graph.starts(root):
            for step in self._graph.steps(node):
                if step.transition.tag == tag:
                    yield written + step.written

    def _rule(self, line: Line) -> _Possessive:
        if self._possessive is None:
            raise line.error("this needs a 'possessive' line in compounds.txt first")
        return self._possessive
