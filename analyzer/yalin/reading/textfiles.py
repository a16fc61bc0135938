"""The one reader of users' files: any usual encoding or line ending gives the same clean text.

A path of "-" is standard input. Whatever cannot be read raises `InputError`; with a
`report`, a stray byte is reported instead.
"""

import os
import re
import sys
import unicodedata
from collections.abc import Iterable, Iterator
from contextlib import nullcontext
from functools import partial
from io import BufferedReader
from itertools import pairwise
from typing import cast

from yalin.errors import InputError
from yalin.reading.decoding import decode
from yalin.reading.flaws import Report

FilePath = str | os.PathLike[str]

_BLOCK_SIZE = 1 << 18
_HYPHENS = ("-", "\xad", "\u2010")
_RUN_OF_MARKS = re.compile(r"[^\w\x00-\x7f]{32}")


def read_text(path: FilePath, encoding: str | None = None, report: Report | None = None) -> str:
    """The whole file, with line feeds for line endings and accents composed."""
    return "".join(read_chunks(path, encoding, report))


def read_chunks(
    path: FilePath, encoding: str | None = None, report: Report | None = None, gaps: str = ""
) -> Iterator[str]:
    """Stream the text in pieces that end between words, or after one of the characters `gaps`."""
    unfinished: list[str] = []
    for text in decode(_read_blocks(path), display_name(path), encoding, report):
        cut = max([_last_gap(text), *(text.rfind(gap) + 1 for gap in gaps)])
        if cut:
            yield clean("".join([*unfinished, text[:cut]]))
            unfinished.clear()
        unfinished.append(text[cut:])
    if rest := clean("".join(unfinished)):
        yield rest


def read_lines(
    path: FilePath, encoding: str | None = None, report: Report | None = None
) -> Iterator[tuple[int, str]]:
    """Stream (line number, line without its ending). Blank lines and spaces are kept."""
    return enumerate(split_lines(read_chunks(path, encoding, report)), 1)


def split_lines(chunks: Iterable[str]) -> Iterator[str]:
    unfinished: list[str] = []
    for chunk in chunks:
        *lines, rest = chunk.split("\n")
        for line in lines:
            yield "".join([*unfinished, line])
            unfinished.clear()
        unfinished.append(rest)
    if last := "".join(unfinished):
        yield last


def _last_gap(text: str) -> int:
    """The place after the last space between words, or 0. A word may go on after a hyphen."""
    cut = _after_last_space(text)
    before = text[:cut].rstrip()
    return _after_last_space(before) if before.endswith(_HYPHENS) else cut


def _after_last_space(text: str) -> int:
    return max(text.rfind("\n"), text.rfind(" "), text.rfind("\t")) + 1


def display_name(path: FilePath) -> str:
    return "standard input" if path == "-" else os.fspath(path)


def _read_blocks(path: FilePath) -> Iterator[bytes]:
    if path == "-" and sys.stdin is None:
        raise InputError("standard input is closed")
    try:
        with nullcontext(sys.stdin.buffer) if path == "-" else open(path, "rb") as file:
            # read1 returns what has arrived, so a pipe or a keyboard is answered line by line.
            yield from iter(partial(cast(BufferedReader, file).read1, _BLOCK_SIZE), b"")
    except OSError as error:
        raise InputError(f"{display_name(path)}: {error.strerror or error}") from error


def clean(text: str) -> str:
    """Drop byte-order marks (joined files have them inside too) and compose accents."""
    text = text.replace("\ufeff", "")
    if unicodedata.is_normalized("NFC", text):
        return text
    # Composing sorts each run of marks in quadratic time, so endless runs are done in pieces.
    cuts = [0, *(run.end() for run in _RUN_OF_MARKS.finditer(text)), len(text)]
    return "".join(unicodedata.normalize("NFC", text[start:end]) for start, end in pairwise(cuts))
