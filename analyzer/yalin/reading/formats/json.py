"""Each record of a JSON or JSON Lines file is a part: its strings and numbers, without keys."""

import json
import re
from collections.abc import Iterable, Iterator
from typing import Any

from yalin.errors import InputError
from yalin.reading.flaws import Flaw
from yalin.reading.formats.html import without_html
from yalin.reading.formats.items import File, join_cells
from yalin.reading.limits import MAX_NESTING, TOO_DEEP
from yalin.reading.parts import Part
from yalin.reading.textfiles import read_lines, read_text

_STRING_OR_BRACE = re.compile(r'"[^"\\]*(?:\\.[^"\\]*)*"|[{}]')
# Numbers stay as they are written, and a string may hold a raw tab or line break.
_LENIENT: dict[str, Any] = {"strict": False, "parse_int": str, "parse_float": str}
_WITHOUT_NUMBERS: dict[str, Any] = {"strict": False, "parse_int": float}


class Record(dict[str, Any]):
    """A JSON object that knows the line that it starts on."""

    line: int


def read_json_lines(file: File) -> Iterator[Part]:
    for number, line in read_lines(file.path, file.encoding, file.report):
        # An array written one item a line differs from JSON Lines by these marks alone.
        record = line.strip().removesuffix(",")
        if record in ("", "[", "]", "\x1a"):
            continue
        try:
            yield _part(json.loads(record, **_LENIENT), number)
        except json.JSONDecodeError as error:
            file.report(Flaw(number, f"not one JSON value ({error.msg}), so it is left out"))
        except RecursionError:
            file.report(Flaw(number, f"{TOO_DEEP}, so it is left out"))


def read_json(file: File, numbers: bool = True) -> Iterator[Part]:
    text = read_text(file.path, file.encoding, file.report).rstrip("\x1a")
    if not text.strip():
        return
    try:
        root = parse_with_lines(text, **(_LENIENT if numbers else _WITHOUT_NUMBERS))
        rest: list[object] = []
        for record in _records(root, rest, depth=0):
            yield _part(record, record.line if isinstance(record, Record) else None)
        yield _part(rest, None)
    except json.JSONDecodeError as error:
        if error.msg != "Extra data" or error.lineno == 1:
            raise InputError(f"{file.path}, line {error.lineno}: not JSON ({error.msg})") from None
        yield from read_json_lines(file)  # which many tools save as .json
    except RecursionError:
        raise InputError(f"{file.path}: {TOO_DEEP}") from None


def parse_with_lines(text: str, **options: Any) -> Any:
    """As `json.loads`, with a `Record` for each object."""
    lines = _opening_lines(text)

    def make_record(pairs: Iterable[tuple[str, Any]]) -> Record:
        record = Record(pairs)
        record.line = next(lines)
        return record

    return json.loads(text, object_pairs_hook=make_record, **options)


def _opening_lines(text: str) -> Iterator[int]:
    """The line on which each object opens, in the order in which they close."""
    opened: list[int] = []
    line, counted_to = 1, 0
    for token in _STRING_OR_BRACE.finditer(text):
        if token[0] == "{":
            line += text.count("\n", counted_to, token.start())
            counted_to = token.start()
            opened.append(line)
        elif token[0] == "}":
            yield opened.pop()


def _records(value: object, rest: list[object], depth: int) -> Iterator[object]:
    """The items of the outermost lists, as in {"data": {"items": [...]}}. Fills `rest` besides."""
    _check_depth(depth)
    if isinstance(value, list) and (depth == 0 or _are_objects(value)):
        yield from value
    elif isinstance(value, dict) and _is_keyed_by_id(value):
        yield from value.values()
    elif isinstance(value, dict):
        for member in value.values():
            yield from _records(member, rest, depth + 1)
    else:
        rest.append(value)


def _are_objects(values: Iterable[object]) -> bool:
    return all(isinstance(value, dict) for value in values)


def _is_keyed_by_id(members: dict[str, Any]) -> bool:
    """As in {"A1": {"ad": ...}, "A2": {"ad": ...}}: several objects that have a key in common."""
    if len(members) < 2 or not _are_objects(members.values()):
        return False
    return bool(set.intersection(*map(set, members.values())))


def _part(record: object, line: int | None) -> Part:
    return Part(join_cells(map(without_html, strings_in(record))), line)


def strings_in(value: object, depth: int = 0) -> Iterator[str]:
    """The strings at any depth, without keys. Raises `RecursionError` past `MAX_NESTING`."""
    _check_depth(depth)
    if isinstance(value, str):
        yield value
    elif isinstance(value, (dict, list)):
        for item in value.values() if isinstance(value, dict) else value:
            yield from strings_in(item, depth + 1)


def _check_depth(depth: int) -> None:
    if depth > MAX_NESTING:
        raise RecursionError  # as Python's parser does at its own limit
