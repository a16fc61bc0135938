"""What the readers share: a file opened by its kind, and checked values out of JSON."""

from __future__ import annotations

import json
import re
from collections.abc import Callable, Iterator
from itertools import chain
from numbers import Integral
from pathlib import Path
from typing import Any, NamedTuple

from yalin.errors import InputError
from yalin.reading.flaws import Report
from yalin.reading.formats.json import parse_with_lines
from yalin.reading.repairing import Repairer
from yalin.reading.tables import Row, is_workbook, parse_rows, read_first_sheet
from yalin.reading.textfiles import read_lines
from yalin_eval.turkish import compose

_SURROGATE = re.compile("[\ud800-\udfff]")


class Text(NamedTuple):
    """A document or a query, and its place in a file."""

    id: str
    text: str
    where: str


class Line(NamedTuple):
    text: str
    where: str


class Part(NamedTuple):
    """A file of documents, queries or judgments: a table, unless it has records or markup."""

    rows: Iterator[Row] = iter(())
    records: Iterator[tuple[object, int]] | None = None  # JSON values, with their lines
    markup: Iterator[Line] | None = None


def open_part(path: Path, encoding: str | None, report: Report, fewest_cells: int = 2) -> Part:
    """Published sets name their files freely, so the first character tells the format."""
    if is_workbook(path):
        return Part(rows=read_first_sheet(path, report))
    repairer = Repairer(report)
    lines = (
        (number, repairer.repair(line, number))
        for number, line in read_lines(path, encoding, report)
    )
    first = next((numbered for numbered in lines if numbered[1].strip()), None)
    if first is None:
        raise InputError(f"{path}: the file is empty")
    numbered = chain([first], lines)
    opening = first[1].lstrip()[0]
    if opening == "[" and path.suffix.lower() == ".json":
        text = "\n" * (first[0] - 1) + "".join(line + "\n" for _, line in numbered)
        items = parse_json(text, str(path), parse_with_lines)
        return Part(records=((item, getattr(item, "line", first[0])) for item in items))
    filled = ((number, line) for number, line in numbered if line.strip(" \t\x1a"))
    if opening == "{" or (path.suffix.lower() == ".jsonl" and opening == "["):
        return Part(records=((parse_json(line, place_of(path, n)), n) for n, line in filled))
    if opening == "<":
        return Part(markup=(Line(line, place_of(path, number)) for number, line in filled))
    return Part(rows=parse_rows(numbered, report, fewest_cells))


def place_of(path: Path, line: int) -> str:
    return f"{path}, line {line}"


def parse_json(text: str, where: str, parse: Callable[[str], Any] = json.loads) -> Any:
    """The value in `text`. If that has several lines, an error adds the line to `where`."""
    try:
        return parse(text)
    except json.JSONDecodeError as error:
        line = f", line {error.lineno}" if "\n" in text else ""
        raise InputError(f"{where}{line}: bad JSON in column {error.colno}: {error.msg}") from error
    except (RecursionError, ValueError) as error:
        raise InputError(f"{where}: bad JSON: nested too deeply, or an endless number") from error


def member(record: object, names: tuple[str, ...], where: str) -> Any:
    """The value of the first of `names` that a JSON object has."""
    if not isinstance(record, dict):
        raise InputError(f"{where}: expected a JSON object, found {record!r:.40}")
    for name in names:
        if name in record:
            return record[name]
    raise InputError(f'{where}: "{names[0]}" is missing')


def text_member(record: object, names: tuple[str, ...], where: str) -> str:
    value = member(record, names, where)
    if not isinstance(value, str):
        raise InputError(f'{where}: "{names[0]}" must be a string, not {value!r:.40}')
    return cleaned(value)


def cleaned(text: str) -> str:
    """JSON's escapes can spell what the file reader would have cleaned."""
    return compose(_SURROGATE.sub("\ufffd", text))


def identifier(value: object, where: str) -> str:
    """An id as text, so that the number 7 in one file matches "7" in another."""
    text = compose(str(value).strip())
    is_text_or_integer = isinstance(value, (str, Integral)) and not isinstance(value, bool)
    if not is_text_or_integer or not text or not text.isprintable():
        raise InputError(f"{where}: {value!r:.40} is not an id: use printable text or an integer")
    return text
