"""What the readers of Excel and OpenDocument sheets give."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from yalin.errors import InputError
from yalin.reading import limits
from yalin.reading.flaws import Flaw

SheetRows = Iterator[tuple[int, list[str]]]


class Sheet(NamedTuple):
    name: str
    rows: SheetRows
    # Comments, text boxes and charts, with the row that each is on. Read them after the rows.
    notes: Sequence[tuple[int | None, str]]


class Workbook(NamedTuple):
    title: str
    sheets: Iterator[Sheet]


def check_row(path: Path, number: int) -> None:
    if number > limits.MAX_SHEET_ROWS:
        raise InputError(f"{path}: over the limit of {limits.MAX_SHEET_ROWS:,} rows a sheet")


def no_result(sheet: str, formulas: int, first_row: int) -> Flaw:
    which = "a formula has" if formulas == 1 else f"{formulas:,} formulas, from this row on, have"
    return Flaw(
        first_row,
        f"in the sheet {sheet!r}, {which} no saved result; "
        "open the file in a spreadsheet and save it again",
    )
