"""The one folder walker. It names all that it passes over."""

import hashlib
import os
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import NamedTuple, TypeVar

from yalin.errors import InputError
from yalin.extras import MissingExtraError
from yalin.reading.files import KINDS, check_library, stream_parts, stream_text
from yalin.reading.flaws import Flaw
from yalin.reading.flaws import Warn as Warn
from yalin.reading.parts import Part

INDEX_MARKER = "yalin-index.json"  # in each folder that holds an index, and no documents

# Office keeps a ~$ file beside each one that is open. Windows hides it.
_HIDDEN_PREFIXES = (".", "~$")
_HIDDEN_NAMES = ("thumbs.db", "desktop.ini", "__macosx")

# Raise it when the readers give other parts than before, so that kept indexes read files again.
_READING = 3

_T = TypeVar("_T")


class Source(NamedTuple):
    path: Path
    name: str  # relative to the folder, so that an index survives the folder's moving
    size: int
    key: str  # changes with the name, the bytes, or the way that they are read


def walk(folder: Path, warn: Warn) -> Iterator[Path]:
    """The regular files in `folder` and below it, in the order of their names."""
    pending = sorted(folder.iterdir(), reverse=True)
    while pending:
        path = pending.pop()
        try:
            if (path / INDEX_MARKER).is_file():
                continue
            if is_hidden(path):
                warn(f"skipped {path}: hidden")
            elif path.is_file():
                yield path
            elif not path.is_dir():
                warn(f"skipped {path}: not a regular file")
            elif path.is_symlink():
                warn(f"skipped {path}: a link to a folder")
            else:
                pending += sorted(path.iterdir(), reverse=True)
        except OSError as error:
            warn(f"skipped {path}: {error.strerror}")


def is_hidden(path: Path) -> bool:
    return path.name.startswith(_HIDDEN_PREFIXES) or path.name.lower() in _HIDDEN_NAMES


def find_documents(folder: Path, warn: Warn) -> list[Path]:
    """The files under `folder` of a kind that can be read. `folder` may be a single file."""
    if not folder.exists():
        raise InputError(f"{folder}: no such {'file' if folder.suffix else 'folder'}")
    if not folder.is_dir() and not folder.is_file():
        raise InputError(f"{folder}: not a regular file")
    found, without_library = [], []
    for path in walk(folder, warn) if folder.is_dir() else [folder]:
        if path.suffix.lower() not in KINDS:
            warn(f"skipped {path}: its kind is not one of {' '.join(KINDS)}")
        elif missing := _missing_extra(path):
            without_library.append((path, missing))
        else:
            found.append(path)
    if without_library:
        (first, missing), *others = without_library
        files = f"{first} and {len(others):,} more" if others else first
        if not found:
            raise MissingExtraError(f"{files}: {missing}")
        warn(f"skipped {files}: {missing}")
    return found


def _missing_extra(path: Path) -> MissingExtraError | None:
    try:
        check_library(path)
    except MissingExtraError as error:
        return error
    return None


def find_sources(folder: Path, encoding: str | None, warn: Warn) -> list[Source]:
    """As `find_documents`, with what an index needs to notice a change."""
    sources = []
    for path in find_documents(folder, warn):
        try:
            sources.append(_source(path, path.relative_to(folder).as_posix(), encoding))
        except OSError as error:
            warn(f"skipped {path}: {error.strerror}")
    return sources


def _source(path: Path, name: str, encoding: str | None) -> Source:
    """Hashing the bytes notices the edits that leave a file's size and time as they were."""
    digest = hashlib.sha256(os.fsencode(f"{_READING}\0{name}\0{path.name}\0{encoding or ''}\0"))
    with path.open("rb") as file:
        while block := file.read(1 << 20):
            digest.update(block)
        return Source(path, name, file.tell(), digest.hexdigest())


def read_texts(paths: Iterable[str], encoding: str | None, warn: Warn) -> Iterator[str]:
    """Stream text from files, folders, or "-". A file that is named must be readable."""
    for path in paths:
        if path != "-" and Path(path).is_dir():
            yield from _read_folder(
                Path(path), lambda file: stream_text(file, encoding, warn), warn
            )
        else:
            yield from stream_text(path, encoding, warn)


def read_parts(path: Path, encoding: str | None, warn: Warn) -> Iterator[Part]:
    """Stream the parts of a file, which must be readable, or of the files in a folder."""

    def read(file: Path) -> Iterator[Part]:
        for item in stream_parts(file, encoding):
            if isinstance(item, Flaw):
                warn(item.message(file))
            else:
                yield item

    if not path.exists():
        raise InputError(f"{path}: no such file or folder")
    return _read_folder(path, read, warn) if path.is_dir() else read(path)


def _read_folder(folder: Path, read: Callable[[Path], Iterator[_T]], warn: Warn) -> Iterator[_T]:
    files = find_documents(folder, warn)
    if not files:
        raise InputError(f"{folder}: holds no file that ends in {', '.join(KINDS)}")
    failures = 0
    for file in files:
        try:
            yield from read(file)
        except InputError as error:
            failures += 1
            warn(f"skipped {error}")
    if failures == len(files):
        raise InputError(f"{folder}: no file could be read")
