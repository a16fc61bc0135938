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
from yalin.layering import STEM
from yalin.reading.flaws import Flaw
from yalin.reading.folders import Source
from yalin.reading.limits import MAX_PART_LENGTH
from yalin.search import explaining, format_2
from yalin.search.changes import Changes, Folder, Indexed, Reading
from yalin.search.entries import Fields, entries_of
from yalin.search.planning import PartPlanner
from yalin.search.storage import IndexFolder, continued_options, damaged

DATABASE = "parts.sqlite"
_NEXT_DATABASE = "parts-next.sqlite"
_FILES = "files"  # the property that has each file's key, flaws and runs of parts
_FIELDS = Fields()
_PARTS_IN_A_RUN = 1000


class PartIndex(Index):
    part_fields = _FIELDS

    @property
    def analyzer(self) -> Analyzer:
        return next(layer.analyzer for layer in self.layers if layer.name == STEM)

    def explain(self, sources: list[Source], file: str, text: str, asked: dict[str, Any]) -> str:
        return str(explaining.explain(self, sources, file, text, asked))

    def __enter__(self) -> "PartIndex":
        return self

    def _new_planner(self) -> PartPlanner:
        return PartPlanner(self.layers, self.part_fields, stopwords_lift=False)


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
        PartIndex(location / _NEXT_DATABASE, _FIELDS, **options) as index,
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
        name: Indexed(file["key"], [Flaw(*flaw) for flaw in file["flaws"]])
        for name, file in files.items()
    }
    with folder.changes_since(indexed) as changes:
        if changes:
            with PartIndex(kept.for_writing() / DATABASE) as index:
                _write(index, changes)


def _write(index: Index, changes: Changes) -> None:
    """In one transaction, so that a killed run changes nothing."""
    with index.batch(), closing(_SeenParts()) as seen:
        files = index.properties.get(_FILES, {})
        earlier = {name: set(files.pop(name)["runs"]) for name in changes.outdated}
        for reading in changes.readings:
            name, key = reading.source.name, reading.source.key
            runs = _add(index, _documents(reading, seen), earlier.get(name, set()))
            files[name] = {"key": key, "flaws": reading.flaws, "runs": runs}
        for name in changes.outdated:
            gone = (id for id in index.ids(prefix=_ids_of(name)) if not seen.has(str(id)))
            index.delete_many(gone)
        index.properties[_FILES] = files


def _add(index: Index, documents: Iterator[tuple[Any, ...]], indexed: set[str]) -> list[str]:
    """Returns a digest of each run of parts. One that is `indexed` is not even compared."""
    digests = []
    for run in _in_runs(documents):
        digests.append(_digest(repr([(id, metadata) for id, _, metadata in run])))
        if digests[-1] not in indexed:
            index.add_many(run)
    return digests


def _in_runs(documents: Iterator[tuple[Any, ...]]) -> Iterator[list[tuple[Any, ...]]]:
    run, length = [], 0
    for document in documents:
        run.append(document)
        length += len(document[1][_FIELDS.text])
        if len(run) == _PARTS_IN_A_RUN or length > MAX_PART_LENGTH:
            yield run
            run, length = [], 0
    yield run


def _digest(text: str) -> str:
    return hashlib.blake2b(_encoded(text), digest_size=8).hexdigest()


def _ids_of(name: str) -> str:
    """How the ids of a file's parts begin. No file's name has two slashes in a row."""
    return f"{name}//"


def _documents(reading: Reading, seen: "_SeenParts") -> Iterator[tuple[Any, ...]]:
    """A part's id comes from its texts, so a row that has only moved is not analyzed again."""
    name = reading.source.name
    for texts, place in entries_of(reading.parts, _FIELDS):
        digest = _digest("\0".join(texts.values()))
        yield seen.numbered(_ids_of(name) + digest), texts, {"file": name, **place}


class _SeenParts:
    """The ids that this run has given. They are in a temporary file, so that memory stays flat."""

    def __init__(self) -> None:
        self._connection = sqlite3.connect("")
        self._connection.execute("CREATE TABLE seen (stem PRIMARY KEY, times) WITHOUT ROWID")

    def numbered(self, stem: str) -> str:
        """The next id that begins with `stem`: a file may have the same row several times."""
        execute, key = self._connection.execute, [_encoded(stem)]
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
        return int(self._connection.execute(query, [_encoded(stem)]).fetchone()[0])


def _encoded(text: str) -> bytes:
    return text.encode("utf-8", "surrogatepass")  # a file's name need not be valid text
