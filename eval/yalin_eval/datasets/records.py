"""What the readers share: lines that know their place, and checked values out of JSON."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from yalin.errors import InputError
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


def filled_lines(path: Path, encoding: str | None) -> Iterator[Line]:
    for number, line in read_lines(path, encoding):
        if line.strip():
            yield Line(line, f"{path}, line {number}")


def parse_json(text: str, where: str) -> Any:
    """The value in `text`. If that has several lines, an error adds the line to `where`."""
    try:
        return json.loads(text)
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
    # JSON's escapes can spell what the file reader would have cleaned.
    return compose(_SURROGATE.sub("\ufffd", value))


def identifier(value: object, where: str) -> str:
    """An id as text, so that the number 7 in one file matches "7" in another."""
    text = compose(str(value).strip())
    if type(value) not in (str, int) or not text or not text.isprintable():
        raise InputError(f"{where}: {value!r:.40} is not an id: use printable text or an integer")
    return text
