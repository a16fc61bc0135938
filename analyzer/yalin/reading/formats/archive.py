"""Checks the ZIP archive that a Word or Excel file is, before a library unpacks it."""

import zipfile
from contextlib import suppress
from pathlib import Path
from typing import IO
from xml.parsers import expat

from yalin.errors import InputError
from yalin.reading.limits import MAX_NESTING, MAX_PACKING_RATIO, MAX_UNPACKED_BYTES

# Office locks a file by wrapping it in the container of its old formats.
_OLD_CONTAINER = b"\xd0\xcf\x11\xe0"
_ALWAYS_SMALL_ENOUGH = 10_000_000
_PICTURES_AND_ATTACHMENTS = ("/media/", "/embeddings/")


def check_archive(path: Path, most_xml_bytes: int) -> None:
    """Judges by the stated sizes, which zipfile never reads past."""
    with path.open("rb") as file:
        if file.read(len(_OLD_CONTAINER)) == _OLD_CONTAINER:
            raise InputError(
                f"{path}: the file is locked with a password, or in the old format of Office; "
                f"save a copy as a plain {path.suffix}"
            )
    by_ratio = max(path.stat().st_size * MAX_PACKING_RATIO, _ALWAYS_SMALL_ENOUGH)
    with zipfile.ZipFile(path) as archive:
        members = archive.infolist()
        xml_members = [member for member in members if not _is_media(member.filename)]
        _check_size(path, members, min(by_ratio, MAX_UNPACKED_BYTES))
        _check_size(path, xml_members, most_xml_bytes)
        for member in xml_members:
            with archive.open(member) as content:
                _check_xml(path, content)


def _is_media(name: str) -> bool:
    return any(folder in name for folder in _PICTURES_AND_ATTACHMENTS)


def _check_size(path: Path, members: list[zipfile.ZipInfo], most: int) -> None:
    size = sum(member.file_size for member in members)
    if size > most:
        raise InputError(f"{path}: unpacks to {size:,} bytes, over the limit of {most:,}")


def _check_xml(path: Path, content: IO[bytes]) -> None:
    depth = 0

    def enter(*_: object) -> None:
        nonlocal depth
        depth += 1
        if depth > MAX_NESTING:
            raise InputError(f"{path}: nested too deeply (over {MAX_NESTING} levels)")

    def leave(*_: object) -> None:
        nonlocal depth
        depth -= 1

    def refuse_entity(*_: object) -> None:
        raise InputError(f"{path}: its XML defines an entity, which Office never does")

    parser = expat.ParserCreate()
    parser.StartElementHandler = enter
    parser.EndElementHandler = leave
    parser.EntityDeclHandler = refuse_entity
    # Some parts are no XML. If a needed one is damaged, the library says so.
    with suppress(expat.ExpatError):
        parser.ParseFile(content)
