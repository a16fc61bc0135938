"""What a format's reader is given, and what it gives."""

from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from yalin.reading.flaws import Report
from yalin.reading.limits import MAX_PART_LENGTH, Allowance
from yalin.reading.parts import Part

_CELL_SEPARATOR = " | "


class Header(Part):
    """The names of a table's columns, or a page's <title>: words, but no part to find."""

    __slots__ = ()


class Title(NamedTuple):
    """A file's title, which comes before its parts."""

    text: str


Item = Part | Title


class File(NamedTuple):
    path: Path
    encoding: str | None
    report: Report
    allowance: Allowance
    # Reads a file that this one holds, by its name and bytes. It reports one that it cannot read.
    read_inner: Callable[[str, bytes], Iterator[Part]]

    def attached(self, name: str, content: bytes) -> Iterator[Part]:
        for part in self.read_inner(name, content):
            path_inside = f"{name}/{part.attachment}" if part.attachment else name
            yield part._replace(attachment=path_inside)


def join_cells(cells: Iterable[str]) -> str:
    return _CELL_SEPARATOR.join(filter(None, map(str.strip, cells)))


def in_parts(chunks: Iterable[str]) -> Iterator[Part]:
    """A text as one part or, if it is longer than a thick book, as several, cut at lines."""
    held: list[str] = []
    length = 0
    line = 1
    is_whole = True
    for chunk in chunks:
        if length >= MAX_PART_LENGTH:
            end_of_line, newline, rest = chunk.partition("\n")
            part = "".join([*held, end_of_line, newline] if newline else held)
            yield Part(part, line)
            line += part.count("\n")
            held, length, is_whole = [], 0, False
            chunk = rest if newline else chunk
        held.append(chunk)
        length += len(chunk)
    yield Part("".join(held), None if is_whole else line)
