"""Reads the documents out of a file, by its kind."""

import csv
import json
import re
from collections import Counter
from collections.abc import Callable, Iterator
from html.parser import HTMLParser
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from yalin.errors import InputError, OptionError
from yalin.reading.textfiles import read_lines, read_text


class Document(NamedTuple):
    text: str
    line: int | None = None  # where a row starts; None for a whole file


class Flaw(NamedTuple):
    """A fault in one line, which leaves the rest of the file usable."""

    line: int
    cause: str


Reader = Callable[[Path, str | None], Iterator[Document | Flaw]]

_CELL_SEPARATOR = " | "
# Left in, the end of such a code would join the next word.
_COLOUR_CODE = re.compile(r"\x1b\[[0-9;]*m")
_DELIMITERS = ";\t,"
_ROWS_TO_SNIFF = 50
_DECLARED_CHARSET = re.compile(rb"<meta[^>]*charset\s*=\s*[\"']?\s*([\w-]+)", re.IGNORECASE)
_HIDDEN_TAGS = ("script", "style", "template")
_INLINE_TAGS = re.compile(
    "a|abbr|b|big|cite|code|del|em|font|i|ins|kbd|mark|q|s|small|span|strong|sub|sup|tt|u|wbr"
)


def _read_plain(path: Path, encoding: str | None) -> Iterator[Document]:
    yield Document(read_text(path, encoding))


class _VisibleText(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.pieces: list[str] = []
        self._hidden = 0

    def handle_starttag(self, tag: str, attrs: object) -> None:
        self._cross(tag, 1)

    def handle_endtag(self, tag: str) -> None:
        self._cross(tag, -1)

    def handle_data(self, data: str) -> None:
        if not self._hidden:
            self.pieces.append(data)

    def _cross(self, tag: str, step: int) -> None:
        if tag in _HIDDEN_TAGS:
            self._hidden = max(self._hidden + step, 0)
        if not _INLINE_TAGS.fullmatch(tag):
            self.pieces.append("\n")


def _read_html(path: Path, encoding: str | None) -> Iterator[Document]:
    parser = _VisibleText()
    # Python's parser gives up at a "<![" that it does not know; browsers take it for a comment.
    markup = _decode_html(path, encoding).replace("<![", "<!-[")
    # It also takes quadratic time over tags that never close, which hold no text anyway.
    end = markup.find("<", markup.rfind(">") + 1)
    parser.feed(markup if end < 0 else markup[:end] + markup[end:].replace("<", "&lt;"))
    parser.close()
    yield Document("".join(parser.pieces))


def _decode_html(path: Path, encoding: str | None) -> str:
    """Turkish pages often declare the wrong charset, so it counts only where the bytes fail."""
    try:
        return read_text(path, encoding)
    except InputError as error:
        with path.open("rb") as file:
            declared = _DECLARED_CHARSET.search(file.read(4096))
        if encoding or not declared:
            raise
        try:
            return read_text(path, declared[1].decode())
        except OptionError:
            raise error from None


def _read_csv(path: Path, encoding: str | None) -> Iterator[Document | Flaw]:
    """Every row is a document, the first too: no file says whether that one is a header."""
    lines = [line.replace("\0", " ") + "\n" for _, line in read_lines(path, encoding)]
    csv.field_size_limit(max(csv.field_size_limit(), min(sum(map(len, lines)), 2**31 - 1)))
    excel_hint = re.fullmatch(r"sep=(.)\s*", lines[0]) if lines else None
    if excel_hint:
        lines[0] = "\n"
    delimiter = excel_hint[1] if excel_hint else _sniff_delimiter(lines)
    rows = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
    start = 1
    for cells in rows:
        own_lines = lines[start - 1 : rows.line_num]
        if len(own_lines) > 1 and not _is_well_quoted(own_lines, delimiter):
            yield Flaw(start, "a quote is not closed, so each of the next lines is read as a row")
            for number, line in enumerate(own_lines, start):
                yield _row(line.split(delimiter), number)
        else:
            yield _row(cells, start)
        start = rows.line_num + 1


def _is_well_quoted(lines: list[str], delimiter: str) -> bool:
    try:
        list(csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=True))
    except csv.Error:
        return False
    return True


def _sniff_delimiter(lines: list[str]) -> str:
    """The delimiter that cuts the most rows into the same number of cells."""

    def regular_rows(delimiter: str) -> int:
        rows = islice(csv.reader(lines, delimiter=delimiter), _ROWS_TO_SNIFF)
        return max(Counter(len(row) for row in rows if len(row) > 1).values(), default=0)

    best = max(_DELIMITERS, key=regular_rows)
    return best if regular_rows(best) else ","


def _read_json_lines(path: Path, encoding: str | None) -> Iterator[Document | Flaw]:
    for number, line in read_lines(path, encoding):
        # An array written one item a line differs from JSON Lines by these marks alone.
        record = line.strip().removesuffix(",")
        if record in ("", "[", "]"):
            continue
        try:
            value = json.loads(record, strict=False, parse_int=str, parse_float=str)
            yield _row(list(_strings(value)), number)
        except json.JSONDecodeError as error:
            yield Flaw(number, f"not one JSON value ({error.msg}), so it is left out")
        except RecursionError:
            yield Flaw(number, "nested too deeply, so it is left out")


def _strings(value: object) -> Iterator[str]:
    if isinstance(value, str):
        yield value
    elif isinstance(value, (dict, list)):
        for item in value.values() if isinstance(value, dict) else value:
            yield from _strings(item)


def _row(cells: list[str], line: int) -> Document:
    return Document(_CELL_SEPARATOR.join(filter(None, map(str.strip, cells))), line)


READERS: dict[str, Reader] = {
    ".txt": _read_plain,
    ".md": _read_plain,
    ".html": _read_html,
    ".htm": _read_html,
    ".csv": _read_csv,
    ".tsv": _read_csv,
    ".jsonl": _read_json_lines,
    ".ndjson": _read_json_lines,
}


def read_documents(path: Path, encoding: str | None) -> tuple[list[Document], list[Flaw]]:
    """The documents of a file of a kind in `READERS`. Raises `InputError` if there are none."""
    items = list(READERS[path.suffix.lower()](path, encoding))
    documents = [
        item._replace(text=_COLOUR_CODE.sub("", item.text))
        for item in items
        if isinstance(item, Document) and item.text.strip()
    ]
    flaws = [item for item in items if isinstance(item, Flaw)]
    if not documents:
        raise InputError(
            f"{path}, line {flaws[0].line}: {flaws[0].cause}" if flaws else f"{path}: holds no text"
        )
    return documents, flaws
