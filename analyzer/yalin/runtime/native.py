"""Builds engines of the C runtime. Importing this fails where the extension was not built."""

from __future__ import annotations

from functools import lru_cache

from yalin import _native
from yalin.model import Model
from yalin.runtime.interface import Engine, Settings, Token


@lru_cache(maxsize=8)
def _native_tables(model: Model) -> _native._Tables:
    try:
        return _native.load(model.data)
    except ValueError as error:
        raise model.damaged(str(error)) from None


def native_engine(model: Model, settings: Settings) -> Engine:
    return _native.Engine(_native_tables(model), Token, **settings._asdict())
