"""Streams the sentences of a text."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from yalin.morphology.conventions import Conventions
from yalin.morphology.writing import Writing

# So that a text with no full stop is still streamed.
LONGEST_SENTENCE = 500
_LONGEST_GAP = 64
_LONGEST_ORDINAL = 3
_BLANK_LINE = re.compile(r"\n[^\S\n]*\n|\u2029")
# I to LXXXIX. Higher ones are rare, and XL and CD are words.
_ROMAN_NUMERAL = re.compile(r"(?!XL$)(XL|L?X{0,3})(IX|IV|V?I{0,3})")
_STOP = re.compile(r"([.!?…]+)(\S*)\s")


class Word(NamedTuple):
    typed: str
    lower: str
    start: int
    before: str  # the spaces and punctuation since the last word
    after: str


class Splitter:
    def __init__(self, conventions: Conventions, writing: Writing) -> None:
        self._conventions = conventions
        self._writing = writing

    def sentences(self, text: str | Iterable[str]) -> Iterator[list[Word]]:
        """`text` may come in pieces that end between words, such as the lines of a file."""
        sentence: list[Word] = []
        for word in self._words([text] if isinstance(text, str) else text):
            if sentence and (len(sentence) == LONGEST_SENTENCE or self._ends(sentence[-1], word)):
                yield sentence
                sentence = []
            sentence.append(word)
        if sentence:
            yield sentence

    def _words(self, pieces: Iterable[str]) -> Iterator[Word]:
        waiting, gap, offset = None, "", 0
        for piece in pieces:
            last_end = 0
            for start, end in self._writing.spans(piece):
                gap = _shortened(gap + piece[last_end:start])
                if waiting:
                    yield waiting._replace(after=gap)
                typed = piece[start:end]
                waiting = Word(typed, self._writing.lower(typed), offset + start, gap, "")
                gap, last_end = "", end
            gap = _shortened(gap + piece[last_end:])
            offset += len(piece)
        if waiting:
            yield waiting._replace(after=gap)

    def _ends(self, word: Word, following: Word) -> bool:
        if _BLANK_LINE.search(word.after):
            return True
        stop = _STOP.search(word.after)
        if not stop:
            return False
        goes_on = following.typed[0].islower()
        marks, closers = stop.groups()
        if closers or marks in ("...", "…"):
            return not goes_on
        if marks != "." or stop.start():
            return True
        if self._stands_before_a_name(word):
            return False
        if word.lower.isdigit():
            return len(word.lower) > _LONGEST_ORDINAL and not goes_on
        ends_initials = len(word.typed) == 1 and word.before == "."  # a.g.e.
        is_abbreviation = ends_initials or word.lower in self._conventions.abbreviations
        return not is_abbreviation or following.typed[0].isupper()

    def _stands_before_a_name(self, word: Word) -> bool:
        if word.lower in self._conventions.titles:
            return True
        return word.typed[0].isupper() and (
            len(word.typed) == 1
            or word.lower in self._conventions.capital_titles
            or _ROMAN_NUMERAL.fullmatch(word.typed) is not None
        )


def _shortened(gap: str) -> str:
    """Only the two ends of a long gap say anything of the words beside it."""
    half = _LONGEST_GAP // 2
    return gap if len(gap) <= _LONGEST_GAP else gap[:half] + gap[-half:]
