"""The SQLite engine of `yalin search`: an `Index` that has a document for each part of a file."""

import hashlib
import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any

from yalin.analyzer import Analyzer
from yalin.errors import YalinError
from yalin.index.api import Index
from yalin.index.database import DamagedIndexError
from yalin.index.settings import Settings
from yalin.reading.flaws import Flaw
from yalin.reading.folders import Source
from yalin.search import explaining, format_2
from yalin.search.changes import Changes, Folder, Indexed, Reading
from yalin.search.entries import Fields, entries_of
from yalin.search.planning import PartPlanner
from yalin.search.storage import IndexFolder, continued_options, damaged

DATABASE = "parts.sqlite"
_NEXT_DATABASE = "parts-next.sqlite"
_FILES = "files"  # the property that has each file's key and flaws


class PartIndex(Index):
    part_fields = Fields()

    @property
    def analyzer(self) -> Analyzer:
        return self._settings.analyzer

    def explain(self, sources: list[Source], file: str, text: str, asked: dict[str, Any]) -> str:
        return str(explaining.explain(self, sources, file, text, asked))

    def __enter__(self) -> "PartIndex":
        return self

    def _use(self, settings: Settings) -> None:
        super()._use(settings)
        self._planner = PartPlanner(settings.layers, self.part_fields)


@contextmanager
def open_sqlite(kept: IndexFolder, options: dict[str, Any], folder: Folder) -> Iterator[PartIndex]:
    """The index in `kept`, made or brought into step with `folder`."""
    try:
        earlier = _earlier_analyzer(kept)
        options = continued_options(options, earlier) if earlier else options
        if kept.is_of_old_format or earlier != Settings.given(None, None, **options).analyzer:
            _build_anew(kept, options, folder)
        else:
            _bring_into_step(kept, folder)
        with PartIndex(kept.path / DATABASE) as index:
            yield index
    except DamagedIndexError as error:
        raise damaged(kept.name, str(error.sign)) from error
    except (YalinError, OSError, MemoryError):
        raise
    except Exception as error:
        raise YalinError(f"the search failed: {type(error).__name__}: {error}") from error


def _earlier_analyzer(kept: IndexFolder) -> Analyzer | None:
    if kept.is_of_old_format:
        return format_2.read_analyzer(kept.for_writing(), kept.name)
    if not (kept.path / DATABASE).exists():
        return None
    with PartIndex(kept.path / DATABASE) as index:
        return index.analyzer


def _build_anew(kept: IndexFolder, options: dict[str, Any], folder: Folder) -> None:
    """Beside the earlier index, which stays whole until this one is."""
    location = kept.for_writing()
    _remove(location, f"{_NEXT_DATABASE}*")  # what a killed run has left
    with (
        PartIndex(location / _NEXT_DATABASE, Fields(), **options) as index,
        folder.changes_since({}) as changes,
    ):
        if changes:
            _write(index, changes)
    (location / _NEXT_DATABASE).replace(location / DATABASE)
    kept.mark()
    _remove(location, f"{format_2.DATABASE}*")


def _remove(location: Path, pattern: str) -> None:
    for path in location.glob(pattern):
        path.unlink()


def _bring_into_step(kept: IndexFolder, folder: Folder) -> None:
    with PartIndex(kept.path / DATABASE) as index:
        files = index.properties.get(_FILES, {})
    indexed = {
        name: Indexed(key, [Flaw(*flaw) for flaw in flaws]) for name, (key, flaws) in files.items()
    }
    with folder.changes_since(indexed) as changes:
        if changes:
            with PartIndex(kept.for_writing() / DATABASE) as index:
                _write(index, changes)


def _write(index: Index, changes: Changes) -> None:
    """In one transaction, so that a killed run changes nothing."""
    with index.batch(), closing(_SeenParts()) as seen:
        files = index.properties.get(_FILES, {})
        for name in changes.outdated:
            del files[name]
        for reading in changes.readings:
            index.add_many(_documents(reading, seen))
            files[reading.source.name] = reading.source.key, reading.flaws
        for name in changes.outdated:
            gone = (id for id in index.ids(prefix=_ids_of(name)) if not seen.has(str(id)))
            index.delete_many(gone)
        index.properties[_FILES] = files


def _ids_of(name: str) -> str:
    """How the ids of a file's parts begin. No file's name has two slashes in a row."""
    return f"{name}//"


def _documents(reading: Reading, seen: "_SeenParts") -> Iterator[tuple[Any, ...]]:
    """A part's id comes from its texts, so a row that has only moved is not analyzed again."""
    name = reading.source.name
    for texts, place in entries_of(reading.parts, Fields()):
        content = "\0".join(texts.values()).encode("utf-8", "surrogatepass")
        digest = hashlib.blake2b(content, digest_size=8).hexdigest()
        yield seen.numbered(_ids_of(name) + digest), texts, {"file": name, **place}


class _SeenParts:
    """The ids that this run has given. They are in a temporary file, so that memory stays flat."""

    def __init__(self) -> None:
        self._connection = sqlite3.connect("")
        self._connection.execute("CREATE TABLE seen (stem PRIMARY KEY, times) WITHOUT ROWID")

    def numbered(self, stem: str) -> str:
        """The next id that begins with `stem`: a file may have the same row several times."""
        execute, key = self._connection.execute, [_key(stem)]
        if execute("INSERT OR IGNORE INTO seen VALUES (?, 1)", key).rowcount:
            return f"{stem}-1"
        execute("UPDATE seen SET times = times + 1 WHERE stem = ?", key)
        return f"{stem}-{self._times(stem)}"

    def has(self, id: str) -> bool:
        stem, _, number = id.rpartition("-")
        return int(number) <= self._times(stem)

    def close(self) -> None:
        self._connection.close()

    def _times(self, stem: str) -> int:
        query = "SELECT coalesce(max(times), 0) FROM seen WHERE stem = ?"
        return int(self._connection.execute(query, [_key(stem)]).fetchone()[0])


def _key(stem: str) -> bytes:
    return stem.encode("utf-8", "surrogatepass")  # a file's name need not be valid text
