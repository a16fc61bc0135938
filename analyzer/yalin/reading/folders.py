"""Finds the files to index, and names those that it passes over."""

import hashlib
import os
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

from yalin.errors import InputError
from yalin.reading.documents import READERS

Warn = Callable[[str], None]

INDEX_MARKER = "yalin-index.json"  # in each folder that holds an index, and no documents


class Source(NamedTuple):
    path: Path
    name: str  # relative to the folder, so that an index survives the folder's moving
    size: int
    key: str  # changes with the name, the bytes or the encoding to read them in


def find_sources(folder: Path, encoding: str | None, warn: Warn) -> list[Source]:
    """The files under `folder` of a kind that can be read. `folder` may be a single file."""
    if not folder.exists():
        raise InputError(f"{folder}: no such folder")
    sources = []
    for path in _walk(folder, warn) if folder.is_dir() else [folder]:
        if path.suffix.lower() not in READERS:
            warn(f"skipped {path}: its kind is not one of {' '.join(READERS)}")
        elif not path.is_file():
            warn(f"skipped {path}: not a regular file")
        else:
            try:
                sources.append(_source(path, path.relative_to(folder).as_posix(), encoding))
            except OSError as error:
                warn(f"skipped {path}: {error.strerror}")
    return sources


def _walk(folder: Path, warn: Warn) -> Iterator[Path]:
    pending = sorted(folder.iterdir(), reverse=True)
    while pending:
        path = pending.pop()
        try:
            if (path / INDEX_MARKER).is_file():
                continue
            if path.name.startswith("."):
                warn(f"skipped {path}: hidden")
            elif not path.is_dir():
                yield path
            elif path.is_symlink():
                warn(f"skipped {path}: a link to a folder")
            else:
                pending += sorted(path.iterdir(), reverse=True)
        except OSError as error:
            warn(f"skipped {path}: {error.strerror}")


def _source(path: Path, name: str, encoding: str | None) -> Source:
    """Hashing the bytes notices the edits that leave a file's size and time as they were."""
    digest = hashlib.sha256(os.fsencode(f"{name}\0{encoding or ''}\0"))
    with path.open("rb") as file:
        while block := file.read(1 << 20):
            digest.update(block)
        return Source(path, name, file.tell(), digest.hexdigest())
