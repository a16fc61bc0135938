"""The C runtime, built from analyzer/native."""

from collections.abc import Iterable
from typing import NewType

from yalin.runtime import interface

_Tables = NewType("_Tables", object)

def load(data: bytes, /) -> _Tables:
    """Checks all of a model file but its checksum. A ValueError names the damage."""

def Engine(
    tables: _Tables,
    token_type: type[interface.Token],
    /,
    depth: str,
    fold: bool,
    lexicon: bool,
    stopwords: Iterable[str] | None,
    fixed: Iterable[tuple[str, str]],
    roots: Iterable[str],
    prefix: int,
    cache_size: int,
    splits: bool,
    pairs: bool,
) -> interface.Engine:
    """A class, typed here by its protocol. The named arguments are those of `Settings`."""

def Pass(
    layers: tuple[interface.PassLayer, ...], numbers_terms: bool, cache_size: int, /
) -> interface.Pass:
    """A class, typed here by its protocol. The layers' engines are C's, and all of one model."""
