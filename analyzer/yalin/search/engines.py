"""Which engine a search runs on."""

from collections.abc import Callable
from contextlib import AbstractContextManager, closing
from pathlib import Path
from typing import Any

from yalin.errors import YalinError
from yalin.extras import MissingExtraError
from yalin.reading.folders import Source, Warn
from yalin.search.querying import Index
from yalin.search.rows import Progress
from yalin.search.storage import SQLITE, WHOOSH, recorded_engine

# Gives the index in a folder, made or brought into step with the sources.
Engine = Callable[
    [Path, dict[str, Any], list[Source], str | None, Warn, Progress], AbstractContextManager[Index]
]

# Whoosh takes about ten seconds over this much text.
_LARGE_FOLDER = 1_000_000


def choose_engine(asked: str | None, kept: Path | None, size: int, warn: Warn) -> str:
    """The engine for `size` bytes of files. A missing one fails here, and claims no folder."""
    if kept and (maker := recorded_engine(kept)):
        if asked not in (None, maker):
            warn(f"{kept} opens with {maker}, which made it; --engine {asked} needs a new folder")
        return maker
    if asked:
        load_engine(asked)
        return asked
    if kept is None:
        return SQLITE if _has_fts5() else WHOOSH
    try:
        load_engine(WHOOSH)
    except MissingExtraError as error:
        raise MissingExtraError(f"{error}; or add --engine sqlite, which needs no extra") from error
    if size >= _LARGE_FOLDER:
        warn(
            f"Whoosh is slow to index {size / 1e6:,.0f} MB; "
            "--engine sqlite, with a new --index folder, is over ten times as fast"
        )
    return WHOOSH


def load_engine(name: str) -> Engine:
    if name == WHOOSH:
        from yalin.search.whoosh_index import open_whoosh

        return open_whoosh
    if not _has_fts5():
        raise YalinError("this Python has no SQLite with FTS5; use another, or --engine whoosh")
    from yalin.search.sqlite_index import open_sqlite

    return open_sqlite


def _has_fts5() -> bool:
    try:
        import sqlite3
    except ImportError:
        return False
    with closing(sqlite3.connect(":memory:")) as connection:
        try:
            connection.execute("CREATE VIRTUAL TABLE trial USING fts5(text)")
        except sqlite3.OperationalError:
            return False
    return True
