"""Reads relevance judgments: TREC's four columns, BEIR's three, a table with a header, or JSON."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from yalin.errors import InputError
from yalin.reading.flaws import Warn, warning_about
from yalin.reading.headers import find_column, find_columns
from yalin.reading.tables import Row, find_header, pick_cells
from yalin_eval.datasets.names import JUDGMENT_COLUMNS
from yalin_eval.datasets.records import identifier, open_part, place_of

# trec_eval allocates a table as long as the highest grade.
_GRADE = re.compile(r"([+-]?[0-9]{1,4})(?:[.,]0*)?(?:[eE]\+?0+)?")
_ACCEPTED_NAMES = "; ".join(
    f"the {role} is one of {', '.join(names)}"
    for role, names in zip(("query", "document", "grade"), JUDGMENT_COLUMNS, strict=True)
)

_Judgment = tuple[Sequence[object], str]  # the query, the document and the grade, and their place


def read_qrels(
    path: Path, encoding: str | None, warn: Warn = lambda message: None
) -> dict[str, dict[str, int]]:
    part = open_part(path, encoding, warning_about(path, warn), fewest_cells=3)
    if part.markup:
        raise InputError(f"{path}: judgments cannot be read from markup")
    judgments = _from_records(part.records, path) if part.records else _from_table(part.rows, path)
    qrels: dict[str, dict[str, int]] = {}
    for (query_id, document_id, written_grade), where in judgments:
        query, document = identifier(query_id, where), identifier(document_id, where)
        grade = whole_grade(written_grade, where)
        if qrels.setdefault(query, {}).setdefault(document, grade) != grade:
            raise InputError(f"{where}: {document!r} already has another grade for {query!r}")
    if not qrels:
        raise InputError(f"{path}: the file holds no judgments")
    return qrels


def whole_grade(value: object, where: str) -> int:
    written = _GRADE.fullmatch(str(value))
    if written is None:
        raise InputError(
            f"{where}: the grade must be a whole number below 10,000, not {value!r:.40}"
        )
    return int(written[1])


def _from_records(records: Iterator[tuple[object, int]], path: Path) -> Iterator[_Judgment]:
    for record, line in records:
        where = place_of(path, line)
        places = find_columns(list(record), JUDGMENT_COLUMNS) if isinstance(record, dict) else None
        if places is None or not isinstance(record, dict):
            raise InputError(f"{where}: expected an object in which {_ACCEPTED_NAMES}")
        values = list(record.values())
        yield [values[place] for place in places], where


def _from_table(rows: Iterator[Row], path: Path) -> Iterator[_Judgment]:
    table = find_header((row for row in rows if not row.cells[0].startswith("# ")), _is_header)
    places = None
    if table.header:
        places = find_columns(_cells(table.header.cells), JUDGMENT_COLUMNS)
        if places is None:
            raise InputError(f"{place_of(path, table.header.line)}: in a header, {_ACCEPTED_NAMES}")
    is_quepids = table.header and find_column(table.header.cells, ["rating"]) is not None
    for row in table.rows:
        where = place_of(path, row.line)
        cells = _cells(row.cells)
        filled = [cell for cell in cells if cell]  # a spreadsheet pads its rows
        if places and is_quepids and not row.cell(places[-1]):
            continue  # it lists the hits that are still to be rated too
        if places:
            yield pick_cells(cells, places, where), where
        elif len(filled) in (3, 4):
            yield (filled[0], filled[-2], filled[-1]), where
        else:
            raise InputError(
                f"{where}: expected 'query document grade' or 'query 0 document grade', "
                f"found {' '.join(filled)!r:.60}"
            )


def _is_header(cells: Sequence[str], below: Sequence[Sequence[str]]) -> bool:
    """Even one with names that are not accepted, so that the error can list those that are."""
    names = [name for name in _cells(cells) if name]
    if not names or _GRADE.fullmatch(names[-1]):
        return False
    known = sum(find_column(names, accepted) is not None for accepted in JUDGMENT_COLUMNS)
    is_table_row = len(list(filter(None, cells))) >= 3
    return known == 3 or (is_table_row and not any(map(str.isdigit, "".join(names))))


def _cells(cells: Sequence[str]) -> Sequence[str]:
    """TREC parts its columns with spaces."""
    return cells if len(cells) >= 3 and any(cells[1:]) else " ".join(cells).split()
