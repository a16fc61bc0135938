"""Reads relevance judgments: TREC's four columns, BEIR's three, or JSON Lines."""

from __future__ import annotations

import csv
import re
from pathlib import Path

from yalin.errors import InputError
from yalin_eval.datasets.records import Line, filled_lines, identifier, member, parse_json

# trec_eval allocates a table as long as the highest grade.
_GRADE = re.compile(r"([+-]?[0-9]{1,4})(?:[.,]0*)?")
_COLUMN_NAMES = (
    ("query-id", "query_id", "qid", "query", "topic"),
    ("corpus-id", "doc_id", "docid", "docno"),
    ("score", "relevance", "rel"),
)


def read_qrels(path: Path, encoding: str | None) -> dict[str, dict[str, int]]:
    qrels: dict[str, dict[str, int]] = {}
    for line in filled_lines(path, encoding):
        columns = _columns(line)
        if columns is None:
            continue
        query, document = (identifier(value, line.where) for value in columns[:2])
        written = _GRADE.fullmatch(str(columns[2]))
        if written is None:
            if not qrels and query.lower() in _COLUMN_NAMES[0]:
                continue
            raise InputError(
                f"{line.where}: the grade must be a whole number below 10,000, "
                f"not {columns[2]!r:.40}"
            )
        grade = int(written[1])
        if qrels.setdefault(query, {}).setdefault(document, grade) != grade:
            raise InputError(f"{line.where}: {document!r} already has another grade for {query!r}")
    if not qrels:
        raise InputError(f"{path}: the file holds no judgments")
    return qrels


def _columns(line: Line) -> list[object] | None:
    """The query, the document and the grade; None for a comment or a spreadsheet's empty row."""
    text = line.text.strip().rstrip("\t ,;")
    if text.startswith("{"):
        record = parse_json(*line)
        return [member(record, names, line.where) for names in _COLUMN_NAMES]
    if not text or text.startswith("# "):
        return None
    for separator in "\t ;,":
        cells = _split(text, separator)
        if len(cells) in (3, 4):
            return [cells[0], cells[-2], cells[-1]]
    raise InputError(
        f"{line.where}: expected 'query document grade' or 'query 0 document grade', "
        f"found {text!r:.60}"
    )


def _split(text: str, separator: str) -> list[str]:
    if separator == " ":
        return text.split()
    try:
        cells = next(csv.reader([text], delimiter=separator, skipinitialspace=True))
    except csv.Error:
        return []
    return [cell.strip() for cell in cells]
