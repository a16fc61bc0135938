"""`Vocabulary`: the words of some documents, for a host that keeps its own index."""

from __future__ import annotations

import json
import os
import sqlite3
import tempfile
import weakref
from collections.abc import Iterable
from contextlib import closing
from pathlib import Path
from typing import Any

from yalin.analyzer import Analyzer
from yalin.errors import EditionError, InputError, OptionError
from yalin.layering import LAYER_OPTIONS, refuse_later_options
from yalin.vocabulary.store import WordStore

_APPLICATION_ID = 0x79616C56  # yalV
# The tables here and in store.py. A change to them takes the next number, and a migration.
_FORMAT = 1

# Which documents hold each stem, folded and (after this mark) as it is spelt. It keeps no text.
_SPELT = "="
_HOLDERS = """CREATE VIRTUAL TABLE holders USING fts5(
    stems, content='', detail=none, columnsize=0, tokenize="ascii tokenchars '_'',.+#='"
)"""


class Vocabulary:
    """The written words of some documents, with their counts: what corrects and completes a query.

    Give it to a host as `vocabulary=`. It only adds to a query, so one that lacks the newest
    documents loses no hit. It lives in memory, can be pickled, and shared between threads.

    Args:
        texts: One string for each document.
        options: Those of the index's `Analyzer`, such as `language`, `edition` and `protected`.
    """

    def __init__(self, texts: Iterable[str] = (), **options: Any) -> None:
        for name in LAYER_OPTIONS:
            if name in options:
                raise OptionError(f"Vocabulary sets {name} itself")
        analyzer = Analyzer(**options)
        connection = _in_memory()
        with connection:
            connection.execute(f"PRAGMA application_id = {_APPLICATION_ID}")
            connection.execute(f"PRAGMA user_version = {_FORMAT}")
            connection.execute(_HOLDERS)
            connection.execute("CREATE TABLE settings (options TEXT NOT NULL)")
            connection.execute("INSERT INTO settings VALUES (?)", [json.dumps(analyzer.options)])
            WordStore.create(connection, analyzer)
        self._open(connection)
        self.add(texts)

    def _open(self, connection: sqlite3.Connection) -> None:
        options = json.loads(connection.execute("SELECT options FROM settings").fetchone()[0])
        refuse_later_options(options)
        self._connection = connection
        self.analyzer = Analyzer(**options)
        self._unfolded = Analyzer(**{**self.analyzer.options, "fold": False})
        self.words = WordStore(connection, self.analyzer)
        weakref.finalize(self.words, connection.close)

    def add(self, texts: Iterable[str] | str) -> None:
        """Adds one document or many. After an error, none of them is added."""
        if isinstance(texts, bytes) or not isinstance(texts, Iterable):
            raise InputError(f"texts must be a string or a list of strings, not {texts!r:.60}")
        with self.words.lock, self._connection, self.words.changes() as changes:
            first = self.count_documents() + 1
            for number, text in enumerate([texts] if isinstance(texts, str) else texts, first):
                if not isinstance(text, str):
                    raise InputError(f"each text must be a string, not {text!r:.60}")
                changes.add(text)
                stems = " ".join([*self.analyzer.index_terms(text), *self._spelt_stems(text)])
                self._connection.execute(
                    "INSERT INTO holders (rowid, stems) VALUES (?, ?)", [number, stems]
                )

    @property
    def is_complete(self) -> bool:
        """False, since it may be behind its index."""
        return False

    def count_documents(self) -> int:
        return self.words.totals().documents

    def count_holding(self, text: str) -> int:
        """The number of documents that hold every word of `text`, in any inflection."""
        return self._count(self.analyzer.query_terms(text))

    def count_spelt(self, word: str, beside: str) -> int:
        """As `count_holding` for both, but `word` must have just these accents: çam, not cam."""
        return self._count([*self._spelt_stems(word), *self.analyzer.query_terms(beside)])

    def _spelt_stems(self, text: str) -> list[str]:
        return [_SPELT + stem for stem in self._unfolded.terms(text)]

    def _count(self, terms: list[str]) -> int:
        if not terms:
            return 0
        stems = " ".join(f'"{term}"' for term in terms)
        with self.words.lock:
            found = self._connection.execute("SELECT count(*) FROM holders(?)", [stems])
            return int(found.fetchone()[0])

    def __len__(self) -> int:
        """The number of distinct written words."""
        return len(self.words)

    def __bool__(self) -> bool:
        return True

    def __contains__(self, word: object) -> bool:
        """Whether a document has `word` as it is written, in any case."""
        if not isinstance(word, str):
            return False
        lower = self.words.forms.lower(word)
        return any(entry.word == lower for entry in self.words.spelt([self.words.forms.key(lower)]))

    def __repr__(self) -> str:
        return f"<Vocabulary of {len(self):,} words from {self.count_documents():,} documents>"

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes one file, whole or not at all. It replaces an earlier vocabulary, and no more."""
        target = Path(path).resolve()
        try:
            if target.exists() and target.stat().st_size and not _is_vocabulary(target):
                raise InputError(f"{path} is there already, and is not a vocabulary")
            with tempfile.TemporaryDirectory(dir=target.parent, prefix=".yalin-") as folder:
                written = Path(folder, "vocabulary")
                with self.words.lock, closing(sqlite3.connect(written)) as file:
                    self._connection.backup(file)
                written.replace(target)
        except (OSError, sqlite3.Error) as error:
            raise InputError(f"cannot write {path}: {_cause(error)}") from error

    @classmethod
    def load(cls, path: str | os.PathLike[str]) -> Vocabulary:
        """Reads what `save` wrote into memory. The file is never changed."""
        vocabulary = cls.__new__(cls)
        vocabulary._read(Path(path))
        return vocabulary

    def _read(self, path: Path) -> None:
        try:
            if not _is_vocabulary(path):
                raise InputError(f"{path} is not a vocabulary")
            address = f"{path.resolve().as_uri()}?mode=ro"
            with closing(sqlite3.connect(address, uri=True)) as file:
                if (found := file.execute("PRAGMA user_version").fetchone()[0]) > _FORMAT:
                    raise InputError(f"{path} is from a later yalin; upgrade, or build it again")
                if found != _FORMAT:
                    raise sqlite3.DatabaseError(f"there is no format {found}")
                connection = _in_memory()
                file.backup(connection)
            self._open(connection)
            self._check()
        except (InputError, EditionError):
            raise
        except OSError as error:
            raise InputError(f"cannot read {path}: {_cause(error)}") from error
        except (sqlite3.Error, ValueError, TypeError, AttributeError) as error:
            raise InputError(f"{path} is damaged ({error}); build it again") from error

    def _check(self) -> None:
        """Reads every table, so that damage shows now and not in some later query."""
        with self._connection as connection:
            if (fault := connection.execute("PRAGMA integrity_check(1)").fetchone()[0]) != "ok":
                raise sqlite3.DatabaseError(fault)
            connection.execute("INSERT INTO holders (holders) VALUES ('integrity-check')")
        self.words.totals()
        self.words.starting([""], 1)
        self.words.stems_sounding("a", 0, 0)

    # Python 3.10 can copy a database only through a file.
    def __getstate__(self) -> bytes:
        with tempfile.TemporaryDirectory() as folder:
            self.save(path := Path(folder, "vocabulary"))
            return path.read_bytes()

    def __setstate__(self, saved: bytes) -> None:
        with tempfile.TemporaryDirectory() as folder:
            (path := Path(folder, "vocabulary")).write_bytes(saved)
            self._read(path)


def _in_memory() -> sqlite3.Connection:
    return sqlite3.connect(":memory:", check_same_thread=False)


def _is_vocabulary(path: Path) -> bool:
    """By the application id in the header of an SQLite file."""
    with path.open("rb") as file:
        return file.read(72)[68:] == _APPLICATION_ID.to_bytes(4, "big")


def _cause(error: Exception) -> str:
    return getattr(error, "strerror", None) or str(error)
