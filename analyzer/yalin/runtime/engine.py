"""The reference runtime. C and Java must give the same terms for every input."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import pairwise

from yalin.model import Model
from yalin.runtime.interface import PAIR_JOINER, Settings, Token
from yalin.runtime.parts import Part, PartFinder
from yalin.runtime.second_terms import SecondTerm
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
            parts = [part.cut_to(prefix) for part in parts]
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

    def parts_of_text(self, text: str) -> Iterator[Part]:
        """Each part, with its offsets into `text`."""
        for at, word_end in self.words(text):
            for term, start, end, is_stopword, second in self._parts(text[at:word_end]):
                yield Part(term, at + start, at + end, is_stopword, second)

    def spans(self, text: str, /) -> list[tuple[int, int]]:
        if not self._finder:
            return self.words(text)
        return [(part.start, part.end) for part in self.parts_of_text(text)]

    def terms(self, text: str, /) -> list[str]:
        return [token.term for token in self.tokens(text)]

    def index_terms(self, text: str, /) -> list[str]:
        return [token.term for token in self.index_tokens(text)]

    def query_terms(self, text: str, /) -> list[str]:
        return [token.term for token in self.query_tokens(text)]

    def tokens(self, text: str, /) -> list[Token]:
        return [Token(p.term, at, p.start, p.end) for at, p in self._indexed(text)]

    def query_tokens(self, text: str, /) -> list[Token]:
        return [Token(p.query_term, at, p.start, p.end) for at, p in self._indexed(text)]

    def index_tokens(self, text: str, /) -> list[Token]:
        tokens = []
        for position, part in self._indexed(text):
            tokens.append(Token(part.term, position, part.start, part.end))
            if part.second:
                tokens.append(Token(part.second.term, position, part.start, part.end))
        return tokens

    def _indexed(self, text: str) -> list[tuple[int, Part]]:
        """The parts that are no stop words, or their pairs, each with its position."""
        kept = [each for each in enumerate(self.parts_of_text(text)) if not each[1].is_stopword]
        if not self._settings.pairs:
            return kept
        return [(position, _pair(left, right)) for (position, left), (_, right) in pairwise(kept)]


def _pair(left: Part, right: Part) -> Part:
    """Its second term is the pair that a query of the same words asks for."""
    term = left.term + PAIR_JOINER + right.term
    asked = left.query_term + PAIR_JOINER + right.query_term
    second = SecondTerm(asked, "letters") if asked != term else None
    return Part(term, left.start, right.end, False, second)
