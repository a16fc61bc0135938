"""Each row of a table is a document."""

from collections.abc import Iterator, Sequence
from itertools import chain
from pathlib import Path

from yalin.reading.flaws import Flaw, Report
from yalin.reading.formats.document import Document, Header, join_cells
from yalin.reading.formats.html import without_html
from yalin.reading.headers import Evidence, header_evidence
from yalin.reading.tables import Row, find_header, read_tables


def read_rows(path: Path, encoding: str | None, report: Report) -> Iterator[Document]:
    """A row's number does not say which sheet it is on, so later sheets' rows start with that."""
    for number, (sheet, rows) in enumerate(read_tables(path, encoding, report)):
        yield from _read_table(rows, sheet if number else "", report)


def _read_table(rows: Iterator[Row], label: str, report: Report) -> Iterator[Document]:
    doubtful = []

    def is_header(cells: Sequence[str], below: Sequence[Sequence[str]]) -> bool:
        evidence = header_evidence(cells, below)
        if evidence is Evidence.WEAK:
            doubtful.append(cells)
        return evidence is not Evidence.NONE

    table = find_header(rows, is_header)
    if table.header:
        if table.header.cells in doubtful:
            report(Flaw(table.header.line, "this row looks like a header, so it is not searched"))
        yield Header(join_cells(table.header.cells), table.header.line)
    for row in chain(table.titles, table.rows):
        yield Document(join_cells([label, *map(without_html, row.cells)]), row.line)
