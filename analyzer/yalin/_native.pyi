"""The C runtime, built from analyzer/native."""

from collections.abc import Iterable
from typing import NewType, final

from yalin.runtime.interface import Token

_Tables = NewType("_Tables", object)

def load(data: bytes, /) -> _Tables:
    """Checks all of a model file but its checksum. A ValueError names the damage."""

@final
class Engine:
    """Implements `yalin.runtime.interface.Engine`. The named arguments are those of `Settings`."""

    def __new__(
        cls,
        tables: _Tables,
        token_type: type[Token],
        /,
        depth: str,
        fold: bool,
        lexicon: bool,
        stopwords: Iterable[str] | None,
        fixed: Iterable[tuple[str, str]],
        roots: Iterable[str],
        prefix: int,
        cache_size: int,
    ) -> Engine: ...
    def normalize(self, text: str, /) -> str: ...
    def term(self, word: str, /) -> str: ...
    def term_list(self, words: Iterable[str], /) -> list[str]: ...
    def is_stopword(self, word: str, /) -> bool: ...
    def spans(self, text: str, /) -> list[tuple[int, int]]: ...
    def terms(self, text: str, /) -> list[str]: ...
    def tokens(self, text: str, /) -> list[Token]: ...
