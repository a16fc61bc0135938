"""The folder that holds an index: whose it is, its format, and one run in it at a time."""

import json
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from yalin.analyzer import Analyzer
from yalin.errors import EditionError, InputError
from yalin.reading.folders import INDEX_MARKER
from yalin.search.locking import locked

SQLITE = "sqlite"
WHOOSH = "whoosh"
# Raise one when the fields, or the way that documents are read into them, change. The first release
# knows no engines, and takes any index of format 1 for Whoosh's.
FORMATS = {SQLITE: 2, WHOOSH: 1}
_LOCK = "yalin-index.lock"


@contextmanager
def index_folder(
    kept: Path | None, engine: str, warn: Callable[[str], None]
) -> Iterator[tuple[Path, str]]:
    """A folder that this run alone may write an index in: `kept`, or else a temporary one.

    With it comes its engine, which is `engine` unless another has made an index there.
    """
    if kept is None:
        with TemporaryDirectory(prefix="yalin-") as temporary:
            yield Path(temporary), engine
        return
    _claim(kept)
    with locked(kept / _LOCK, lambda: warn(f"waiting for another run that is using {kept}")):
        engine = _mark(kept, engine)
        try:
            yield kept, engine
        except EditionError as error:
            raise EditionError(f"{kept}: {error}; to index again, delete that folder") from error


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


def _mark(folder: Path, engine: str) -> str:
    """Records the engine, unless another run has. Returns the one that is recorded."""
    if recorded := recorded_engine(folder):
        return recorded
    # Whoosh's marker stays as the first release wrote it.
    marker = {"format": FORMATS[engine], **({} if engine == WHOOSH else {"engine": engine})}
    (folder / INDEX_MARKER).write_text(json.dumps(marker) + "\n", encoding="utf-8")
    return engine


def recorded_engine(folder: Path) -> str | None:
    """The engine that made the index in `folder`, or None if there is none yet."""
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
    elif found != FORMATS[engine]:
        lack = f"has format {found}, and this yalin reads format {FORMATS[engine]} for {engine}"
    else:
        return engine
    raise InputError(
        f"{folder}: the index {lack}; upgrade yalin, or delete that folder to index again"
    )
