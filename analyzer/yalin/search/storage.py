"""The folder that holds an index: whose it is, its format, and one run in it at a time."""

import json
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from tempfile import TemporaryDirectory

from whoosh.util.filelock import FileLock

from yalin.errors import EditionError, InputError, YalinError

# Raise this when the fields, or the way that documents are read into them, change.
FORMAT = 1
_MARKER = "yalin-index.json"
_LOCK = "yalin-index.lock"


def is_index_folder(folder: Path) -> bool:
    return (folder / _MARKER).is_file()


@contextmanager
def index_folder(kept: Path | None, warn: Callable[[str], None]) -> Iterator[Path]:
    """A folder that this run alone may write an index in: `kept`, or else a temporary one."""
    if kept is None:
        with TemporaryDirectory(prefix="yalin-") as temporary:
            yield Path(temporary)
        return
    _claim(kept)
    # The system drops this lock when its process dies, so a killed run leaves none behind.
    lock = FileLock(str(kept / _LOCK))
    if not lock.acquire():
        warn(f"waiting for another run that is using {kept}")
        lock.acquire(blocking=True)
    try:
        _check_format(kept)
        yield kept
    except EditionError as error:
        raise EditionError(f"{kept}: {error}; to index again, delete that folder") from error
    except (YalinError, OSError):
        raise
    except Exception as error:  # Whoosh meets damage with whatever pickle, struct or zlib raise
        raise InputError(
            f"{kept}: the index is damaged, or was written by another Whoosh package "
            f"({type(error).__name__}); delete that folder to index again"
        ) from error
    finally:
        lock.release()


def _claim(folder: Path) -> None:
    """The marker is the first file written, so an index folder is never without it."""
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder}: is a file; --index needs a new or empty folder")
    folder.mkdir(parents=True, exist_ok=True)
    if any(folder.iterdir()) and not is_index_folder(folder):
        raise InputError(
            f"{folder}: holds files that are not an index made by yalin search; "
            "--index needs a new or empty folder"
        )
    (folder / _MARKER).touch()


def _check_format(folder: Path) -> None:
    marker = folder / _MARKER
    if not marker.stat().st_size:
        marker.write_text(json.dumps({"format": FORMAT}) + "\n", encoding="utf-8")
    found = json.loads(marker.read_bytes())["format"]
    if found != FORMAT:
        raise InputError(
            f"{folder}: the index has format {found}, and this yalin reads format {FORMAT}; "
            "upgrade yalin, or delete that folder to index again"
        )
