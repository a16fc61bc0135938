"""Parses as users see them."""

from __future__ import annotations

from typing import NamedTuple

from yalin.grammar.parser import Parse
from yalin.morphology.lexicon import Lexicon
from yalin.morphology.reader import pieces, tags


class Morpheme(NamedTuple):
    """A suffix as it is written in the word, and its tag."""

    written: str
    tag: str


class Reading(NamedTuple):
    """A dictionary root, its word class in Universal Dependencies, and the suffixes after it."""

    root: str
    pos: str
    morphemes: list[Morpheme]

    @property
    def tags(self) -> list[str]:
        """The suffixes' tags, as `generate` takes them."""
        return [morpheme.tag for morpheme in self.morphemes]


def readings(lexicon: Lexicon, word: str, parses: list[Parse]) -> list[Reading]:
    """One reading for all the parses that look alike, best first."""
    found: dict[tuple[str, str, tuple[Morpheme, ...]], None] = {}
    for parse in parses:
        for each in (*_fuller(parse, parses)[:1], parse):
            root = lexicon.accented_like(word, lexicon.lemma(each.root))
            found[root, lexicon.pos(each.root), _morphemes(each)] = None
    return [Reading(root, pos, list(morphemes)) for root, pos, morphemes in found]


def _fuller(parse: Parse, parses: list[Parse]) -> list[Parse]:
    """Where a listed word is its stem with a suffix (bildir), the parses that show that suffix."""
    if not parse.root.stem:
        return []
    ending = tags(parse)
    return [
        other
        for other in parses
        if other.root.key == (parse.root.stem, parse.root.word_class)
        and tags(other)[len(other.path.steps) - len(ending) :] == ending
    ]


def _morphemes(parse: Parse) -> tuple[Morpheme, ...]:
    written = pieces(parse)
    plain = [parse.root.word, *(step.plain for step in parse.path.steps)]
    for at in range(len(written) - 1):
        # A vowel that fell, only for the suffix to bring the same one, stays: oku-yor.
        if plain[at] == written[at] + written[at + 1][:1] and len(written[at + 1]) > 1:
            written[at], written[at + 1] = plain[at], written[at + 1][1:]
    suffixes = zip(written[1:], tags(parse), strict=True)
    return tuple(Morpheme(letters, tag) for letters, tag in suffixes if letters)
