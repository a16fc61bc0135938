"""Restores the letters that a keyboard without them lost."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from yalin.grammar.parser import Parse
from yalin.morphology.conventions import Conventions
from yalin.morphology.lexicon import DETERMINER, NAME, VERB
from yalin.morphology.sentences import Splitter, Word
from yalin.morphology.speller import Speller

_ADDRESS = re.compile(r"(?<!\S)(?=\S*?(?:://|\w@\w|www\.))\S+")
_DISHARMONY = 100
# In a sentence that has such letters, a word without them is probably meant so.
_TYPED_WITH_CARE = 60
_CAPITAL_NAME = 15
_STRANDED_DETERMINER = 25


class _Context(NamedTuple):
    before: str  # the last word, restored
    capital: bool  # in the middle of a sentence
    likely_right: str
    ends_phrase: bool  # no noun follows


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
        restored: list[str] = []
        end = 0
        prose = _ADDRESS.sub(lambda address: " " * len(address[0]), text)
        for sentence in self._splitter.sentences(prose):
            for word, spelling in zip(sentence, self._spellings(sentence), strict=True):
                restored += text[end : word.start], self._typed_as(word.typed, spelling)
                end = word.start + len(word.typed)
        return "".join([*restored, text[end:]])

    def _spellings(self, sentence: list[Word]) -> Iterator[str]:
        """The likeliest spelling of each word; an empty one where there is none."""
        careful = any(self._kept_letters(word) for word in sentence)
        choices = [self._choices(word) for word in sentence]
        before = ""
        for at, word in enumerate(sentence):
            context = _Context(
                before,
                capital=at > 0 and word.typed[0].isupper(),
                likely_right=self._alphabet.plain(word.lower) if careful else "",
                ends_phrase=at + 1 == len(sentence)
                or bool(word.after.strip())
                or self._is_verb(choices[at + 1]),
            )
            ranked = [
                (self._cost(spelling, parses, context), not spelling.isascii(), spelling)
                for spelling, parses in choices[at].items()
            ]
            if careful and context.capital and word.lower.isalpha():
                # It may be a name that no list has, so only a common word replaces it.
                ranked.append((self._lexicon.rarest_cost - 1, True, ""))
            *_, best = min(ranked, default=(0, True, ""))
            yield best
            before = best or word.lower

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
        spellings = self._reader.spellings(word.lower) or self._reader.guessed_spellings(word.lower)
        return {
            spelling: parses
            for spelling, parses in spellings.items()
            if all(spelling[at] == letter for at, letter in kept)
        }

    def _is_verb(self, choices: dict[str, list[Parse]]) -> bool:
        firsts = (parses[0] for parses in choices.values())
        best = min(firsts, key=lambda parse: parse.cost, default=None)
        return best is not None and self._lexicon.pos(best.root) == VERB

    def _cost(self, spelling: str, parses: list[Parse], context: _Context) -> int:
        cost = self._speller.cost(spelling, parses[0])
        classes = {self._lexicon.pos(parse.root) for parse in parses if not parse.path.steps}
        if parses[0].root.word_class in self._harmonising:
            cost += 0 if self._harmonises(context.before, spelling) else _DISHARMONY
        if context.ends_phrase and DETERMINER in classes:
            cost += _STRANDED_DETERMINER
        if context.capital and NAME in classes:
            cost -= _CAPITAL_NAME
        return cost - _TYPED_WITH_CARE if spelling == context.likely_right else cost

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
