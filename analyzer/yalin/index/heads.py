"""The heads of one field's titles. They are indexed as one more field, which only lifts."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from sqlite3 import Connection

from yalin.analyzer import Analyzer
from yalin.index.postings import Postings, StoredLayers
from yalin.titles import head_words


class Heads:
    """Their words are stored, since deleting needs them and a later release may find others."""

    def __init__(
        self, connection: Connection, number: int, layers: StoredLayers, analyzer: Analyzer
    ) -> None:
        self._connection = connection
        self._table = f"heads_{number}"
        self._analyzer = analyzer
        self.postings = Postings(connection, number, layers.of_heads)

    def create(self) -> None:
        self._connection.execute(f"CREATE TABLE {self._table} (number INTEGER PRIMARY KEY, words)")
        self.postings.create()

    def add(self, titles: Mapping[int, str]) -> None:
        found = ((number, head_words(title, self._analyzer)) for number, title in titles.items())
        heads = {number: words for number, words in found if words}
        self._connection.executemany(f"INSERT INTO {self._table} VALUES (?, ?)", heads.items())
        self.postings.add(heads)

    def remove(self, numbers: Iterable[int]) -> None:
        rows = [(number,) for number in numbers]
        query = f"SELECT number, words FROM {self._table} WHERE number = ?"
        self.postings.remove(dict(h for row in rows for h in self._connection.execute(query, row)))
        self._connection.executemany(f"DELETE FROM {self._table} WHERE number = ?", rows)
