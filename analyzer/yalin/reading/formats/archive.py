"""Reads the ZIP archive of XML that an Office, OpenDocument or UDF file is, within the limits.

Elements and attributes lose their namespaces, since writers differ in those alone: Strict Open XML
from the usual kind, and one version of a format from the next.
"""

import functools
import zipfile
from collections.abc import Container, Iterator
from contextlib import contextmanager
from pathlib import Path
from urllib.parse import unquote
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from yalin.errors import InputError
from yalin.reading import limits
from yalin.reading.formats.damage import failing_clearly

# Office locks a file by wrapping it in the container of its old formats.
_OLD_CONTAINER = b"\xd0\xcf\x11\xe0"
_ENCRYPTED = 1  # a flag of a ZIP member
_BLOCK_SIZE = 1 << 16


@contextmanager
def open_archive(path: Path, allowance: limits.Allowance) -> Iterator["Archive"]:
    """Whatever fails in the block is taken for damage to the file."""
    with failing_clearly(path), path.open("rb") as file:
        if file.read(len(_OLD_CONTAINER)) == _OLD_CONTAINER:
            raise InputError(
                f"{path}: the file is locked with a password, or in the old format of Office; "
                f"save a copy as a plain {path.suffix}"
            )
        with zipfile.ZipFile(file) as zipped:
            # zipfile never reads past the stated sizes.
            allowance.use(sum(member.file_size for member in zipped.infolist()))
            yield Archive(path, zipped, allowance)


class Archive:
    def __init__(self, path: Path, zipped: zipfile.ZipFile, allowance: limits.Allowance) -> None:
        self.path = path
        self.allowance = allowance
        self._zipped = zipped
        self._members = {_key(member.filename): member for member in zipped.infolist()}
        self._opened: set[str] = set()

    def __contains__(self, name: str) -> bool:
        return _key(name) in self._members

    def content(self, name: str) -> bytes:
        return self._zipped.read(self._member(name, limits.MAX_HELD_BYTES))

    def tree(self, name: str) -> Element:
        parser = _Parser(self.path, ())
        with self._zipped.open(self._member(name, limits.MAX_HELD_BYTES)) as file:
            while block := file.read(_BLOCK_SIZE):
                parser.feed(block)
        return parser.close()

    def stream(self, name: str, tags: Container[str]) -> Iterator[tuple[Element, list[Element]]]:
        """Each outermost element with one of `tags`, and its ancestors. None of them is kept."""
        parser = _Parser(self.path, tags)
        held = 0
        with self._zipped.open(self._member(name, limits.MAX_UNPACKED_BYTES)) as file:
            while block := file.read(_BLOCK_SIZE):
                taken = parser.feed(block)
                held = 0 if taken else held + len(block)
                limits.check_size(self.path, held, limits.MAX_HELD_BYTES)
                yield from taken
        parser.close()

    def locked(self) -> InputError:
        return InputError(
            f"{self.path}: the file is locked with a password; save a copy without one"
        )

    def _member(self, name: str, most: int) -> zipfile.ZipInfo:
        member = self._members.get(_key(name))
        if member is None:
            raise ValueError(f"it has no {name}")
        if member.flag_bits & _ENCRYPTED:
            raise self.locked()
        limits.check_size(self.path, member.file_size, most)
        if member.filename in self._opened:
            self.allowance.use(member.file_size)
        self._opened.add(member.filename)
        return member


def _key(name: str) -> str:
    return unquote(name).replace("\\", "/").lstrip("/").lower()


@functools.lru_cache(maxsize=4096)
def _local(name: str) -> str:
    return name.rpartition(":")[2]


class _Parser:
    """Builds a tree, and hands over the elements with certain tags in place of keeping them."""

    def __init__(self, path: Path, tags: Container[str]) -> None:
        self._path = path
        self._tags = tags
        self._open: list[Element] = []
        self._wanted_at: int | None = None  # the depth of the open element to hand over
        self._taken: list[tuple[Element, list[Element]]] = []
        self._builder = TreeBuilder()
        self._expat = expat.ParserCreate()
        self._expat.buffer_text = True
        self._expat.StartElementHandler = self._start
        self._expat.EndElementHandler = self._end
        self._expat.CharacterDataHandler = self._builder.data
        self._expat.EntityDeclHandler = self._refuse_entity

    def feed(self, block: bytes) -> list[tuple[Element, list[Element]]]:
        self._taken = []
        self._expat.Parse(block, False)
        return self._taken

    def close(self) -> Element:
        self._expat.Parse(b"", True)
        return self._builder.close()

    def _start(self, name: str, attributes: dict[str, str]) -> None:
        if len(self._open) >= limits.MAX_NESTING:
            raise InputError(f"{self._path}: {limits.TOO_DEEP}")
        # An element may have both id and r:id, and the second is the one that matters.
        for qualified in [key for key in attributes if ":" in key]:
            attributes[_local(qualified)] = attributes.pop(qualified)
        tag = _local(name)
        if self._wanted_at is None and tag in self._tags:
            self._wanted_at = len(self._open)
        self._open.append(self._builder.start(tag, attributes))

    def _end(self, _name: str) -> None:
        element = self._open.pop()
        self._builder.end(element.tag)
        if self._wanted_at == len(self._open):
            self._wanted_at = None
            self._taken.append((element, self._open.copy()))
            if self._open:
                del self._open[-1][-1]

    def _refuse_entity(self, *_: object) -> None:
        raise InputError(f"{self._path}: its XML defines an entity, which no such file does")
