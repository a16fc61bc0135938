"""The steps from a word, taken whole, to its stem."""

from __future__ import annotations

import re

from yalin.runtime.characters import Sort
from yalin.runtime.interface import Settings
from yalin.runtime.pieces import PieceFinder
from yalin.runtime.stripper import Reading, Stripper
from yalin.runtime.tables import Tables

# Shorter ones are too often listed by chance: aaa is a battery, and not a.
SHORTEST_FULL_WORD = 3
_DRAWN_OUT = re.compile(r"(.)\1{2,}", re.DOTALL)


class WordReader:
    def __init__(self, tables: Tables, settings: Settings) -> None:
        self._characters = characters = tables.characters
        self._fold = settings.fold
        self._longest = tables.settings["longest_word"]
        self._apostrophe = chr(tables.settings["apostrophe"])
        self._tails = tables.automaton("tails")
        self._is_format_2 = tables.version > 1
        self._pieces = PieceFinder(characters, self._fold, self.is_tail, ())
        # The surface of a compound is split too, and only its reading says where.
        needs_readings = settings.depth != "surface" or (settings.splits and tables.version > 1)
        self.stripper = Stripper(tables, settings) if needs_readings else None
        self.fixed = {root: root for root in settings.roots} | dict(settings.fixed)
        self.stopwords = settings.stopwords or frozenset()
        if settings.stopwords is None:
            self.stopwords = frozenset(tables.strings(f"{settings.spelling}.stopwords"))
        # Most words are made of these alone, and can skip the prelude.
        settled = "".join(
            letter
            for letter in tables.alphabet
            if characters.normalize(letter, self._fold) == letter and characters.is_plain(letter)
        )
        pattern = f"[{re.escape(settled)}]{{1,{self._longest}}}" if settled else "(?!)"
        self._is_settled = re.compile(pattern).fullmatch

    def prelude(self, word: str) -> tuple[str, bool]:
        """The normalised word without its apostrophe suffixes, and whether to strip it further."""
        if self._is_settled(word):
            return word, True
        word = self._characters.normalize(self._characters.trimmed(word), self._fold)
        if len(word) > self._longest:
            return word, False
        while (mark := word.rfind(self._apostrophe)) > 0 and self.is_tail(word[mark + 1 :]):
            closed = mark > 1 and self._characters.is_closer(word[mark - 1])
            word = word[: mark - 1 if closed else mark]
        return word, self.is_strippable(word)

    def stemmable(self, word: str) -> tuple[str, bool]:
        """As `prelude`, for a stemmer: a word that is broken at a line's end, or quoted before
        its suffix, is still one word."""
        if self._is_settled(word):
            return word, True
        bare, strippable = self.prelude(word)
        if (
            not self._is_format_2
            or bare in self.fixed
            or not self._characters.has_punctuation(bare)
        ):
            return bare, strippable
        word = self._characters.trimmed(word)
        piece = next(self._pieces.pieces(word), None)
        if piece and piece.sort is Sort.LETTERS and piece.end == len(word):
            bare = self._characters.joined(word[piece.start : piece.stop], self._fold)
        return bare, self.is_strippable(bare)

    def is_tail(self, letters: str) -> bool:
        edges, accepts = self._tails
        for letter in reversed(letters):
            if letter not in edges:
                return False
            edges, _, accepts = edges[letter]
        return bool(accepts)

    def is_strippable(self, text: str) -> bool:
        return 0 < len(text) <= self._longest and not self._characters.has_digit_or_apostrophe(text)

    def read(self, text: str) -> Reading:
        """The winning reading of normalised `text`."""
        return self.strip(text) if self.is_strippable(text) else Reading(text)

    def strip(self, text: str) -> Reading:
        """As `read`, for text that is known to be strippable."""
        assert self.stripper
        reading = self.stripper.strip(text)
        if reading.is_listed or (squeezed := self.squeezed(text)) == text:
            return reading
        return self.stripper.strip(squeezed)._replace(split=0)

    def squeezed(self, text: str) -> str:
        """The listed word whose letters `text` draws out (güzelll), or else `text`."""
        assert self.stripper
        if self._is_format_2 and _DRAWN_OUT.search(text):
            once, twice = _DRAWN_OUT.sub(r"\1", text), _DRAWN_OUT.sub(r"\1\1", text)
            for word in (text, once, twice):
                if len(word) >= SHORTEST_FULL_WORD and self.stripper.strip(word).is_listed:
                    return word
        return text

    def is_full_word(self, text: str) -> bool:
        return len(text) >= SHORTEST_FULL_WORD and self.read(text).is_listed
