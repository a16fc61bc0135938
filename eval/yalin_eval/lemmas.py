"""Reads words with their lemmas: from a treebank, or from a table such as UniMorph's."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from yalin.errors import InputError
from yalin.reading.flaws import refusing
from yalin.reading.headers import find_column
from yalin.reading.repairing import Repairer
from yalin.reading.tables import (
    TABLE_ENDINGS,
    Row,
    find_header,
    is_workbook,
    parse_rows,
    pick_cells,
    read_first_sheet,
)
from yalin.reading.textfiles import FilePath, read_lines
from yalin_eval.conllu import read_conllu
from yalin_eval.turkish import compose

_UNIMORPH_CLASSES = {"N": "NOUN", "V": "VERB", "V.PTCP": "VERB", "V.CVB": "VERB", "V.MSDR": "VERB"}
_COLUMNS = {
    "form": ("form", "word", "biçim", "kelime", "sözcük"),
    "lemma": ("lemma", "kök", "gövde"),
    "upos": ("upos",),
    "features": ("features",),
    "count": ("count", "frequency", "sayı", "sıklık"),
}
_WHOLE_NUMBER = re.compile(r"([0-9]{1,15})(?:[.,]0{1,2})?")  # 3.000 may be three, or thousands


class Lemmatized(NamedTuple):
    form: str
    lemma: str
    upos: str
    occurrences: int


def read_lemmas(path: FilePath, encoding: str | None) -> Iterator[Lemmatized]:
    if Path(path).suffix.lower() in TABLE_ENDINGS:
        return _read_table(path, encoding)
    return (
        Lemmatized(word.form, word.lemma, word.upos, 1)
        for sentence in read_conllu(path, encoding)
        for word in sentence
    )


def _read_table(path: FilePath, encoding: str | None) -> Iterator[Lemmatized]:
    """Its header names form and lemma, and may name count, and upos or UniMorph's features."""
    table = find_header(_rows(path, encoding), lambda cells, _: bool(_places(cells)))
    if table.header is None:
        raise InputError(f"{path}: a header must name the columns form and lemma")
    places = _places(table.header.cells)
    for row in table.rows:
        where = f"{path}, line {row.line}"
        picked = pick_cells(row.cells, list(places.values()), where)
        cells = dict(zip(places, map(compose, picked), strict=True))
        if row.cells == table.header.cells:  # as in files that were joined
            continue
        word_class = cells.get("features", "").partition(";")[0]
        upos = cells.get("upos", _UNIMORPH_CLASSES.get(word_class, word_class))
        if count := _count(cells.get("count", "1"), where):
            yield Lemmatized(cells["form"], cells["lemma"], upos, count)


def _rows(path: FilePath, encoding: str | None) -> Iterator[Row]:
    """Whatever is unclear would change the scores, so it is refused."""
    if is_workbook(path):
        return read_first_sheet(path, refusing(path))
    repairer = Repairer(lambda flaw: None)
    lines = ((n, repairer.repair(line, n)) for n, line in read_lines(path, encoding))
    return parse_rows(lines, refusing(path))


def _places(header: Sequence[str]) -> dict[str, int]:
    """The place of each known column. It is empty unless form and lemma are among them."""
    found = {column: find_column(header, names) for column, names in _COLUMNS.items()}
    places = {column: place for column, place in found.items() if place is not None}
    return places if {"form", "lemma"} <= places.keys() else {}


def _count(cell: str, where: str) -> int:
    if whole := _WHOLE_NUMBER.fullmatch(cell):
        return int(whole[1])
    raise InputError(
        f"{where}: the count {cell!r:.40} is not a whole number written plainly, such as 1200"
    )
