"""The reference runtime. C and Java must give the same terms for every input."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import pairwise

from yalin.model import Model
from yalin.runtime.interface import PAIR_JOINER, Settings, Token
from yalin.runtime.parts import Part, PartFinder
from yalin.runtime.tables import tables_of
from yalin.runtime.words import WordReader


def _require_text(value: object) -> None:
    if not isinstance(value, str):
        raise TypeError(f"expected a str, not {type(value).__name__}")


class PythonEngine:
    def __init__(self, model: Model, settings: Settings) -> None:
        tables = tables_of(model)
        self._characters = tables.characters
        self._settings = settings
        self._longest = tables.settings["longest_word"]
        self.reader = WordReader(tables, settings)
        splits = settings.splits and model.version > 1
        self._finder = PartFinder(tables, settings, self.reader) if splits else None
        self._cache: dict[str, list[Part]] = {}

    def normalize(self, text: str, /) -> str:
        _require_text(text)
        return self._characters.normalize(text, self._settings.fold)

    def _whole(self, word: str) -> Part:
        reader = self.reader
        term = bare = reader.prelude(word)[0]
        if self._settings.depth != "surface":
            term, strippable = reader.stemmable(word)
            if term in reader.fixed:
                term = reader.fixed[term]
            elif strippable:
                term = reader.strip(term).term
        return Part(term, 0, len(word), bare in reader.stopwords)

    def _parts(self, word: str) -> list[Part]:
        if type(word) is not str:
            _require_text(word)
        parts = self._cache.get(word)
        if parts is not None:
            return parts
        parts = self._finder.parts(word) if self._finder else [self._whole(word)]
        prefix, cache_size = self._settings.prefix, self._settings.cache_size
        if prefix:
            parts = [part._replace(term=part.term[:prefix]) for part in parts]
        if cache_size and len(word) <= self._longest:
            if len(self._cache) >= cache_size:
                self._cache.clear()
            self._cache[word] = parts
        return parts

    def term(self, word: str, /) -> str:
        parts = self._parts(word)
        if len(parts) == 1:
            return parts[0].term
        if not parts:
            return self.reader.prelude(word)[0][: self._settings.prefix or None]
        return " ".join(part.term for part in parts)

    def term_list(self, words: Iterable[str], /) -> list[str]:
        return list(map(self.term, words))

    def is_stopword(self, word: str, /) -> bool:
        return all(part.is_stopword for part in self._parts(word))

    def words(self, text: str, /) -> list[tuple[int, int]]:
        _require_text(text)
        return list(self._characters.spans(text))

    def _parts_of_text(self, text: str) -> Iterator[tuple[int, Part]]:
        """Each part, with the offset of its word."""
        for start, end in self.words(text):
            for part in self._parts(text[start:end]):
                yield start, part

    def spans(self, text: str, /) -> list[tuple[int, int]]:
        if not self._finder:
            return self.words(text)
        return [(at + part.start, at + part.end) for at, part in self._parts_of_text(text)]

    def terms(self, text: str, /) -> list[str]:
        if self._settings.pairs:
            return [token.term for token in self.tokens(text)]
        return [part.term for _, part in self._parts_of_text(text) if not part.is_stopword]

    def tokens(self, text: str, /) -> list[Token]:
        tokens = [
            Token(part.term, position, at + part.start, at + part.end)
            for position, (at, part) in enumerate(self._parts_of_text(text))
            if not part.is_stopword
        ]
        if not self._settings.pairs:
            return tokens
        return [
            Token(first.term + PAIR_JOINER + second.term, first.position, first.start, second.end)
            for first, second in pairwise(tokens)
        ]
