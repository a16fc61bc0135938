"""Rules of synonyms from a file in Solr's format, or from a table."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from yalin.errors import InputError
from yalin.reading.decoding import LOST_LETTERS
from yalin.reading.flaws import refusing
from yalin.reading.headers import name_key
from yalin.reading.repairing import Repairer
from yalin.reading.tables import (
    TABLE_ENDINGS,
    Row,
    find_header,
    is_workbook,
    parse_rows,
    read_first_sheet,
)
from yalin.reading.textfiles import FilePath, display_name, read_lines
from yalin.synonyms.rules import Rule, at, both_ways, one_way
from yalin.synonyms.solr import parse_rule

_NAMES_OF_COLUMNS = {
    "from": "from source input kaynak aranan girdi",
    "to": "to target targets output hedef hedefler",
    "word": "word words term terms keyword kelime kelimeler sözcük sözcükler terim terimler",
    "synonym": "synonym synonyms eşanlam eşanlamı eşanlamlı eşanlamlısı eşanlamlılar "
    "eşanlamlıları eşanlamlıkelimeler anlamdaş anlamdaşı karşılık karşılığı",
    "weight": "weight boost ağırlık",
}
_ROLES = {
    name_key(name): role for role, names in _NAMES_OF_COLUMNS.items() for name in names.split()
}
_BETWEEN_ENTRIES = re.compile(r"[;\n]|(?<!\d),|,(?!\d)")  # but 0,5 l is one entry
_WEIGHT = re.compile(r"0?[.,]\d+|1([.,]0+)?")


def read_rules(path: FilePath, encoding: str | None) -> Iterator[Rule]:
    name = display_name(path)
    repairer = Repairer(lambda flaw: None)

    def repaired(text: str, line: int) -> str:
        text = repairer.repair(text, line)
        if "\ufffd" in text:
            raise InputError(LOST_LETTERS)
        return text

    if Path(path).suffix.lower() not in TABLE_ENDINGS:
        for number, line in read_lines(path, encoding):
            with at(f"{name}, line {number}"):
                rule = parse_rule(repaired(line, number).rstrip("\x1a"))  # DOS's end of a file
            if rule:
                yield rule
        return
    if is_workbook(path):
        rows = read_first_sheet(path, refusing(name))
    else:
        rows = parse_rows(read_lines(path, encoding), refusing(name))
    table = find_header(_without_comments(rows), lambda cells, _: _is_header(cells))
    roles = _roles(table.header.cells) if table.header else None
    for row in table.rows:
        if table.header and row.cells == table.header.cells:  # of a second file, joined to this
            continue
        with at(f"{name}, line {row.line}"):
            cells = [repaired(cell, row.line) for cell in row.cells]
            rule = _row_under_header(cells, roles) if roles else _bare_row(cells)
        if rule:
            yield rule


def _without_comments(rows: Iterator[Row]) -> Iterator[Row]:
    return (row for row in rows if not row.filled()[0].startswith("#"))


def _roles(header: Sequence[str]) -> list[str]:
    """A column with another name holds notes. One with no name continues the one before it."""
    roles: list[str] = []
    for cell in header:
        role = _ROLES.get(name_key(cell).rstrip("0123456789"), "note")
        roles.append(role if cell or not roles else roles[-1])
    return roles


def _is_header(cells: Sequence[str]) -> bool:
    """The rule "kelime, sözcük" is no header, though each of its words could head a column."""
    roles = _roles([cell for cell in cells if cell])
    is_numbered = all(cell[-1].isdigit() for cell in cells if cell)
    return (
        len({"from", "to", "word", "synonym", "weight"}.intersection(roles)) > 1
        or set(roles) == {"synonym"}
        or (is_numbered and set(roles) == {"word"})
    )


def _row_under_header(cells: list[str], roles: list[str]) -> Rule:
    def under(*wanted: str) -> list[str]:
        every = [*roles, *roles[-1:] * len(cells)]
        return [cell for cell, role in zip(cells, every, strict=False) if cell and role in wanted]

    weight = _weight(",".join(under("weight")) or "1")
    sources, targets = _entries(under("from", "word")), _entries(under("to", "synonym"))
    if "from" in roles or "to" in roles:
        return one_way(sources, [(text, weight) for text in targets])
    return both_ways([(text, weight) for text in sources + targets])


def _bare_row(cells: list[str]) -> Rule | None:
    """A row is a group, which may end in its weight, or else a rule in Solr's format."""
    filled = [cell for cell in cells if cell]
    if any("=>" in cell or "|" in cell for cell in filled):
        return parse_rule(",".join(filled))
    weight = _weight(filled.pop()) if len(filled) > 2 and _WEIGHT.fullmatch(filled[-1]) else 1.0
    return both_ways([(text, weight) for text in _entries(filled)])


def _entries(cells: list[str]) -> list[str]:
    pieces = (piece.strip() for cell in cells for piece in _BETWEEN_ENTRIES.split(cell))
    return [piece for piece in pieces if piece]


def _weight(cell: str) -> float:
    try:
        return float(cell.strip("% ").replace(",", ".")) / (100 if "%" in cell else 1)
    except ValueError:
        raise InputError(f"expected a weight such as 0.5, found {cell!r:.40}") from None
