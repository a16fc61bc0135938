"""Reads a table with a header, or JSON objects, as a stream of values by name."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from decimal import Decimal
from functools import lru_cache
from pathlib import Path
from typing import Any, NamedTuple

from yalin.errors import InputError
from yalin.reading.headers import find_column
from yalin.reading.tables import Table
from yalin_eval.datasets.records import cleaned, place_of
from yalin_eval.turkish import lower

Names = tuple[str, ...]

# A count is whole, so a mark before three digits parts thousands: 1.234 and 1,234 are the same.
_COUNT = re.compile(
    r"\+?(?:(?P<grouped>[1-9][0-9]{0,2}(?P<mark>[.,\s'’])[0-9]{3}(?:(?P=mark)[0-9]{3}){0,3})"
    r"|(?P<plain>[0-9]{1,15}))(?:[.,]0+)?"
)
_SCIENTIFIC = re.compile(r"[0-9](?:[.,][0-9]+)?[eE]\+?0?[0-9]")
# A spreadsheet would run such a cell, so the files that we write have an apostrophe before it.
_FORMULA = re.compile(r"'*[=+\-@]")


class Entry(NamedTuple):
    """A row or an object. A nested key has its path for a name, as in position.ordinal."""

    names: Names
    values: Sequence[Any]
    where: str

    def has(self, wanted: Names) -> bool:
        return _place(self.names, wanted) is not None

    def value(self, wanted: Names) -> Any:
        """That of the first of the `wanted` names which the entry has, or None."""
        place = _place(self.names, wanted)
        return self.values[place] if place is not None and place < len(self.values) else None

    def text(self, wanted: Names) -> str:
        """As `value`, on one line. It is empty if there is none."""
        value = self.value(wanted)
        if isinstance(value, list):
            raise InputError(f"{self.where}: expected a text as the {wanted[0]}, found a list")
        return "" if value is None else " ".join(cleaned(str(value)).split())

    def number(self, wanted: Names) -> int | None:
        """As `value`, for a whole number from 0 up."""
        if not (text := self.text(wanted)):
            return None
        if (count := parse_count(text)) is None:
            raise InputError(
                f"{self.where}: expected a whole number from 0 up as the {wanted[0]}, "
                f"found {text!r:.40}"
            )
        return count


def parse_count(text: str) -> int | None:
    if _SCIENTIFIC.fullmatch(text):
        value = Decimal(text.replace(",", "."))
        return int(value) if value == int(value) else None
    found = _COUNT.fullmatch(text)
    return int(re.sub(r"\D", "", found["grouped"] or found["plain"])) if found else None


def query_key(text: str) -> str:
    """Queries that differ only in capitals and spaces are one query."""
    return " ".join(lower(text).split())


def as_cell(text: str) -> str:
    return f"'{text}" if _FORMULA.match(text) else text


def from_cell(cell: str) -> str:
    """The reverse of `as_cell`."""
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell


def heading_with(*columns: Names) -> Callable[[Sequence[str], object], bool]:
    """Tells `find_header` that a header is a row with all these columns."""
    return lambda cells, _: all(Entry(tuple(cells), (), "").has(names) for names in columns)


def table_entries(table: Table, path: Path) -> Iterator[Entry]:
    names = tuple(table.header.cells) if table.header else ()
    for row in table.rows:
        if len(names) == 1 or tuple(row.cells) != names:  # joined files repeat the header
            yield Entry(names, row.cells, place_of(path, row.line))


def record_entries(records: Iterator[tuple[object, int]], path: Path) -> Iterator[Entry]:
    for record, line in records:
        where = place_of(path, line)
        if not isinstance(record, dict):
            raise InputError(f"{where}: expected a JSON object, found {record!r:.40}")
        # A cluster's export wraps each document.
        inner = record["_source"] if isinstance(record.get("_source"), dict) else record
        try:
            flat = dict(_flattened(inner, ""))
        except RecursionError:
            raise InputError(f"{where}: bad JSON: nested too deeply") from None
        yield Entry(tuple(flat), list(flat.values()), where)


def _flattened(record: Mapping[str, Any], above: str) -> Iterator[tuple[str, Any]]:
    for name, value in record.items():
        if isinstance(value, dict):
            yield from _flattened(value, f"{above}{name}.")
        else:
            yield above + name, value


_place = lru_cache(maxsize=1024)(find_column)
