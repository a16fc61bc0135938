"""What every format's reader gives."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

_CELL_SEPARATOR = " | "
_PART_LENGTH = 1_000_000


class Document(NamedTuple):
    text: str
    line: int | None = None  # where a row, record or part starts; None for a whole file


class Header(Document):
    """The names of a table's columns: words, but no document to find."""

    __slots__ = ()


def join_cells(cells: Iterable[str]) -> str:
    return _CELL_SEPARATOR.join(filter(None, map(str.strip, cells)))


def in_parts(chunks: Iterable[str]) -> Iterator[Document]:
    """A text as one document or, if it is longer than a thick book, as several, cut at lines."""
    held: list[str] = []
    length = 0
    line = 1
    is_whole = True
    for chunk in chunks:
        if length >= _PART_LENGTH:
            end_of_line, newline, rest = chunk.partition("\n")
            part = "".join([*held, end_of_line, newline] if newline else held)
            yield Document(part, line)
            line += part.count("\n")
            held, length, is_whole = [], 0, False
            chunk = rest if newline else chunk
        held.append(chunk)
        length += len(chunk)
    yield Document("".join(held), None if is_whole else line)
