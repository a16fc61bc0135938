"""Connections to an index's database, and its transactions. It knows none of the tables."""

from __future__ import annotations

import os
import sqlite3
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager, nullcontext
from pathlib import Path

from yalin.errors import InputError, YalinError

# How long a writer waits for another program's batch to end.
_WAIT_SECONDS = 60
# The write-ahead log grows to the size of a batch, and is cut back to this afterwards.
_LOG_BYTES = 4 << 20
# How SQLite says that what it stored is not there.
_SIGNS_OF_DAMAGE = (
    "no such",
    "vtable constructor failed",
    "unsupported file format",
    "malformed",
    "Could not decode",
)


class DamagedIndexError(InputError):
    def __init__(self, name: object, sign: object) -> None:
        super().__init__(name, sign)
        self.name, self.sign = name, sign

    def __str__(self) -> str:
        return f"{self.name}: the index is damaged ({self.sign}); delete it and index again"


class Database:
    """A file has a connection for each thread that is using it. Memory has one, used in turns."""

    def __init__(self, path: Path | None) -> None:
        self.path = path
        self.name = "the index in memory" if path is None else str(path)
        # A later change of the working folder must not lead to another file.
        self._file = path and path.resolve()
        self._write_lock = threading.RLock()
        self._in_use = threading.local()
        self._idle: dict[int, list[sqlite3.Connection]] = {}  # by process: none survives a fork
        self._is_closed = False

    @property
    def is_read_only(self) -> bool:
        if self._file is None or not self._file.exists():
            return False
        by_effective_user = os.access in os.supports_effective_ids
        paths = (self._file, self._file.parent)
        return not all(os.access(path, os.W_OK, effective_ids=by_effective_user) for path in paths)

    @contextmanager
    def reading(self) -> Iterator[sqlite3.Connection]:
        """One snapshot. Within this thread's own transaction, it is that transaction."""
        if connection := getattr(self._in_use, "connection", None):
            with self._named_errors():
                yield connection
            return
        turn = self._write_lock if self.path is None else nullcontext()
        with turn, self._transaction("BEGIN") as connection:
            yield connection

    @contextmanager
    def writing(self) -> Iterator[sqlite3.Connection]:
        """One transaction, which an error rolls back."""
        if getattr(self._in_use, "connection", None):
            raise YalinError(f"{self.name}: a filter cannot change the index that it searches")
        if self.is_read_only:
            raise YalinError(f"{self.name}: the index is read-only, so it cannot be changed")
        with self._write_lock, self._transaction("BEGIN IMMEDIATE") as connection:
            yield connection

    def close(self) -> None:
        """A connection that another thread is using closes when that thread is done."""
        self._is_closed = True
        idle = self._idle.get(self._process(), [])
        while idle:
            idle.pop().close()

    @contextmanager
    def _transaction(self, begin: str) -> Iterator[sqlite3.Connection]:
        if self._is_closed:
            raise YalinError(f"{self.name}: the index is closed")
        with self._named_errors(), self._connection() as connection:
            if begin != "BEGIN" and self.path is not None:
                _use_write_ahead_log(connection)
            connection.execute(begin)
            self._in_use.connection = connection
            try:
                yield connection
                connection.commit()
            finally:
                self._in_use.connection = None
                connection.rollback()

    @contextmanager
    def _connection(self) -> Iterator[sqlite3.Connection]:
        idle = self._idle.setdefault(self._process(), [])
        try:
            connection, is_reusable = idle.pop(), True
        except IndexError:
            connection, is_reusable = self._connect()
        try:
            yield connection
        finally:
            if is_reusable and not self._is_closed:
                idle.append(connection)
            else:
                connection.close()

    def _process(self) -> int:
        return 0 if self._file is None else os.getpid()

    def _connect(self) -> tuple[sqlite3.Connection, bool]:
        """With it comes whether it will see later changes."""
        address, is_reusable = ":memory:" if self._file is None else self._file.as_uri(), True
        if self.is_read_only:
            # SQLite cannot make its shared memory in a read-only folder. With no log, no program
            # has the file open for writing, and it can be read without.
            is_reusable = os.path.exists(f"{self._file}-wal")
            address += "?mode=ro" if is_reusable else "?immutable=1"
        connection = sqlite3.connect(
            address, timeout=_WAIT_SECONDS, isolation_level=None, check_same_thread=False, uri=True
        )
        return connection, is_reusable

    @contextmanager
    def _named_errors(self) -> Iterator[None]:
        try:
            yield
        except sqlite3.DatabaseError as error:
            if not _is_from_the_index(error):
                raise
            raise self._diagnosis(error) from error

    def _diagnosis(self, error: sqlite3.DatabaseError) -> YalinError:
        message = str(error)
        if message == "no such module: fts5":
            return YalinError("this Python's SQLite has no FTS5, which an Index needs")
        if "invalid fts5 file format" in message:
            return InputError(f"{self.name}: the index needs a newer SQLite ({message})")
        if message == "file is not a database":
            return DamagedIndexError(self.name, "or it is no index at all")
        # Python raises the base class itself only for a corrupt file.
        if type(error) is sqlite3.DatabaseError or message.startswith(_SIGNS_OF_DAMAGE):
            return DamagedIndexError(self.name, message)
        if message == "database is locked":
            return YalinError(f"{self.name}: another writer has held it for {_WAIT_SECONDS} s")
        return YalinError(f"{self.name}: SQLite cannot use the index: {message}")


def _is_from_the_index(error: BaseException) -> bool:
    """A program may fill an index from a database of its own, whose errors are not ours."""
    trace = error.__traceback__
    while trace and trace.tb_next:
        trace = trace.tb_next
    return bool(trace and trace.tb_frame.f_globals.get("__name__", "").startswith("yalin."))


def _use_write_ahead_log(connection: sqlite3.Connection) -> None:
    """It lets readers go on while one writes. SQLite does not wait for others before the switch."""
    connection.execute(f"PRAGMA journal_size_limit = {_LOG_BYTES}")
    deadline = time.monotonic() + _WAIT_SECONDS
    while True:
        try:
            connection.execute("PRAGMA journal_mode = WAL").fetchall()
            return
        except sqlite3.OperationalError as error:
            if "locked" not in str(error) or time.monotonic() > deadline:
                raise
            time.sleep(0.01)
