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

# Raise this when the fields, or the way that documents are read into them, change.
FORMAT = 1
_LOCK = "yalin-index.lock"


@contextmanager
def index_folder(kept: Path | None, warn: Callable[[str], None]) -> Iterator[Path]:
    """A folder that this run alone may write an index in: `kept`, or else a temporary one."""
    if kept is None:
        with TemporaryDirectory(prefix="yalin-") as temporary:
            yield Path(temporary)
        return
    _claim(kept)
    with locked(kept / _LOCK, lambda: warn(f"waiting for another run that is using {kept}")):
        _check_format(kept)
        try:
            yield kept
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


def _check_format(folder: Path) -> None:
    marker = folder / INDEX_MARKER
    if not marker.stat().st_size:
        marker.write_text(json.dumps({"format": FORMAT}) + "\n", encoding="utf-8")
    try:
        found = json.loads(marker.read_bytes())["format"]
    except (ValueError, KeyError, TypeError) as error:
        raise damaged(folder, f"{marker.name} names no format") from error
    if found != FORMAT:
        raise InputError(
            f"{folder}: the index has format {found}, and this yalin reads format {FORMAT}; "
            "upgrade yalin, or delete that folder to index again"
        )
