"""A folder with a manifest that names one data file, both replaced in a single step.

Each save writes a data file under a new name, and then renames its manifest over the old one.
Renaming one file is atomic on every system, as replacing a folder is not, and it needs no lock.
"""

from __future__ import annotations

import hashlib
import json
import os
import re
import secrets
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import Any, BinaryIO, TypeVar

from yalin.errors import InputError

Result = TypeVar("Result")

FORMAT = 1
MANIFEST = "yalin-retriever.json"
_OWN_FILE = re.compile(r"yalin-retriever-[0-9a-f]{16}\.(npz|tmp)")
# After this long, a file that the manifest does not name is from no save that is still running.
_ABANDONED_SECONDS = 24 * 60 * 60
_RETRY_SECONDS = (0.01, 0.05, 0.1, 0.25, 0.5, 1.0)


def replace(folder: Path, manifest: dict[str, Any], write_data: Callable[[BinaryIO], None]) -> None:
    _claim(folder)
    data = folder / f"yalin-retriever-{secrets.token_hex(8)}.npz"
    draft = data.with_suffix(".tmp")
    manifest = {"format": FORMAT, **manifest, "data": data.name}
    try:
        with _durable_file(data) as file:
            write_data(file)
            manifest["data_sha256"] = _file_checksum(file)
        with _durable_file(draft) as file:
            signed = {**manifest, "sha256": _manifest_checksum(manifest)}
            file.write(json.dumps(signed, indent=1).encode() + b"\n")
        replaced = _data_name(folder)
        _patiently(lambda: os.replace(draft, folder / MANIFEST))
    except BaseException:
        _remove(draft)
        if _data_name(folder) != data.name:  # an interrupt may come just after the rename
            _remove(data)
        raise
    _remove_unused(folder, replaced)


@contextmanager
def opened(folder: Path) -> Iterator[tuple[dict[str, Any], BinaryIO]]:
    """The manifest and its data file, both checked."""
    manifest, file = _open_data(folder)
    with file:
        if _file_checksum(file) != manifest["data_sha256"]:
            raise damaged(folder, f"{manifest['data']} does not match its checksum")
        file.seek(0)
        yield manifest, file


def damaged(folder: Path, cause: str) -> InputError:
    return InputError(f"{folder}: the retriever is damaged ({cause}); index and save it again")


def _claim(folder: Path) -> None:
    if folder.exists() and not folder.is_dir():
        raise InputError(f"{folder}: is a file; a retriever needs a new or empty folder")
    folder.mkdir(parents=True, exist_ok=True)
    names = os.listdir(folder)
    if MANIFEST not in names and not all(map(_OWN_FILE.fullmatch, names)):
        raise InputError(
            f"{folder}: holds files that are not a saved retriever; use a new or empty folder"
        )


@contextmanager
def _durable_file(path: Path) -> Iterator[BinaryIO]:
    with open(path, "x+b") as file:
        yield file
        file.flush()
        os.fsync(file.fileno())


def _patiently(action: Callable[[], Result]) -> Result:
    """Windows refuses to rename over a file that is being read, and the other way round."""
    for seconds in _RETRY_SECONDS:
        with suppress(PermissionError):
            return action()
        time.sleep(seconds)
    return action()


def _remove(path: Path) -> None:
    with suppress(OSError):  # Windows keeps a file that is being read; a later save removes it
        path.unlink()


def _remove_unused(folder: Path, replaced: str | None) -> None:
    current = _data_name(folder)
    if current is None:
        return
    for path in folder.iterdir():
        if _OWN_FILE.fullmatch(path.name) and path.name != current:
            with suppress(FileNotFoundError):
                if path.name == replaced or time.time() - path.stat().st_mtime > _ABANDONED_SECONDS:
                    _remove(path)


def _data_name(folder: Path) -> str | None:
    try:
        return str(_read_manifest(folder)["data"])
    except (InputError, OSError):
        return None


def _open_data(folder: Path) -> tuple[dict[str, Any], BinaryIO]:
    while True:
        manifest = _read_manifest(folder)
        try:
            return manifest, open(folder / manifest["data"], "rb")
        except FileNotFoundError:
            if _data_name(folder) == manifest["data"]:  # or else a save has just replaced both
                raise damaged(folder, f"{manifest['data']} is missing") from None


def _read_manifest(folder: Path) -> dict[str, Any]:
    if not folder.is_dir():
        raise InputError(f"{folder}: no such folder")
    try:
        manifest = json.loads(_patiently((folder / MANIFEST).read_bytes))
    except FileNotFoundError:
        raise InputError(f"{folder}: holds no saved retriever ({MANIFEST} is missing)") from None
    except (ValueError, RecursionError) as error:
        raise damaged(folder, f"{MANIFEST} is not JSON: {error}") from error
    if not isinstance(manifest, dict) or "format" not in manifest:
        raise damaged(folder, f"{MANIFEST} names no format")
    if manifest["format"] != FORMAT:
        raise InputError(
            f"{folder}: the retriever has format {manifest['format']!r:.20}, and this yalin reads "
            f"format {FORMAT}; upgrade yalin, or index again"
        )
    if manifest.pop("sha256", None) != _manifest_checksum(manifest):
        raise damaged(folder, f"{MANIFEST} does not match its checksum")
    if not _OWN_FILE.fullmatch(str(manifest.get("data"))) or "data_sha256" not in manifest:
        raise damaged(folder, f"{MANIFEST} names no data file")
    return manifest


def _manifest_checksum(manifest: dict[str, Any]) -> str:
    """Of the values and not the bytes, so that a checkout with other line ends still opens."""
    return hashlib.sha256(json.dumps(manifest, sort_keys=True).encode()).hexdigest()


def _file_checksum(file: BinaryIO) -> str:
    file.seek(0)
    digest = hashlib.sha256()
    while block := file.read(1 << 20):
        digest.update(block)
    return digest.hexdigest()
