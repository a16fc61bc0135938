"""Finds an engine by its name."""

from __future__ import annotations

from typing import Any

from yalin.errors import OptionError
from yalin_eval.custom import import_object
from yalin_eval.engines.base import Engine
from yalin_eval.engines.bm25 import Bm25Engine, SummedEngine
from yalin_eval.engines.index import IndexEngine
from yalin_eval.engines.whoosh import WhooshEngine

_ENGINES = {
    engine.name: engine for engine in (Bm25Engine(), WhooshEngine(), IndexEngine(), SummedEngine())
}


def load_engine(name: str, *, exported: bool = False, **connection: Any) -> Engine:
    """The engine of that name, for `module:Class`, or for a cluster's URL with `connection`."""
    if name.lower().startswith(("http://", "https://")):
        from yalin_eval.engines.cluster import ClusterEngine

        return ClusterEngine(name, exported=exported, **connection)
    if exported:
        raise OptionError("exported rules need a cluster: give its URL as the engine")
    if name.startswith(("postgresql://", "postgres://")):
        from yalin_eval.engines.postgres import PostgresEngine

        return PostgresEngine(name)
    if name == "sqlite":  # some Pythons are built without it
        from yalin_eval.engines.sqlite import SqliteEngine

        return SqliteEngine()
    if name in _ENGINES:
        return _ENGINES[name]
    module, _, attribute = name.partition(":")
    if not all(part.isidentifier() for part in f"{module}.{attribute}".split(".")):
        # The name is not repeated: a mistyped URL may hold a password.
        raise OptionError(
            f"the engine must be {', '.join(_ENGINES)}, sqlite, "
            "an http://, https:// or postgresql:// URL, or module:Class"
        )
    found = import_object(name)
    if not (isinstance(found, type) and issubclass(found, Engine)):
        raise OptionError(f"{name} is not a subclass of yalin_eval.Engine")
    try:
        return found()
    except TypeError as error:
        raise OptionError(f"cannot create {name}: {error}") from error
