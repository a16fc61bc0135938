"""A program's own values, kept in an index's file."""

from __future__ import annotations

import json
from collections.abc import Callable, Iterator, MutableMapping
from contextlib import AbstractContextManager
from typing import Any

from yalin.errors import InputError
from yalin.index.database import Database
from yalin.index.documents import decode, encode


class Properties(MutableMapping[str, Any]):
    """JSON values by name. They change in the same transactions as the documents."""

    def __init__(
        self, database: Database, batch: Callable[[], AbstractContextManager[Any]]
    ) -> None:
        self._database = database
        self._batch = batch

    def __getitem__(self, name: str) -> Any:
        if not (rows := self._run("SELECT value FROM properties WHERE name = ?", _key(name))):
            raise KeyError(name)
        with self._database.reading():  # which names any damage
            return decode(rows[0][0])

    def __setitem__(self, name: str, value: Any) -> None:
        stored = encode(value, f"the property {name!r}")
        with self._batch():
            self._run("INSERT OR REPLACE INTO properties VALUES (?, ?)", _key(name), stored)

    def __delitem__(self, name: str) -> None:
        with self._batch():
            if name not in self:
                raise KeyError(name)
            self._run("DELETE FROM properties WHERE name = ?", _key(name))

    def __iter__(self) -> Iterator[str]:
        return (json.loads(key) for (key,) in self._run("SELECT name FROM properties"))

    def __len__(self) -> int:
        return int(self._run("SELECT count(*) FROM properties")[0][0])

    def _run(self, statement: str, *values: object) -> list[Any]:
        with self._database.reading() as connection:
            return connection.execute(statement, values).fetchall()


def _key(name: object) -> str:
    if not isinstance(name, str):
        raise InputError(f"a property's name must be a string, not {name!r:.60}")
    return json.dumps(name)
