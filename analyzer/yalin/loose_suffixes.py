"""Suffixes that people type apart from their word: "sgk dan", "5 inci madde"."""

from __future__ import annotations

from functools import lru_cache

from yalin.model import Model
from yalin.runtime import make_engine
from yalin.runtime.interface import Settings


class _LooseSuffixes:
    def __init__(self, model: Model) -> None:
        self._fold = make_engine(model, Settings("surface", fold=True)).normalize
        self._after_word = frozenset(model.strings("loose_suffixes"))
        self._after_number = frozenset(model.strings("loose_number_suffixes"))

    def holds(self, part: str, after: str) -> bool:
        suffixes = self._after_number if after[-1:].isdigit() else self._after_word
        return bool(after) and self._fold(part) in suffixes


_of_model = lru_cache(maxsize=8)(_LooseSuffixes)


def may_be_suffix(part: str, after: str, model: Model) -> bool:
    return _of_model(model).holds(part, after)
