"""The documents themselves: checked on their way in, and stored as JSON under a number."""

from __future__ import annotations

import json
from collections.abc import Iterable, Iterator, Mapping
from numbers import Integral
from sqlite3 import Connection, DatabaseError
from typing import Any, NamedTuple

from yalin.errors import InputError

Id = str | int
Texts = str | Mapping[str, str | None]

TABLES = (
    "CREATE TABLE documents (number INTEGER PRIMARY KEY, id TEXT NOT NULL UNIQUE, metadata)",
    # Apart, so that a filter reads no text.
    "CREATE TABLE texts (number INTEGER PRIMARY KEY, fields)",
)

_to_json = json.JSONEncoder(ensure_ascii=False, allow_nan=False, separators=(",", ":")).encode
_LISTED = "SELECT value FROM json_each(?)"


class Document(NamedTuple):
    id: Id
    fields: dict[str, str]
    metadata: dict[str, Any]

    @property
    def text(self) -> str:
        """The texts of the fields, a line apart."""
        return "\n".join(self.fields.values())


class Entry(NamedTuple):
    """A checked document, with its id and metadata as they are stored."""

    key: str
    fields: dict[str, str]
    metadata: bytes


def make_entry(id: object, texts: object, metadata: object, names: Iterable[str]) -> Entry:
    key, fields = key_of(id), _checked_fields(id, texts, list(names))
    if metadata is None:
        return Entry(key, fields, b"{}")
    if not isinstance(metadata, Mapping) or not all(isinstance(name, str) for name in metadata):
        raise InputError(
            f"the metadata of document {id!r} must be a dict with strings for keys, "
            f"not {metadata!r:.60}"
        )
    return Entry(key, fields, encode(dict(metadata), f"the metadata of document {id!r}"))


def key_of(id: object) -> str:
    """As JSON, so that 7 and "7" stay apart."""
    if isinstance(id, str):
        return json.dumps(id)
    if isinstance(id, Integral) and not isinstance(id, bool):
        return str(int(id))
    raise InputError(f"a document's id must be a string or a whole number, not {id!r:.60}")


def encode(value: object, name: str = "it") -> bytes:
    """Strings can hold halves of surrogate pairs, which SQLite's text cannot."""
    try:
        return _to_json(value).encode("utf-8", "surrogatepass")
    except (TypeError, ValueError, RecursionError) as error:
        raise InputError(f"{name} cannot be stored as JSON: {error}") from None


def decode(stored: bytes | str) -> Any:
    try:
        return json.loads(
            stored if isinstance(stored, str) else stored.decode("utf-8", "surrogatepass")
        )
    except (ValueError, AttributeError) as error:  # SQLite has no checksums
        raise DatabaseError(f"stored text cannot be read: {error}") from error


def _checked_fields(id: object, texts: object, names: list[str]) -> dict[str, str]:
    if isinstance(texts, str) and len(names) == 1:
        return {names[0]: texts}
    if not isinstance(texts, Mapping):
        kinds = "a string or a dict" if len(names) == 1 else f"a dict of {', '.join(names)}"
        raise InputError(f"document {id!r} must be {kinds}, not {texts!r:.60}")
    for name, text in texts.items():
        if name not in names:
            raise InputError(
                f"document {id!r} has the field {name!r}, and the index has {', '.join(names)}: "
                "what is not to be searched belongs in its metadata"
            )
        if text is not None and not isinstance(text, str):
            raise InputError(f"the {name} of document {id!r} must be a string, not {text!r:.60}")
    return {name: texts[name] for name in names if texts.get(name) is not None}


class Documents:
    def __init__(self, connection: Connection) -> None:
        self._connection = connection

    def numbers_of(self, keys: Iterable[str]) -> dict[str, int]:
        query = f"SELECT id, number FROM documents WHERE id IN ({_LISTED})"
        return dict(self._connection.execute(query, [json.dumps(list(keys))]).fetchall())

    def get(self, number: int) -> Document:
        query = (
            "SELECT id, fields, metadata FROM documents JOIN texts USING (number) WHERE number = ?"
        )
        if not (row := self._connection.execute(query, [number]).fetchone()):
            raise DatabaseError("its terms and documents do not agree")
        return Document(decode(row[0]), decode(row[1]), decode(row[2]))

    def fields_of(self, numbers: Iterable[int]) -> dict[int, dict[str, str]]:
        query = f"SELECT number, fields FROM texts WHERE number IN ({_LISTED})"
        rows = self._connection.execute(query, [json.dumps(list(numbers))]).fetchall()
        return {number: decode(fields) for number, fields in rows}

    def metadata_of(self, numbers: Iterable[int]) -> Iterator[tuple[int, dict[str, Any]]]:
        query = f"SELECT number, metadata FROM documents WHERE number IN ({_LISTED})"
        rows = self._connection.execute(query, [json.dumps(list(numbers))]).fetchall()
        return ((number, decode(metadata)) for number, metadata in rows)

    def numbers_between(self, first: int, end: int) -> list[int]:
        query = "SELECT number FROM documents WHERE number >= ? AND number < ?"
        return [number for (number,) in self._connection.execute(query, [first, end]).fetchall()]

    def listed(self, prefix: str, after: str, limit: int) -> list[tuple[str, bytes]]:
        """Keys above `after` in their order, each with its stored metadata."""
        start = key_of(prefix)[:-1] if prefix else ""
        query = "SELECT id, metadata FROM documents WHERE id > ? AND id < ? ORDER BY id LIMIT ?"
        return self._connection.execute(
            query, [max(start, after), start + "\x80", limit]
        ).fetchall()

    def next_number(self) -> int:
        query = "SELECT coalesce(max(number) + 1, 0) FROM documents"
        return int(self._connection.execute(query).fetchone()[0])

    def put_metadata(self, entries: Mapping[int, Entry]) -> None:
        self._connection.executemany(
            "INSERT INTO documents VALUES (?, ?, ?) ON CONFLICT (number) "
            "DO UPDATE SET metadata = excluded.metadata WHERE metadata != excluded.metadata",
            ((number, entry.key, entry.metadata) for number, entry in entries.items()),
        )

    def put_fields(self, fields: Mapping[int, Mapping[str, str]]) -> None:
        rows = ((number, encode(each)) for number, each in fields.items())
        self._connection.executemany("INSERT OR REPLACE INTO texts VALUES (?, ?)", rows)

    def delete(self, numbers: Iterable[int]) -> None:
        listed = json.dumps(list(numbers))
        for table in ("documents", "texts"):
            self._connection.execute(f"DELETE FROM {table} WHERE number IN ({_LISTED})", [listed])
