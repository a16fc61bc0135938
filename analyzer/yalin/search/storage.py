"""The folder that holds an index: whose it is, its format, and one run in it at a time."""

import json
import os
import shutil
from collections.abc import Callable, Iterator
from contextlib import ExitStack, closing, contextmanager
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from yalin.analyzer import Analyzer
from yalin.errors import EditionError, InputError
from yalin.reading.flaws import Warn
from yalin.reading.folders import INDEX_MARKER
from yalin.search.locking import locked

SQLITE = "sqlite"
WHOOSH = "whoosh"
# The formats that each engine opens, with the one that it writes last. The first release knows no
# engines, and takes any index of format 1 for Whoosh's.
FORMATS = {SQLITE: (2, 3), WHOOSH: (1,)}
_LOCK = "yalin-index.lock"


class IndexFolder:
    """Its `path` may be read at any time, and written only after `for_writing`."""

    def __init__(
        self, path: Path, engine: str, make_copy: Callable[[], Path] | None = None
    ) -> None:
        self.name = self.path = path
        self._make_copy = make_copy
        recorded = _read_marker(path)
        self.engine, found = recorded or (engine, FORMATS[engine][-1])
        self.is_of_old_format = found != FORMATS[self.engine][-1]
        if not recorded:
            self.mark()

    @property
    def is_writable(self) -> bool:
        return self._make_copy is None

    def for_writing(self) -> Path:
        """A read-only folder gives way to a temporary copy."""
        if self._make_copy:
            self.path, self._make_copy = self._make_copy(), None
        return self.path

    def mark(self) -> None:
        """Records the engine and its present format. Whoosh's stays as the first release had it."""
        engine = {} if self.engine == WHOOSH else {"engine": self.engine}
        record = json.dumps({"format": FORMATS[self.engine][-1], **engine}) + "\n"
        written = self.for_writing() / f"{INDEX_MARKER}.new"
        written.write_text(record, encoding="utf-8")
        written.replace(self.path / INDEX_MARKER)


@contextmanager
def index_folder(kept: Path | None, engine: str, warn: Warn) -> Iterator[IndexFolder]:
    """A folder that this run alone may write an index in: `kept`, or else a temporary one.

    Its engine is `engine`, unless another has made an index there.
    """
    with ExitStack() as stack:

        def temporary() -> Path:
            return Path(stack.enter_context(TemporaryDirectory(prefix="yalin-")))

        def copy(original: Path) -> Path:
            warn(f"{original} is read-only and out of date, so a temporary copy is updated")
            location = temporary()
            for path in filter(Path.is_file, original.iterdir()):
                shutil.copyfile(path, location / path.name)
            return location

        if kept is None:
            yield IndexFolder(temporary(), engine)
            return
        if _is_read_only(kept):
            folder = IndexFolder(kept, engine, partial(copy, kept))
        else:
            _claim(kept)
            waiting = f"waiting for another run that is using {kept}"
            stack.enter_context(locked(kept / _LOCK, partial(warn, waiting)))
            folder = IndexFolder(kept, engine)
        try:
            yield folder
        except EditionError as error:
            raise EditionError(f"{kept}: {error}; to index again, delete that folder") from error


def _is_read_only(folder: Path) -> bool:
    if not (folder / INDEX_MARKER).is_file():
        return False
    by_effective_user = os.access in os.supports_effective_ids
    # Another run may delete a file meanwhile, which is no sign of anything.
    return any(
        not os.access(path, os.W_OK, effective_ids=by_effective_user) and path.exists()
        for path in (folder, *folder.iterdir())
    )


def continued_options(options: dict[str, Any], kept: Analyzer) -> dict[str, Any]:
    """A run keeps the language and edition of the index's analyzer, `kept`, unless it names any."""
    language = options.get("language") or kept.options["language"]
    edition = options.get("edition")
    if edition is None and language == kept.options["language"]:  # each counts its own editions
        edition = kept.edition
    return {**options, "language": language, "edition": edition}


def damaged(folder: Path, sign: str) -> InputError:
    return InputError(f"{folder}: the index is damaged ({sign}); delete that folder to index again")


def _claim(folder: Path) -> None:
    """The marker is the first file written, so an index folder is never without it."""
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder}: is a file; --index needs a new or empty folder")
    folder.mkdir(parents=True, exist_ok=True)
    if any(folder.iterdir()) and not (folder / INDEX_MARKER).is_file():
        raise InputError(
            f"{folder}: holds files that are not an index made by yalin search; "
            "--index needs a new or empty folder"
        )
    (folder / INDEX_MARKER).touch()


def recorded_engine(folder: Path) -> str | None:
    """The engine that made the index in `folder`, or None if there is none yet."""
    recorded = _read_marker(folder)
    return recorded[0] if recorded else None


def _read_marker(folder: Path) -> tuple[str, int] | None:
    marker = folder / INDEX_MARKER
    if not marker.is_file() or not (text := marker.read_bytes()):
        return None
    try:
        record = json.loads(text)
        found, engine = record["format"], str(record.get("engine", WHOOSH))
    except (ValueError, KeyError, TypeError) as error:
        raise damaged(folder, f"{marker.name} names no format") from error
    if engine not in FORMATS:
        lack = f"was made by the engine {engine}, which this yalin lacks"
    elif found not in FORMATS[engine]:
        lack = (
            f"has format {found}, and this yalin writes format {FORMATS[engine][-1]} for {engine}"
        )
    else:
        return engine, found
    raise InputError(
        f"{folder}: the index {lack}; upgrade yalin, or delete that folder to index again"
    )


def has_fts5() -> bool:
    try:
        import sqlite3
    except ImportError:
        return False
    with closing(sqlite3.connect(":memory:")) as connection:
        try:
            connection.execute("CREATE VIRTUAL TABLE trial USING fts5(text)")
        except sqlite3.OperationalError:
            return False
    return True
