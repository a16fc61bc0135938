"""Reads relevance judgments: TREC's four columns, BEIR's three, or JSON Lines."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from yalin.errors import InputError
from yalin_eval.datasets.columns import find_columns, pick_cells, split_cells
from yalin_eval.datasets.records import filled_lines, identifier, member, parse_json

# trec_eval allocates a table as long as the highest grade.
_GRADE = re.compile(r"([+-]?[0-9]{1,4})(?:[.,]0*)?")
_COLUMN_NAMES = (
    ("query-id", "query_id", "qid", "query", "topic"),
    ("corpus-id", "doc_id", "docid", "docno", "document", "pid"),
    ("score", "relevance", "rel", "grade"),
)


def read_qrels(path: Path, encoding: str | None) -> dict[str, dict[str, int]]:
    qrels: dict[str, dict[str, int]] = {}
    for values, where in _rows(path, encoding):
        query, document = (identifier(value, where) for value in values[:2])
        written = _GRADE.fullmatch(str(values[2]))
        if written is None:
            raise InputError(
                f"{where}: the grade must be a whole number below 10,000, not {values[2]!r:.40}"
            )
        grade = int(written[1])
        if qrels.setdefault(query, {}).setdefault(document, grade) != grade:
            raise InputError(f"{where}: {document!r} already has another grade for {query!r}")
    if not qrels:
        raise InputError(f"{path}: the file holds no judgments")
    return qrels


def _rows(path: Path, encoding: str | None) -> Iterator[tuple[Sequence[object], str]]:
    """The query, the document and the grade on each line, and its place."""
    places = None
    for line, where in filled_lines(path, encoding):
        # A spreadsheet pads its rows with separators.
        text = line.strip().rstrip("\t ,;")
        if text.startswith("{"):
            record = parse_json(text, where)
            yield [member(record, names, where) for names in _COLUMN_NAMES], where
        elif text and not text.startswith("# "):
            cells = _cells(text)
            if places:
                yield pick_cells(cells, places, where), where
            elif not cells[-1].isdigit() and (header := find_columns(cells, _COLUMN_NAMES)):
                places = header
            elif len(cells) in (3, 4):
                yield (cells[0], *cells[-2:]), where
            else:
                raise InputError(
                    f"{where}: expected 'query document grade' or 'query 0 document grade', "
                    f"found {text!r:.60}"
                )


def _cells(text: str) -> list[str]:
    splits = (split_cells(text, separator) for separator in "\t;, ")
    return next((cells for cells in splits if len(cells) >= 3), text.split())
