"""What the API asks of a runtime."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple, Protocol, runtime_checkable

PAIR_JOINER = "_"


class Token(NamedTuple):
    """A term, the number of parts before it (stop words too), and where it is in the text."""

    term: str
    position: int
    start: int
    end: int


class Settings(NamedTuple):
    """Checked options. Each word in them is already normalised for `fold`."""

    depth: str = "stem"
    fold: bool = False
    lexicon: bool = True
    stopwords: frozenset[str] | None = frozenset()  # None is the model's own list
    # Overrides, and protected words as (word, word). An analyzer of format 3 reads an override's
    # target as text, so that one is not folded.
    fixed: tuple[tuple[str, str], ...] = ()
    roots: frozenset[str] = frozenset()
    prefix: int = 0
    cache_size: int = 0
    splits: bool = False  # an analyzer's terms, and not a stemmer's: in parts, with verbs marked
    pairs: bool = False

    @property
    def spelling(self) -> str:
        return "folded" if self.fold else "exact"


class Engine(Protocol):
    """One model under one set of settings. Safe to share between threads."""

    def normalize(self, text: str, /) -> str: ...
    def term(self, word: str, /) -> str: ...
    def term_list(self, words: Iterable[str], /) -> list[str]: ...
    def is_stopword(self, word: str, /) -> bool: ...
    def words(self, text: str, /) -> list[tuple[int, int]]: ...
    def spans(self, text: str, /) -> list[tuple[int, int]]: ...
    def terms(self, text: str, /) -> list[str]: ...
    def tokens(self, text: str, /) -> list[Token]: ...
    def index_terms(self, text: str, /) -> list[str]: ...
    def index_tokens(self, text: str, /) -> list[Token]: ...
    def query_terms(self, text: str, /) -> list[str]: ...
    def query_tokens(self, text: str, /) -> list[Token]: ...


class PassLayer(NamedTuple):
    engine: Engine  # with no prefix or pairs of its own
    prefix: int
    pairs: bool
    mark: str  # what stands before each term, if terms are joined


class Pass(Protocol):
    """Several layers' index terms. See `yalin.one_pass` for the fields of the results."""

    def join(self, text: str, /) -> list[tuple[str, int, list[tuple[int, str]]]]: ...
    def number(self, texts: Iterable[str], /) -> list[tuple[list[str], bytes, bytes, bytes]]: ...


@runtime_checkable
class DirectEngine(Protocol):
    """An engine whose `stem` can stand in for `Stemmer.stem`. The C runtime's is one."""

    def stem(self, word: str) -> str: ...
    def pickle_as(self, recipe: tuple[type, tuple[object, ...]], /) -> None: ...
