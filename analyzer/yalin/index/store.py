"""All of an index's tables, as one transaction sees them."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import ExitStack
from functools import cached_property
from itertools import count
from sqlite3 import Connection, DatabaseError

from yalin.errors import InputError
from yalin.index import documents
from yalin.index.documents import Documents, Entry
from yalin.index.heads import Heads
from yalin.index.postings import BLOCK_SIZE, Postings, StoredLayers
from yalin.index.settings import Settings
from yalin.vocabulary.store import Changes, WordStore

_APPLICATION_ID = int.from_bytes(b"YALN", "big")
# The tables here and in vocabulary/store.py, and the rows of postings.py. A change to any of them
# takes the next number, and a migration.
_FORMAT = 1
# Changes wait in memory until they have so many characters, counting some for each document.
_MOST_WAITING = 500_000
_COST_OF_A_DOCUMENT = 100

_Fields = Mapping[int, Mapping[str, str]]


def stored_settings(connection: Connection, name: str) -> str | None:
    """None for a database that is still empty."""
    try:
        if not connection.execute("SELECT count(*) FROM sqlite_master").fetchone()[0]:
            return None
    except UnicodeDecodeError as error:  # SQLite's own message quotes the damaged bytes
        raise DatabaseError("its list of tables cannot be read") from error
    if connection.execute("PRAGMA application_id").fetchone()[0] != _APPLICATION_ID:
        raise InputError(f"{name}: is a database, but not one that yalin.Index made")
    if (found := connection.execute("PRAGMA user_version").fetchone()[0]) > _FORMAT:
        raise InputError(f"{name}: the index has format {found}, which needs a newer yalin")
    if found != _FORMAT:
        raise DatabaseError(f"there is no format {found}")
    return str(connection.execute("SELECT max(settings) FROM summary").fetchone()[0])


class Store:
    def __init__(self, connection: Connection, settings: Settings, layers: StoredLayers) -> None:
        self.connection = connection
        self.settings = settings
        self.documents = Documents(connection)
        self.postings = {
            name: Postings(connection, number, layers)
            for number, name in enumerate(settings.fields)
        }
        self.heads = {
            name: Heads(connection, number, layers, settings.analyzer)
            for number, name in enumerate(settings.titles, len(settings.fields))
        }

    @cached_property
    def words(self) -> WordStore:
        return WordStore(self.connection, self.settings.analyzer)

    def create(self) -> None:
        execute = self.connection.execute
        execute(f"PRAGMA application_id = {_APPLICATION_ID}")
        execute(f"PRAGMA user_version = {_FORMAT}")
        execute("CREATE TABLE summary (settings, documents)")
        execute("INSERT INTO summary VALUES (?, 0)", [self.settings.to_json()])
        execute("CREATE TABLE properties (name TEXT PRIMARY KEY, value)")
        for table in documents.TABLES:
            execute(table)
        for postings in self.postings.values():
            postings.create()
        for heads in self.heads.values():
            heads.create()
        WordStore.create(self.connection, self.settings.analyzer)

    def save_settings(self) -> None:
        self.connection.execute("UPDATE summary SET settings = ?", [self.settings.to_json()])

    def count(self) -> int:
        return int(self.connection.execute("SELECT documents FROM summary").fetchone()[0])

    def blocks(self) -> Iterator[int]:
        """Those that hold a document."""
        query, block = "SELECT min(number) FROM documents WHERE number >= ?", 0
        while (
            first := self.connection.execute(query, [block * BLOCK_SIZE]).fetchone()[0]
        ) is not None:
            yield first // BLOCK_SIZE
            block = first // BLOCK_SIZE + 1


class Writer:
    """Gathers changes, and writes them in bounded rounds. A document keeps its number."""

    def __init__(self, store: Store) -> None:
        self._store = store
        self._waiting: dict[str, Entry | None] = {}
        self._size = 0
        self._word_changes: Changes | None = None
        self._ending = ExitStack()

    def put(self, entry: Entry) -> None:
        self._wait(entry.key, entry, sum(map(len, entry.fields.values())) + len(entry.metadata))

    def delete(self, key: str) -> bool:
        """Whether there was such a document."""
        if key in self._waiting:
            existed = self._waiting[key] is not None
        else:
            existed = bool(self._store.documents.numbers_of([key]))
        self._wait(key, None, 0)
        return existed

    def flush(self) -> None:
        """Makes the tables show every change so far."""
        self._write()
        self._ending.close()
        self._word_changes = None

    def _wait(self, key: str, entry: Entry | None, size: int) -> None:
        self._waiting[key] = entry
        self._size += size + _COST_OF_A_DOCUMENT
        if self._size >= _MOST_WAITING:
            self._write()

    def _write(self) -> None:
        if not self._waiting:
            return
        stored = self._store.documents
        numbers = stored.numbers_of(self._waiting)
        fresh = count(stored.next_number())
        entries = {
            numbers[key] if key in numbers else next(fresh): entry
            for key, entry in self._waiting.items()
            if entry is not None
        }
        before = stored.fields_of(numbers.values())
        after = {number: entry.fields for number, entry in entries.items()}
        # A change of metadata alone, such as a new price, analyzes nothing.
        removed = {number: old for number, old in before.items() if after.get(number) != old}
        added = {number: new for number, new in after.items() if before.get(number) != new}

        stored.delete(before.keys() - after.keys())
        stored.put_metadata(entries)
        stored.put_fields(added)
        if removed or added:
            self._write_terms(removed, added)
        if growth := len(after) - len(before):
            self._store.connection.execute("UPDATE summary SET documents = documents + ?", [growth])
        self._waiting, self._size = {}, 0

    def _write_terms(self, removed: _Fields, added: _Fields) -> None:
        for name, postings in self._store.postings.items():
            postings.remove(_texts_of(name, removed))
            postings.add(_texts_of(name, added))
        for name, heads in self._store.heads.items():
            heads.remove(removed)
            heads.add(_texts_of(name, added))
        if self._word_changes is None:
            self._word_changes = self._ending.enter_context(self._store.words.changes())
        for fields in removed.values():
            self._word_changes.remove("\n".join(fields.values()))
        for fields in added.values():
            self._word_changes.add("\n".join(fields.values()))


def _texts_of(name: str, documents: _Fields) -> dict[int, str]:
    return {number: fields[name] for number, fields in documents.items() if fields.get(name)}
