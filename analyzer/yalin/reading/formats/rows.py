"""Each row of a table is a part."""

from collections.abc import Iterator
from itertools import chain

from yalin.reading.formats.html import without_html
from yalin.reading.formats.items import File, Header, Item, Title, join_cells
from yalin.reading.formats.plain import without_terminal_codes
from yalin.reading.formats.sheets import Sheet
from yalin.reading.headers import is_surely_header
from yalin.reading.parts import Part
from yalin.reading.tables import Row, find_header, open_workbook, parse_rows, sheet_rows
from yalin.reading.textfiles import read_lines


def read_csv(file: File) -> Iterator[Item]:
    lines = read_lines(file.path, file.encoding, file.report)
    lines = ((number, without_terminal_codes(line)) for number, line in lines)  # they hold a ;
    return _table_parts(parse_rows(lines, file.report), None)


def read_workbook(file: File) -> Iterator[Item]:
    with open_workbook(file.path, file.allowance, file.report) as workbook:
        yield Title(workbook.title)
        for sheet in workbook.sheets:
            yield from _sheet_parts(sheet)


def _sheet_parts(sheet: Sheet) -> Iterator[Part]:
    """A comment is a part of its own, at its row."""
    yield from _table_parts(sheet_rows(sheet), sheet.name)
    for line, note in sheet.notes:
        yield Part(note, line, sheet=sheet.name)


def _table_parts(rows: Iterator[Row], sheet: str | None) -> Iterator[Part]:
    table = find_header(rows, is_surely_header)
    if table.header:
        yield Header(join_cells(table.header.cells), table.header.line, sheet=sheet)
    for row in chain(table.titles, table.rows):
        yield Part(join_cells(map(without_html, row.cells)), row.line, sheet=sheet)
