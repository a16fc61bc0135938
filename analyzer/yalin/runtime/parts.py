"""The steps from a word to the terms of its parts. Format 2 only."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from yalin.runtime.characters import Sort
from yalin.runtime.interface import Settings
from yalin.runtime.numbers import number_term, without_leading_zero
from yalin.runtime.pieces import Piece, PieceFinder
from yalin.runtime.tables import Tables
from yalin.runtime.words import WordReader


class Part(NamedTuple):
    term: str
    start: int
    end: int
    is_stopword: bool


class PartFinder:
    def __init__(self, tables: Tables, settings: Settings, reader: WordReader) -> None:
        self._characters = tables.characters
        self._fold = settings.fold
        self._stems = settings.depth != "surface"
        self._reader = reader
        self._longest = tables.settings["longest_word"]
        self._decimal_mark = chr(tables.settings["decimal_mark"])
        spelling = settings.spelling
        self._detached = frozenset(tables.strings(f"{spelling}.detached"))
        aliases = tables.strings(f"{spelling}.aliases")
        self._aliases = dict(zip(aliases[::2], aliases[1::2], strict=True))
        number_suffixes = frozenset(tables.strings(f"{spelling}.number_suffixes"))
        self._finder = PieceFinder(self._characters, self._fold, reader.is_tail, number_suffixes)

    def parts(self, word: str) -> list[Part]:
        bare, _ = self._reader.prelude(word)
        if bare in self._reader.fixed or bare in self._reader.stopwords:
            return [self._unsplit(bare, 0, len(word))]
        if self._characters.is_plain(word):
            return list(self._letters(word, 0, len(word), len(word)))
        return [part for piece in self._finder.pieces(word) for part in self._of_piece(word, piece)]

    def _of_piece(self, word: str, piece: Piece) -> Iterator[Part]:
        if piece.sort is Sort.NUMBER:
            return self._number(word, piece)
        return self._letters(word, piece.start, piece.stop, piece.end)

    def _unsplit(self, text: str, start: int, end: int, stem: str | None = None) -> Part:
        """`stem` is the stem of `text`, where that is known already."""
        reader, term = self._reader, text
        if self._stems and text in reader.fixed:
            term = reader.fixed[text]
        elif self._stems:
            term = reader.read(text).term if stem is None else stem
            term = self._aliases.get(term, term)
        return Part(term, start, end, text in reader.stopwords)

    def _number(self, word: str, piece: Piece) -> Iterator[Part]:
        if piece.stop - piece.start > self._longest:
            digits = self._characters.normalize(word[piece.start : piece.stop], self._fold)
            yield self._unsplit(digits, piece.start, piece.end)
            return
        spans = self._characters.digit_groups(word, piece.start, piece.stop)
        groups = [self._characters.normalize(word[start:end], self._fold) for start, end in spans]
        joiners = [word[end] for _, end in spans[:-1]]
        term = number_term(groups, joiners, self._decimal_mark)
        if term is not None:
            yield self._unsplit(term, piece.start, piece.end)
            return
        for group, (start, stop) in zip(groups, spans, strict=True):
            end = piece.end if stop == piece.stop else stop
            yield self._unsplit(without_leading_zero(group), start, end)

    def _letters(self, word: str, start: int, stop: int, end: int) -> Iterator[Part]:
        text = self._text(word, start, stop)
        if text in self._reader.fixed or text in self._reader.stopwords:
            yield self._unsplit(text, start, end)
        elif text and text not in self._detached:
            reading = self._reader.read(text)
            if reading.split:
                second = self._offset_after(word, start, stop, reading.split)
            else:
                second = None if reading.is_listed else self._real_hyphen(word, start, stop)
            if second is None:
                yield self._unsplit(text, start, end, reading.term)
            else:
                first_end = self._characters.end_of_letters(word, start, second)
                yield from self._letters(word, start, first_end, first_end)
                yield from self._letters(word, second, stop, end)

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
