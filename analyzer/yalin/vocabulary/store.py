"""Written words with their counts of documents, in two tables on a given SQLite connection."""

from __future__ import annotations

import json
import sqlite3
import threading
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

from yalin.analyzer import Analyzer
from yalin.vocabulary.forms import forms_of, words_in
from yalin.vocabulary.habits import habits_of
from yalin.vocabulary.sounds import SoundKeys

# Counts wait in memory until they are of this many distinct words.
_MOST_WAITING = 100_000
_AFTER_ANY_LETTER = "\U0010ffff"

_TABLES = (
    """CREATE TABLE vocabulary_words (
        folded TEXT NOT NULL, word TEXT NOT NULL, stem TEXT NOT NULL, sound TEXT NOT NULL,
        documents INTEGER NOT NULL, PRIMARY KEY (folded, word)
    ) WITHOUT ROWID""",
    "CREATE INDEX vocabulary_by_stem ON vocabulary_words (stem)",
    "CREATE INDEX vocabulary_by_sound ON vocabulary_words (sound, stem)",
    # The rules of the sound keys are stored, so that a change to typing.txt spoils no file.
    """CREATE TABLE vocabulary_totals (
        documents INTEGER NOT NULL, words INTEGER NOT NULL, sounds TEXT NOT NULL
    )""",
)
_ENTRY = "word, folded, stem, documents"
_EACH = "json_each(?) AS wanted CROSS JOIN vocabulary_words"


class Entry(NamedTuple):
    word: str  # in lower case, with its Turkish letters
    folded: str
    stem: str
    documents: int


def by_stem(entries: Iterable[Entry]) -> dict[str, list[Entry]]:
    families: dict[str, list[Entry]] = {}
    for entry in entries:
        families.setdefault(entry.stem, []).append(entry)
    return families


def commonest(entries: Iterable[Entry]) -> Entry:
    return max(entries, key=lambda entry: entry.documents)


def documents_of(entries: Iterable[Entry]) -> int:
    """A document that has two of the words counts twice."""
    return sum(entry.documents for entry in entries)


class Totals(NamedTuple):
    documents: int
    words: int  # the sum of every word's count of documents


