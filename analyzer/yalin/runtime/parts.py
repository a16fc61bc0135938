"""The steps from a word to the terms of its parts. From format 2 on."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from yalin.runtime.characters import Sort
from yalin.runtime.interface import Settings
from yalin.runtime.numbers import number_term, without_leading_zero
from yalin.runtime.pieces import Piece, PieceFinder
from yalin.runtime.second_terms import SecondTerm, SecondTermFinder
from yalin.runtime.stripper import Reading
from yalin.runtime.tables import Tables
from yalin.runtime.words import WordReader

# An override's target may be overridden in turn, once.
_MOST_OVERRIDES = 2


class Part(NamedTuple):
    term: str
    start: int
    end: int
    is_stopword: bool
    second: SecondTerm | None = None

    @property
    def query_term(self) -> str:
        return self.second.term if self.second and self.second.source == "letters" else self.term

    def cut_to(self, length: int) -> Part:
        term, second = self.term[:length], self.second
        second = second and second._replace(term=second.term[:length])
        return self._replace(term=term, second=second if second and second.term != term else None)


class PartFinder:
    def __init__(
        self, tables: Tables, settings: Settings, reader: WordReader, overridden: int = 0
    ) -> None:
        """`overridden` counts the overrides that have led to the text that this one reads."""
        self._characters = tables.characters
        self._fold = settings.fold
        self._stems = settings.depth != "surface"
        self._splits_compounds = settings.depth != "whole"
        self._reader = reader
        self._longest = tables.settings["longest_word"]
        self._decimal_mark = chr(tables.settings["decimal_mark"])
        spelling = settings.spelling
        self._detached = frozenset(tables.strings(f"{spelling}.detached"))
        aliases = tables.strings(f"{spelling}.aliases")
        self._aliases = dict(zip(aliases[::2], aliases[1::2], strict=True))
        number_suffixes = frozenset(tables.strings(f"{spelling}.number_suffixes"))
        self._finder = PieceFinder(self._characters, self._fold, reader.is_tail, number_suffixes)
        self._analyzes_targets = tables.version > 2
        has_seconds = tables.version > 2 and self._stems and settings.lexicon
        self._seconds = SecondTermFinder(tables, settings, reader) if has_seconds else None
        self._target_finder = None
        if self._analyzes_targets and settings.fixed and overridden < _MOST_OVERRIDES:
            self._target_finder = PartFinder(tables, settings, reader, overridden + 1)

    def parts(self, word: str) -> list[Part]:
        bare, _ = self._reader.prelude(word)
        if bare in self._reader.fixed or bare in self._reader.stopwords:
            return list(self._unsplit(bare, 0, len(word)))
        if self._characters.is_plain(word):
            return list(self._letters(word, 0, len(word), len(word)))
        return [part for piece in self._finder.pieces(word) for part in self._of_piece(word, piece)]

    def _of_piece(self, word: str, piece: Piece) -> Iterator[Part]:
        if piece.sort is Sort.NUMBER:
            return self._number(word, piece)
        return self._letters(word, piece.start, piece.stop, piece.end)

    def _unsplit(self, text: str, start: int, end: int) -> Iterator[Part]:
        """The part of a number, a stop word or a user's word. An override may give several."""
        reader = self._reader
        part = Part(text, start, end, text in reader.stopwords)
        if not self._stems:
            yield part
        elif text not in reader.fixed:
            yield part._replace(term=self._aliased(reader.read(text).term))
        elif self._analyzes_targets:
            yield from self._of_target(part, reader.fixed[text]) or [part]
        else:
            yield part._replace(term=reader.fixed[text])

    def _of_target(self, word: Part, target: str) -> list[Part]:
        """The parts of an override's target, each in the place of the overridden word."""
        if not self._target_finder or self._characters.normalize(target, self._fold) == word.term:
            return []
        return [
            Part(part.term, word.start, word.end, word.is_stopword or part.is_stopword, part.second)
            for start, end in self._characters.spans(target)
            for part in self._target_finder.parts(target[start:end])
        ]

    def _aliased(self, term: str) -> str:
        return self._aliases.get(term, term)

    def _number(self, word: str, piece: Piece) -> Iterator[Part]:
        if piece.stop - piece.start > self._longest:
            digits = self._characters.normalize(word[piece.start : piece.stop], self._fold)
            yield from self._unsplit(digits, piece.start, piece.end)
            return
        spans = self._characters.digit_groups(word, piece.start, piece.stop)
        groups = [self._characters.normalize(word[start:end], self._fold) for start, end in spans]
        joiners = [word[end] for _, end in spans[:-1]]
        term = number_term(groups, joiners, self._decimal_mark)
        if term is not None:
            yield from self._unsplit(term, piece.start, piece.end)
            return
        for group, (start, stop) in zip(groups, spans, strict=True):
            end = piece.end if stop == piece.stop else stop
            yield from self._unsplit(without_leading_zero(group), start, end)

    def _letters(self, word: str, start: int, stop: int, end: int) -> Iterator[Part]:
        text = self._text(word, start, stop)
        if text in self._reader.fixed or text in self._reader.stopwords:
            yield from self._unsplit(text, start, end)
        elif text and text not in self._detached:
            reading = self._reader.read(text)
            if reading.split and self._splits_compounds:
                second = self._offset_after(word, start, stop, reading.split)
            else:
                second = None if reading.is_listed else self._real_hyphen(word, start, stop)
            if second is None:
                yield self._stemmed(word[start:stop], text, reading, start, end)
            else:
                first_end = self._characters.end_of_letters(word, start, second)
                yield from self._letters(word, start, first_end, first_end)
                yield from self._letters(word, second, stop, end)

    def _stemmed(self, letters: str, text: str, reading: Reading, start: int, end: int) -> Part:
        term = self._aliased(reading.term) if self._stems else text
        if self._seconds:
            second = self._seconds.find(self._characters.joined(letters, False), text, reading)
            if second and (other := self._aliased(second.term)) != term:
                return Part(term, start, end, False, second._replace(term=other))
        return Part(term, start, end, False)

    def _text(self, word: str, start: int, stop: int) -> str:
        return self._characters.joined(word[start:stop], self._fold)

    def _offset_after(self, word: str, start: int, stop: int, letters: int) -> int | None:
        """Where in `word` the letter starts that has so many normalised letters before it."""
        count, previous = 0, start
        for offset in self._characters.letter_offsets(word, start + 1, stop):
            count += len(self._text(word, previous, offset))
            if count >= letters:
                return offset if count == letters else None
            previous = offset
        return None

    def _real_hyphen(self, word: str, start: int, stop: int) -> int | None:
        """Where the next line starts, if the only line's end stands between two listed words."""
        line_ends = self._characters.line_ends(word, start, stop)
        if len(line_ends) != 1:
            return None
        second = next(self._characters.letter_offsets(word, line_ends[0] + 1, stop), None)
        if second is None:
            return None
        halves = self._text(word, start, second), self._text(word, second, stop)
        return second if all(map(self._reader.is_full_word, halves)) else None
