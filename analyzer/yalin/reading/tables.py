"""Streams the rows of CSV, TSV and workbooks, as spreadsheets and exporting tools write them."""

import csv
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from html.entities import name2codepoint
from itertools import chain, islice
from pathlib import Path
from typing import NamedTuple

from yalin.errors import InputError
from yalin.reading.flaws import Flaw, Report
from yalin.reading.formats.sheets import Sheet, Workbook
from yalin.reading.limits import MAX_CELL_LENGTH, Allowance
from yalin.reading.textfiles import FilePath, clean

_WORKBOOK_ENDINGS = (".xlsx", ".ods")
TABLE_ENDINGS = (".csv", ".tsv", *_WORKBOOK_ENDINGS)

_DELIMITERS = "\t;,|"  # of two that fit equally well, the first wins
_EXCEL_HINT = re.compile(r'"?sep=(.)"?[\s;,]*')
_ENTITY = re.compile(r"&(?:amp;)?(#[0-9]{1,7}|#[xX][0-9a-fA-F]{1,6}|[A-Za-z]{2,8});")
_ENTITY_END = "\udfff"  # stands in for an entity's semicolon; no decoded text holds it
_NEWER_ENTITIES = ("apos", "gbreve", "Gbreve", "scedil", "Scedil", "imath", "inodot", "Idot")
_FIRST_MATH_SIGN = 0x2200
_LINES_TO_SNIFF = 50
_MOST_TITLE_ROWS = 10
_ROWS_BELOW_A_HEADER = 20
_LONGEST_FIELD = 2**31 - 1  # what the csv module takes on Windows

_Line = tuple[int, str]


class Row(NamedTuple):
    cells: list[str]  # without the spaces around them; at least one is not empty
    line: int  # where it starts; in a sheet, the row's number

    def filled(self) -> list[str]:
        return [cell for cell in self.cells if cell]

    def cell(self, place: int) -> str:
        """Tools leave out the empty cells at a row's end."""
        return self.cells[place] if place < len(self.cells) else ""


class Table(NamedTuple):
    titles: list[Row]  # what stands above the header
    header: Row | None
    rows: Iterator[Row]


IsHeader = Callable[[Sequence[str], Sequence[Sequence[str]]], bool]


@contextmanager
def open_workbook(path: Path, allowance: Allowance, report: Report) -> Iterator[Workbook]:
    # Loaded here, since every command that takes a word list imports this module.
    from yalin.reading.formats.archive import open_archive
    from yalin.reading.formats.excel import read_xlsx
    from yalin.reading.formats.opendocument import read_ods

    with open_archive(path, allowance) as archive:
        yield (read_ods if path.suffix.lower() == ".ods" else read_xlsx)(archive, report)


def sheet_rows(sheet: Sheet) -> Iterator[Row]:
    return _filled_rows((number, list(map(clean, cells))) for number, cells in sheet.rows)


def read_first_sheet(path: FilePath, report: Report) -> Iterator[Row]:
    """The rows of the first sheet that has any. Further sheets are reported as unused."""
    used = False
    with open_workbook(Path(path), Allowance(Path(path)), report) as workbook:
        for sheet in workbook.sheets:
            rows = sheet_rows(sheet)
            if used and next(rows, None):
                report(Flaw(None, f"only the first sheet is read, so {sheet.name!r} is unused"))
            elif not used:
                for row in rows:
                    used = True
                    yield row


def is_workbook(path: FilePath) -> bool:
    return Path(path).suffix.lower() in _WORKBOOK_ENDINGS


def parse_rows(lines: Iterable[_Line], report: Report, fewest_cells: int = 2) -> Iterator[Row]:
    """The rows in numbered lines. A delimiter must cut most of them into `fewest_cells` or more."""
    csv.field_size_limit(_LONGEST_FIELD)
    rest = ((number, _prepared(line)) for number, line in lines)
    head = list(islice(rest, _LINES_TO_SNIFF))
    if head and (hint := _EXCEL_HINT.fullmatch(head[0][1])):
        delimiter, head = hint[1], head[1:]
    else:
        delimiter = _sniff_delimiter([line + "\n" for _, line in head], fewest_cells)
    return _filled_rows(_split_rows(chain(head, rest), delimiter, report))


def find_header(rows: Iterator[Row], is_header: IsHeader) -> Table:
    """A header is the first row, or stands below titles, which have fewer cells than it."""
    head = list(islice(rows, _MOST_TITLE_ROWS + _ROWS_BELOW_A_HEADER))
    cells = [row.cells for row in head]
    found = None
    widest = 0
    for place, row in enumerate(head[: _MOST_TITLE_ROWS + 1]):
        if len(row.filled()) > widest and is_header(row.cells, cells[place + 1 :]):
            found = place
        widest = max(widest, len(row.filled()))
        # A lone "Ürünler" may head a column, or be the title above the next row's names.
        if found is not None and (found < place or widest > 1):
            break
    if found is None:
        return Table([], None, chain(head, rows))
    return Table(head[:found], head[found], chain(head[found + 1 :], rows))


