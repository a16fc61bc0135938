"""Reads words with their lemmas: from a treebank, or from a table such as UniMorph's."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from yalin.errors import InputError
from yalin.reading.tables import pick_cells, split_cells
from yalin.reading.textfiles import FilePath, read_lines
from yalin_eval.conllu import read_conllu
from yalin_eval.turkish import compose

_UNIMORPH_CLASSES = {"N": "NOUN", "V": "VERB", "V.PTCP": "VERB", "V.CVB": "VERB", "V.MSDR": "VERB"}
_KNOWN_COLUMNS = ("form", "lemma", "upos", "features", "count")


class Lemmatized(NamedTuple):
    form: str
    lemma: str
    upos: str
    occurrences: int


def read_lemmas(path: FilePath, encoding: str | None) -> Iterator[Lemmatized]:
    if Path(path).suffix.lower() == ".tsv":
        return _read_table(path, encoding)
    return (
        Lemmatized(word.form, word.lemma, word.upos, 1)
        for sentence in read_conllu(path, encoding)
        for word in sentence
    )


def _read_table(path: FilePath, encoding: str | None) -> Iterator[Lemmatized]:
    """Its header names form and lemma, and may name count, and upos or UniMorph's features."""
    lines = ((number, line) for number, line in read_lines(path, encoding) if line.strip())
    _, first = next(lines, (0, ""))
    header = [name.strip().lower() for name in split_cells(first, "\t")]
    if not {"form", "lemma"} <= set(header):
        raise InputError(f"{path}: the first line must name the columns form and lemma, with tabs")
    names = [name for name in _KNOWN_COLUMNS if name in header]
    places = [header.index(name) for name in names]
    for number, line in lines:
        where = f"{path}, line {number}"
        cells = pick_cells(split_cells(compose(line), "\t"), places, where)
        row = {name: cell.strip() for name, cell in zip(names, cells, strict=True)}
        count = row.get("count", "1")
        if not (count.isascii() and count.isdigit() and len(count) < 16):
            raise InputError(f"{where}: the count {count!r:.40} is not a whole number")
        word_class = row.get("features", "").partition(";")[0]
        upos = row.get("upos", _UNIMORPH_CLASSES.get(word_class, word_class))
        if int(count):
            yield Lemmatized(row["form"], row["lemma"], upos, int(count))
