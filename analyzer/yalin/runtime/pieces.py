"""Cuts a word where its characters say so: at hyphens, dots and digits. From format 2 on."""

from __future__ import annotations

from collections.abc import Callable, Container, Iterator
from dataclasses import dataclass

from yalin.runtime.characters import Characters, Chunk, Joint, Sort


@dataclass(slots=True)
class Piece:
    sort: Sort
    start: int
    stop: int  # where its own characters end
    end: int  # where its suffixes end
    is_initials: bool  # one letter, or several with dots between them


class PieceFinder:
    def __init__(
        self,
        characters: Characters,
        fold: bool,
        is_tail: Callable[[str], bool],
        number_suffixes: Container[str],
    ) -> None:
        self._characters = characters
        self._fold = fold
        self._is_tail = is_tail
        self._number_suffixes = number_suffixes

    def pieces(self, word: str) -> Iterator[Piece]:
        piece = None
        for chunk in self._characters.chunks(word):
            if piece and self._takes(piece, chunk, word):
                continue
            if piece:
                yield piece
            piece = Piece(chunk.sort, chunk.start, chunk.end, chunk.end, chunk.is_one_letter)
        if piece:
            yield piece

    def _takes(self, piece: Piece, chunk: Chunk, word: str) -> bool:
        """Adds the chunk to the piece before it, if it belongs there."""
        if chunk.sort is not Sort.LETTERS or chunk.joint is Joint.APART:
            return False
        has_suffix = piece.end > piece.stop
        if chunk.joint is Joint.DOT and piece.is_initials and chunk.is_one_letter:
            if has_suffix:
                return False
            piece.stop = piece.end = chunk.end
        elif not chunk.precedes_digit and self._is_suffix(piece, chunk, word):
            piece.end = chunk.end
        elif chunk.joint is Joint.APOSTROPHE and piece.sort is Sort.LETTERS:
            piece.stop = piece.end = chunk.end
            piece.is_initials = False
        else:
            return False
        return True

    def _is_suffix(self, piece: Piece, chunk: Chunk, word: str) -> bool:
        letters = self._characters.joined(word[chunk.start : chunk.end], self._fold)
        if chunk.joint is Joint.TOUCHING:
            return piece.sort is Sort.NUMBER and letters in self._number_suffixes
        # What follows a) or a full stop is a word, with the space before it left out.
        is_list_mark = piece.stop - piece.start == 1
        if chunk.joint is Joint.CLOSER and is_list_mark:
            return False
        if chunk.joint is Joint.DOT and (is_list_mark or not piece.is_initials):
            return False
        return self._is_tail(letters)