def split_cells(text: str, separator: str) -> list[str]:
    """The cells of one line. With " " as `separator`, any run of spaces is one."""
    if separator == " ":
        return text.split()
    cells = text.split(separator)
    if '"' in text:
        try:
            cells = _parse_row([text], separator)
        except csv.Error:
            # Tab-separated files are seldom quoted, so there the quotes are the text's own.
            if separator != "\t" and text.count('"') % 2 == 0:
                cells = _parse_row([text], separator, strict=False)
    return [cell.strip() for cell in cells]


def pick_cells(cells: Sequence[str], places: Sequence[int], where: str) -> list[str]:
    if max(places) >= len(cells):
        raise InputError(f"{where}: expected {max(places) + 1} columns, found {len(cells)}")
    return [cells[place] for place in places]


def _prepared(line: str) -> str:
    # DOS ends a file with Ctrl-Z, and the csv module of Python 3.10 refuses NUL.
    line = line.replace("\0", " ").rstrip(" \x1a")
    return _ENTITY.sub(_without_semicolon, line) if "&" in line else line


def _without_semicolon(entity: re.Match[str]) -> str:
    """The semicolon of &uuml; ends no cell. That of "ar&ge;" does, though HTML has &ge;."""
    name = entity[1]
    is_letter_or_mark = name2codepoint.get(name, _FIRST_MATH_SIGN) < _FIRST_MATH_SIGN
    if name.startswith("#") or name in _NEWER_ENTITIES or is_letter_or_mark:
        return entity[0].replace(";", _ENTITY_END)
    return entity[0].replace("&amp;", f"&amp{_ENTITY_END}")


def _filled_rows(rows: Iterable[tuple[int, list[str]]]) -> Iterator[Row]:
    for line, cells in rows:
        row = Row([cell.replace(_ENTITY_END, ";").strip() for cell in cells], line)
        if any(row.cells):
            yield row


def _parse_row(lines: Iterable[str], delimiter: str, strict: bool = True) -> list[str]:
    return next(csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=strict), [])


def _sniff_delimiter(lines: list[str], fewest_cells: int) -> str:
    """The delimiter that cuts the most rows into the same number of cells. A tab, if none does."""

    def regular_rows(delimiter: str) -> int:
        rows = csv.reader(lines, delimiter=delimiter, skipinitialspace=True)
        widths = [len(cells) for cells in rows if "".join(cells).strip() or len(cells) > 1]
        wide_enough = Counter(width for width in widths if width >= fewest_cells)
        if wide_enough.total() < len(widths) / 2:
            return 0
        return max(wide_enough.values(), default=0)

    return max(_DELIMITERS, key=regular_rows)


def _split_rows(
    lines: Iterator[_Line], delimiter: str, report: Report
) -> Iterator[tuple[int, list[str]]]:
    following = next(lines, None)
    while following is not None:
        taken = [following]
        following = None
        cells = _quoted_row(taken, lines, delimiter)
        if cells is not None:
            yield taken[0][0], cells
        else:
            if len(taken) > 1 or taken[0][1].count('"') % 2:
                cause = "a quote is not closed, so each of the next lines is read as a row"
                report(Flaw(taken[0][0], cause))
            if len(taken) > 1:
                following = taken.pop()  # it may open a well-quoted row of its own
            for number, line in taken:
                yield number, split_cells(line, delimiter)
        following = following or next(lines, None)


def _quoted_row(taken: list[_Line], lines: Iterator[_Line], delimiter: str) -> list[str] | None:
    """The row that starts with the line in `taken`, or None if its quotes are not a spreadsheet's.

    While a quoted cell is open, further lines move from `lines` to `taken`.
    """
    first = taken[0][1]
    if '"' not in first:
        return first.split(delimiter)

    def feed() -> Iterator[str]:
        yield first + "\n"
        length = 0
        for number, line in lines:
            taken.append((number, line))
            length += len(line) + 1
            if length > MAX_CELL_LENGTH:
                return
            yield line + "\n"

    try:
        cells = _parse_row(feed(), delimiter)
    except csv.Error:
        return None
    # In a file with no quoting, one text may open with a quote and a later one end with one.
    are_whole_rows = all(line.count("\t") == len(cells) - 1 for _, line in taken)
    if delimiter == "\t" and len(taken) > 1 and len(cells) > 1 and are_whole_rows:
        return None
    return cells
