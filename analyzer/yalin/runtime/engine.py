"""The reference runtime. C and Java must give the same term for every input."""

from __future__ import annotations

import re
from collections.abc import Iterable

from yalin.model import Model
from yalin.runtime.interface import Settings, Token
from yalin.runtime.stripper import Stripper
from yalin.runtime.tables import tables_of


def _require_text(value: object) -> None:
    if not isinstance(value, str):
        raise TypeError(f"expected a str, not {type(value).__name__}")


class PythonEngine:
    def __init__(self, model: Model, settings: Settings) -> None:
        tables = tables_of(model)
        self._characters = characters = tables.characters
        self._fold = settings.fold
        self._longest = tables.settings["longest_word"]
        self._apostrophe = chr(tables.settings["apostrophe"])
        self._tails = tables.automaton("tails")
        self.stripper = None if settings.depth == "surface" else Stripper(tables, settings)
        self.fixed = {root: root for root in settings.roots} | dict(settings.fixed)
        self._prefix = settings.prefix
        self._stopwords = settings.stopwords or frozenset()
        if settings.stopwords is None:
            spelling = "folded" if settings.fold else "exact"
            self._stopwords = frozenset(tables.strings(f"{spelling}.stopwords"))
        self._cache_size = settings.cache_size
        self._cache: dict[str, tuple[str, bool]] = {}
        # Most words are made of these alone, and can skip the prelude.
        settled = "".join(
            letter
            for letter in tables.alphabet
            if characters.normalize(letter, self._fold) == letter
            and characters.is_plain_letter(letter)
        )
        pattern = f"[{re.escape(settled)}]{{1,{self._longest}}}" if settled else "(?!)"
        self._is_settled = re.compile(pattern).fullmatch

    def normalize(self, text: str, /) -> str:
        _require_text(text)
        return self._characters.normalize(text, self._fold)

    def prelude(self, word: str) -> tuple[str, bool]:
        """The normalised word without its apostrophe suffixes, and whether to strip it further."""
        word = self.normalize(word)
        if len(word) > self._longest:
            return word, False
        while (mark := word.rfind(self._apostrophe)) > 0 and self._is_tail(word[mark + 1 :]):
            closed = mark > 1 and self._characters.is_closer(word[mark - 1])
            word = word[: mark - 1 if closed else mark]
        return word, bool(word) and not self._characters.has_digit_or_apostrophe(word)

    def _is_tail(self, letters: str) -> bool:
        edges, accepts = self._tails
        for letter in reversed(letters):
            if letter not in edges:
                return False
            edges, _, accepts = edges[letter]
        return bool(accepts)

    def _analyze(self, word: str) -> tuple[str, bool]:
        """The word's term, and whether it is a stop word."""
        if type(word) is not str:
            _require_text(word)
        cached = self._cache.get(word)
        if cached:
            return cached
        bare, strippable = (word, True) if self._is_settled(word) else self.prelude(word)
        term = bare
        if self.stripper:
            if bare in self.fixed:
                term = self.fixed[bare]
            elif strippable:
                term = self.stripper.strip(bare)
        result = term[: self._prefix] if self._prefix else term, bare in self._stopwords
        if self._cache_size and len(word) <= self._longest:
            if len(self._cache) >= self._cache_size:
                self._cache.clear()
            self._cache[word] = result
        return result

    def term(self, word: str, /) -> str:
        return self._analyze(word)[0]

    def term_list(self, words: Iterable[str], /) -> list[str]:
        analyze = self._analyze
        return [analyze(word)[0] for word in words]

    def is_stopword(self, word: str, /) -> bool:
        return self._analyze(word)[1]

    def spans(self, text: str, /) -> list[tuple[int, int]]:
        _require_text(text)
        return list(self._characters.spans(text))

    def terms(self, text: str, /) -> list[str]:
        _require_text(text)
        results = (self._analyze(text[start:end]) for start, end in self._characters.spans(text))
        return [term for term, stopped in results if not stopped]

    def tokens(self, text: str, /) -> list[Token]:
        tokens = []
        for position, (start, end) in enumerate(self.spans(text)):
            term, stopped = self._analyze(text[start:end])
            if not stopped:
                tokens.append(Token(term, position, start, end))
        return tokens
