"""The SQLite engine of `yalin search`. It needs only the standard library."""

import heapq
import json
import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import closing, contextmanager
from operator import itemgetter
from pathlib import Path
from typing import Any
from weakref import WeakSet

from yalin.errors import InputError, YalinError
from yalin.layering import Layer
from yalin.query import Plan
from yalin.reading.folders import Source, Warn
from yalin.search.querying import Hit, Index
from yalin.search.rows import Progress
from yalin.search.sqlite_ranking import Ranker
from yalin.search.sqlite_tables import decode, terms_table, update_index, vocabulary_table
from yalin.search.storage import damaged

DATABASE = "index.sqlite"
# How SQLite says that what it stored is not there.
_SIGNS_OF_DAMAGE = ("no such", "vtable constructor failed", "unsupported file format", "malformed")


class SqliteIndex:
    def __init__(self, connection: sqlite3.Connection, layers: tuple[Layer, ...]) -> None:
        self.layers = layers
        self._execute = connection.execute
        self._ranker = Ranker(connection, layers)

    def count(self) -> int:
        return self._ranker.documents

    def search(self, plan: Plan, limit: int) -> tuple[Iterable[Hit], int]:
        total = 0

        def counted() -> Iterator[tuple[int, float]]:
            nonlocal total
            for hit in self._ranker.hits(plan):
                total += 1
                yield hit

        best = heapq.nlargest(limit, counted(), key=itemgetter(1))
        return (self._hit(*each) for each in best), total

    def _hit(self, document: int, score: float) -> Hit:
        query = """
            SELECT line, text, (SELECT name FROM sources WHERE last >= id ORDER BY last LIMIT 1)
            FROM documents WHERE id = ?"""
        line, text, name = self._execute(query, [document]).fetchone()
        return Hit(decode(name), line, decode(text), score)

    def has_hits(self, plan: Plan) -> bool:
        return next(self._ranker.hits(plan), None) is not None

    def near_terms(self, layer: Layer, term: str, edits: int, limit: int) -> Iterable[str]:
        table = vocabulary_table(self.layers.index(layer))
        query = f"SELECT term, doc FROM {table} WHERE length(term) BETWEEN ? AND ?"
        letters = set(term)
        near = (
            (distance, -documents, other)
            for other, documents in self._execute(query, [len(term) - edits, len(term) + edits])
            if len(letters.symmetric_difference(other)) <= 2 * edits  # rules out most, cheaply
            and 0 < (distance := _edit_distance(term, other)) <= edits
        )
        return [other for *_, other in heapq.nsmallest(limit, near)]


def _edit_distance(a: str, b: str) -> int:
    """Swapping two neighbours is one edit."""
    earlier: list[int] = []
    above = list(range(len(b) + 1))
    for i in range(len(a)):
        row = [i + 1]
        for j in range(len(b)):
            cost = min(above[j + 1] + 1, row[j] + 1, above[j] + (a[i] != b[j]))
            is_swap = i and j and a[i] == b[j - 1] and a[i - 1] == b[j]
            row.append(min(cost, earlier[j - 1] + 1) if is_swap else cost)
        earlier, above = above, row
    return above[-1]


class _Connection(sqlite3.Connection):
    """Closes its cursors too. One left open holds the file, which Windows then cannot delete."""

    def __init__(self, path: Path) -> None:
        super().__init__(path, isolation_level=None)
        self._cursors: WeakSet[sqlite3.Cursor] = WeakSet()

    def execute(self, sql: str, parameters: Any = (), /) -> sqlite3.Cursor:
        cursor = super().execute(sql, parameters)
        if cursor.description:
            self._cursors.add(cursor)
        return cursor

    def close(self) -> None:
        for cursor in list(self._cursors):
            cursor.close()
        super().close()


@contextmanager
def open_sqlite(
    location: Path,
    options: dict[str, Any],
    sources: list[Source],
    encoding: str | None,
    warn: Warn,
    progress: Progress,
) -> Iterator[Index]:
    """The index in `location`, made or brought into step with `sources`."""
    try:
        with closing(_Connection(location / DATABASE)) as connection:
            if not connection.execute("PRAGMA page_count").fetchone()[0]:
                connection.execute("PRAGMA auto_vacuum = FULL")  # the file shrinks with its folder
            layers = update_index(connection, options, sources, encoding, warn, progress)
            yield SqliteIndex(connection, layers)
    except (YalinError, OSError, MemoryError):
        raise
    except Exception as error:
        raise _diagnosis(location, error) from error


def _diagnosis(location: Path, error: Exception) -> YalinError:
    if _is_damage(error):
        return damaged(location, str(error))
    if "invalid fts5 file format" in str(error):
        return InputError(f"{location}: the index needs a newer SQLite ({error})")
    if isinstance(error, sqlite3.OperationalError):  # a full disk, a lock, a read-only file
        return YalinError(f"{location}: SQLite cannot use the index: {error}")
    try:
        _read_whole(location)
    except (sqlite3.Error, ValueError, TypeError, AttributeError) as failure:
        return damaged(location, str(failure))
    return YalinError(f"the search failed: {type(error).__name__}: {error}")


def _is_damage(error: Exception) -> bool:
    """Python raises the base class itself only for SQLITE_CORRUPT and SQLITE_NOTADB."""
    if isinstance(error, sqlite3.OperationalError):
        return str(error).startswith(_SIGNS_OF_DAMAGE)
    return type(error) is sqlite3.DatabaseError


def _read_whole(location: Path) -> None:
    """SQLite has no checksums, so altered bytes can come to any error. Only reading tells."""
    with closing(_Connection(location / DATABASE)) as connection:
        if not connection.execute("SELECT count(*) FROM sqlite_master").fetchone()[0]:
            return
        for (text,) in connection.execute("SELECT text FROM documents"):
            decode(text)
        (unlisted,) = connection.execute("SELECT count(*) FROM documents").fetchone()
        for name, flaws, size in connection.execute(
            "SELECT name, flaws, last - first + 1 FROM sources"
        ):
            decode(name)
            json.loads(flaws)
            unlisted -= size
        if unlisted:
            raise ValueError("its files and documents do not agree")
        for number, options in connection.execute("SELECT number, options FROM layers").fetchall():
            json.loads(options)
            table = terms_table(int(number))
            connection.execute(f"INSERT INTO {table} ({table}) VALUES ('integrity-check')")
