"""The one reader of users' files: any usual encoding or line ending gives the same clean text.

A path of "-" is standard input. Whatever cannot be read raises `InputError`.
"""

import os
import re
import sys
import unicodedata
from collections.abc import Iterator
from contextlib import nullcontext
from functools import partial
from io import BufferedReader
from itertools import pairwise
from typing import cast

from yalin.errors import InputError
from yalin.limits import MAX_ENTRY_LENGTH, MAX_LIST_ENTRIES
from yalin.reading.decoding import decode

FilePath = str | os.PathLike[str]

_BLOCK_SIZE = 1 << 18
_RUN_OF_MARKS = re.compile(r"[^\w\x00-\x7f]{32}")
_OVERRIDE_ARROW = re.compile(r"=>|->|→|=")
_OVERRIDE_SEPARATOR = re.compile(r"[\s,;]+")


def read_text(path: FilePath, encoding: str | None = None) -> str:
    """The whole file, with line feeds for line endings and accents composed."""
    return "".join(read_chunks(path, encoding))


def read_chunks(path: FilePath, encoding: str | None = None) -> Iterator[str]:
    """Stream the text in pieces that end between words, however long its lines are."""
    unfinished: list[str] = []
    for text in decode(_read_blocks(path), _display_name(path), encoding):
        cut = max(map(text.rfind, "\n \t")) + 1
        if cut:
            yield _clean("".join([*unfinished, text[:cut]]))
            unfinished.clear()
        unfinished.append(text[cut:])
    if rest := _clean("".join(unfinished)):
        yield rest


def read_lines(path: FilePath, encoding: str | None = None) -> Iterator[tuple[int, str]]:
    """Stream (line number, line without its ending). Blank lines and spaces are kept."""
    number = 1
    unfinished: list[str] = []
    for chunk in read_chunks(path, encoding):
        *lines, rest = chunk.split("\n")
        for line in lines:
            yield number, "".join([*unfinished, line])
            unfinished.clear()
            number += 1
        unfinished.append(rest)
    if last := "".join(unfinished):
        yield number, last


def read_words(path: FilePath, encoding: str | None = None) -> list[str]:
    """A word list: one entry a line. Blank lines and lines that start with # are left out."""
    return [entry for _, entry in _read_entries(path, encoding)]


def read_overrides(path: FilePath, encoding: str | None = None) -> dict[str, str]:
    """Stems by word, from lines such as `word => stem`, `word, word => stem` or `word stem`."""
    overrides: dict[str, str] = {}
    for place, entry in _read_entries(path, encoding):
        sides = [_fields(side) for side in _OVERRIDE_ARROW.split(entry)]
        if len(sides) == 1 and len(sides[0]) == 2:
            sides = [[field] for field in sides[0]]
        if len(sides) != 2 or not sides[0] or len(sides[1]) != 1:
            raise InputError(f"{place}: expected 'word => stem', found {entry!r}")
        words, (stem,) = sides
        for word in words:
            if overrides.setdefault(word, stem) != stem:
                raise InputError(f"{place}: {word!r} already has the stem {overrides[word]!r}")
    return overrides


def _fields(text: str) -> list[str]:
    return [field.strip('"') for field in _OVERRIDE_SEPARATOR.split(text) if field.strip('"')]


def _read_entries(path: FilePath, encoding: str | None) -> Iterator[tuple[str, str]]:
    """Each entry of a list, after its place in the file."""
    count = 0
    for number, line in read_lines(path, encoding):
        # A spreadsheet pads rows with separators, and DOS ends a file with Ctrl-Z.
        entry = " ".join(line.split()).strip(' ,;"\x1a')
        if not entry or entry.startswith("#"):
            continue
        place = f"{_display_name(path)}, line {number}"
        count += 1
        if count > MAX_LIST_ENTRIES:
            raise InputError(f"{place}: a list may hold at most {MAX_LIST_ENTRIES:,} entries")
        if len(entry) > MAX_ENTRY_LENGTH:
            raise InputError(f"{place}: an entry may have at most {MAX_ENTRY_LENGTH} characters")
        yield place, entry


def _display_name(path: FilePath) -> str:
    return "standard input" if path == "-" else os.fspath(path)


def _read_blocks(path: FilePath) -> Iterator[bytes]:
    if path == "-" and sys.stdin is None:
        raise InputError("standard input is closed")
    try:
        with nullcontext(sys.stdin.buffer) if path == "-" else open(path, "rb") as file:
            # read1 returns what has arrived, so a pipe or a keyboard is answered line by line.
            yield from iter(partial(cast(BufferedReader, file).read1, _BLOCK_SIZE), b"")
    except OSError as error:
        raise InputError(f"{_display_name(path)}: {error.strerror or error}") from error


def _clean(text: str) -> str:
    """Drop byte-order marks (joined files have them inside too) and compose accents."""
    text = text.replace("\ufeff", "")
    if unicodedata.is_normalized("NFC", text):
        return text
    # Composing sorts each run of marks in quadratic time, so endless runs are done in pieces.
    cuts = [0, *(run.end() for run in _RUN_OF_MARKS.finditer(text)), len(text)]
    return "".join(unicodedata.normalize("NFC", text[start:end]) for start, end in pairwise(cuts))
