"""Restores the letters that a keyboard without them lost."""

from __future__ import annotations

import re
from collections.abc import Iterator

from yalin.grammar.parser import Parse
from yalin.morphology.conventions import Conventions
from yalin.morphology.lexicon import NAME
from yalin.morphology.reader import pieces
from yalin.morphology.sentences import Splitter, Word
from yalin.morphology.speller import Speller

_ADDRESS = re.compile(r"(?<!\S)(?=\S*?(?:://|\w@\w|www\.))\S+")
_DISHARMONY = 100
# In a sentence that has such letters, a word without them is probably meant so.
_TYPED_WITH_CARE = 60
_CAPITAL_NAME = 15


class Restorer:
    def __init__(self, speller: Speller, splitter: Splitter, conventions: Conventions) -> None:
        self._speller = speller
        self._reader = speller.reader
        self._lexicon = speller.reader.lexicon
        self._writing = speller.reader.writing
        self._alphabet = self._lexicon.alphabet
        self._splitter = splitter
        self._harmonising = conventions.harmonising_classes

    def restore(self, text: str) -> str:
        restored, end = [], 0
        prose = _ADDRESS.sub(lambda address: " " * len(address[0]), text)
        for sentence in self._splitter.sentences(prose):
            for word, spelling in zip(sentence, self._spellings(sentence), strict=True):
                restored += text[end : word.start], self._typed_as(word.typed, spelling)
                end = word.start + len(word.typed)
        return "".join([*restored, text[end:]])

    def _spellings(self, sentence: list[Word]) -> Iterator[str]:
        careful = any(self._kept_letters(word) for word in sentence)
        before = ""
        for place, word in enumerate(sentence):
            costs = {
                spelling: self._cost(spelling, parses, before, place > 0 and word.typed[0].isupper())
                - _TYPED_WITH_CARE * (careful and spelling == self._alphabet.plain(word.lower))
                for spelling, parses in self._choices(word).items()
            }
            before = min(costs, key=costs.__getitem__, default="")
            yield before
            before = before or word.lower

    def _kept_letters(self, word: Word) -> list[tuple[int, str]]:
        """The letters that were not lost, with their places."""
        return [
            (at, letter)
            for at, (typed, letter) in enumerate(zip(word.typed, word.lower, strict=False))
            if not typed.isascii() and letter.isalpha()
        ]

    def _choices(self, word: Word) -> dict[str, list[Parse]]:
        if len(word.lower) != len(word.typed):
            return {}
        kept = [(at, self._alphabet.plain(letter)) for at, letter in self._kept_letters(word)]
        spellings = self._reader.spellings(word.lower) or self._guesses(word)
        return {
            spelling: parses
            for spelling, parses in spellings.items()
            if all(spelling[at] == letter for at, letter in kept)
        }

    def _guesses(self, word: Word) -> dict[str, list[Parse]]:
        return {}

    def _cost(self, spelling: str, parses: list[Parse], before: str, capital: bool) -> int:
        cost = self._speller.cost(spelling, parses[0])
        if parses[0].root.word_class in self._harmonising and before:
            cost += _DISHARMONY * (not self._harmonises(before, spelling))
        if capital and any(self._lexicon.pos(parse.root) == NAME for parse in parses):
            cost -= _CAPITAL_NAME
        return cost

    def _harmonises(self, before: str, word: str) -> bool:
        harmony_of = self._lexicon.language.sounds.harmony_of
        last = next((harmony_of[each] for each in reversed(before) if each in harmony_of), None)
        first = next((harmony_of[each] for each in word if each in harmony_of), None)
        return last in (first, None)

    def _typed_as(self, typed: str, spelling: str) -> str:
        """`typed`, with the letters of `spelling` where it has plain ones."""
        if not spelling:
            return typed
        return "".join(
            (self._writing.upper(letter) if old.isupper() else letter)
            if old.isascii() and old.isalpha()
            else old
            for old, letter in zip(typed, spelling, strict=True)
        )
