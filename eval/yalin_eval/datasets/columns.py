"""Lines of cells, as tools and spreadsheets write them."""

from __future__ import annotations

import csv
import re
from collections.abc import Sequence

from yalin.errors import InputError

_BETWEEN_WORDS = re.compile(r"[\s_-]")


def split_cells(text: str, separator: str) -> list[str]:
    """The cells of a line. Quotes count only where they are a spreadsheet's, around whole cells."""
    if separator == " ":
        return text.split()
    try:
        cells = next(csv.reader([text], delimiter=separator, strict=True), [])
    except csv.Error:
        cells = text.split(separator)
    return [cell.strip() for cell in cells]


def find_column(header: Sequence[str], names: Sequence[str]) -> int | None:
    """The place of the first of `names` in a header, however it is spaced or cased."""
    keys = [_key(cell) for cell in header]
    return next((keys.index(_key(name)) for name in names if _key(name) in keys), None)


def find_columns(header: Sequence[str], columns: Sequence[Sequence[str]]) -> list[int] | None:
    """The place of each column, or None if this row is not a header with them all."""
    places = [place for names in columns if (place := find_column(header, names)) is not None]
    return places if len(places) == len(columns) else None


def pick_cells(cells: Sequence[str], places: Sequence[int], where: str) -> list[str]:
    if max(places) >= len(cells):
        raise InputError(f"{where}: expected {max(places) + 1} columns, found {len(cells)}")
    return [cells[place] for place in places]


def _key(name: str) -> str:
    return _BETWEEN_WORDS.sub("", name).lower()