class WordStore:
    """It never begins or ends a transaction, and keeps no counts between calls.

    `analyzer` gives folded stems, and must be the same whenever the tables are opened.
    """

    def __init__(self, connection: sqlite3.Connection, analyzer: Analyzer) -> None:
        self._connection = connection
        # Each look-up takes it, so threads may share the connection if writers take it too.
        self.lock = threading.RLock()
        self.forms = forms_of(analyzer)
        try:
            (sounds,) = connection.execute("SELECT sounds FROM vocabulary_totals").fetchone()
            self.sound_keys = SoundKeys(json.loads(sounds))
        except (ValueError, TypeError, AttributeError) as error:  # SQLite has no checksums
            raise sqlite3.DatabaseError("its rules of sounds cannot be read") from error

    @classmethod
    def create(cls, connection: sqlite3.Connection, analyzer: Analyzer) -> WordStore:
        for statement in _TABLES:
            connection.execute(statement)
        sounds = json.dumps(habits_of(analyzer.language).sounds)
        connection.execute("INSERT INTO vocabulary_totals VALUES (0, 0, ?)", [sounds])
        return cls(connection, analyzer)

    @contextmanager
    def changes(self) -> Iterator[Changes]:
        """Takes documents that come and go. After an error, roll the transaction back."""
        changes = Changes(self)
        yield changes
        changes.flush()

    def write(self, counts: dict[str, int], documents: int) -> None:
        """Adds to each word's count and to the count of documents. A word at 0 is dropped."""
        words = sorted(word for word, count in counts.items() if count)
        folded = self.forms.key("\n".join(words)).split("\n") if words else []
        stems, sounds = self.forms.stem_each(words), self.sound_keys.of_each(folded)
        self._connection.executemany(
            "INSERT INTO vocabulary_words VALUES (?, ?, ?, ?, ?) ON CONFLICT (folded, word) "
            "DO UPDATE SET documents = documents + excluded.documents",
            zip(folded, words, stems, sounds, map(counts.get, words), strict=True),
        )
        self._connection.executemany(
            "DELETE FROM vocabulary_words WHERE folded = ? AND word = ? AND documents <= 0",
            (key for key in zip(folded, words, strict=True) if counts[key[1]] < 0),
        )
        self._connection.execute(
            "UPDATE vocabulary_totals SET documents = documents + ?, words = words + ?",
            [documents, sum(counts.values())],
        )

    def __len__(self) -> int:
        return int(self._rows("SELECT count(*) FROM vocabulary_words")[0][0])

    def totals(self) -> Totals:
        return Totals(*self._rows("SELECT documents, words FROM vocabulary_totals")[0])

    def spelt(self, folded: Iterable[str]) -> list[Entry]:
        """The words that fold to one of these."""
        return self._entries(f"SELECT {_ENTRY} FROM {_EACH} ON folded = value", _listed(folded))

    def with_stems(self, stems: Iterable[str]) -> list[Entry]:
        return self._entries(f"SELECT {_ENTRY} FROM {_EACH} ON stem = value", _listed(stems))

    def starting(self, prefixes: Iterable[str], limit: int) -> list[Entry]:
        """The commonest words that start with one of these folded letters."""
        return self._entries(
            f"SELECT DISTINCT {_ENTRY} FROM {_EACH} ON folded BETWEEN value AND value || ? "
            "ORDER BY documents DESC, word LIMIT ?",
            _listed(prefixes),
            _AFTER_ANY_LETTER,
            limit,
        )

    def starting_with(self, prefix: str, shortest: int, longest: int) -> list[Entry]:
        return self._entries(
            f"SELECT {_ENTRY} FROM vocabulary_words WHERE folded BETWEEN ? AND ? "
            "AND length(folded) BETWEEN ? AND ?",
            *(prefix, prefix + _AFTER_ANY_LETTER, shortest, longest),
        )

    def sounding(self, sounds: Iterable[str], shortest: int, longest: int) -> list[Entry]:
        """The words of these lengths that have one of these `sound_keys`."""
        return self._entries(
            f"SELECT {_ENTRY} FROM {_EACH} ON sound = value WHERE length(folded) BETWEEN ? AND ?",
            *(_listed(sounds), shortest, longest),
        )

    def stems_sounding(self, sound: str, shortest: int, longest: int) -> list[str]:
        """The stems of these lengths whose words' keys start with `sound`."""
        rows = self._rows(
            "SELECT DISTINCT stem FROM vocabulary_words INDEXED BY vocabulary_by_sound "
            "WHERE sound BETWEEN ? AND ? AND length(stem) BETWEEN ? AND ?",
            *(sound, sound + _AFTER_ANY_LETTER, shortest, longest),
        )
        return [stem for (stem,) in rows]

    def _entries(self, statement: str, *values: object) -> list[Entry]:
        return list(map(Entry._make, self._rows(statement, *values)))

    def _rows(self, statement: str, *values: object) -> list[Any]:
        with self.lock:
            return self._connection.execute(statement, values).fetchall()


class Changes:
    """Each text is all of one document. One that is removed must be as it was added."""

    def __init__(self, store: WordStore) -> None:
        self._store = store
        self._tokens = store.forms.tokens
        self._counts: Counter[str] = Counter()
        self._documents = 0

    def add(self, text: str) -> None:
        self._counts.update(set(self._tokens(text)))
        self._counted(1)

    def remove(self, text: str) -> None:
        self._counts.subtract(set(self._tokens(text)))
        self._counted(-1)

    def _counted(self, documents: int) -> None:
        self._documents += documents
        if len(self._counts) >= _MOST_WAITING:
            self.flush()

    def flush(self) -> None:
        words: dict[str, int] = {}
        for token, count in self._counts.items():
            for word in words_in(token):
                words[word] = words.get(word, 0) + count
        if words or self._documents:
            self._store.write(words, self._documents)
        self._counts, self._documents = Counter(), 0


def _listed(values: Iterable[str]) -> str:
    return json.dumps(list(values))
