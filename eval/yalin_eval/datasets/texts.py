"""Reads documents and queries from JSON Lines, tab-separated lines or TREC's markup."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import chain
from pathlib import Path

from yalin.errors import InputError
from yalin_eval.datasets.columns import find_column, find_columns, pick_cells, split_cells
from yalin_eval.datasets.markup import read_markup
from yalin_eval.datasets.records import (
    Line,
    Text,
    filled_lines,
    identifier,
    member,
    parse_json,
    text_member,
)

_ID_NAMES = ("_id", "id", "docid", "doc_id", "docno", "qid", "query_id")
_TEXT_NAMES = ("text", "contents", "query")


def read_texts(paths: Iterable[Path], encoding: str | None) -> dict[str, str]:
    """The texts of all the files, by id."""
    texts: dict[str, str] = {}
    for path in paths:
        for key, text, where in _read_file(path, encoding):
            if texts.setdefault(key, text) != text:
                raise InputError(f"{where}: the id {key!r} is already used for another text")
    return texts


def _read_file(path: Path, encoding: str | None) -> Iterator[Text]:
    rest = filled_lines(path, encoding)
    first = next(rest, None)
    if first is None:
        raise InputError(f"{path}: the file is empty")
    lines = chain([first], rest)
    opening = first.text.lstrip()[0]
    if opening == "{" or path.suffix.lower() == ".jsonl":
        return map(_from_json, lines)
    if opening == "<":
        return read_markup(lines, path)
    header = split_cells(first.text, "\t")
    places = find_columns(header, (_ID_NAMES, _TEXT_NAMES))
    if places is None:
        return _from_columns(lines, None)
    if (title := find_column(header, ("title",))) is not None:
        places.insert(1, title)
    return _from_columns(rest, places)


def _from_json(line: Line) -> Text:
    record = parse_json(*line)
    key = identifier(member(record, _ID_NAMES, line.where), line.where)
    text = text_member(record, _TEXT_NAMES, line.where)
    if record.get("title"):
        text = f"{text_member(record, ('title',), line.where)}\n{text}"
    return Text(key, text, line.where)


def _from_columns(lines: Iterable[Line], places: list[int] | None) -> Iterator[Text]:
    """Without the `places` that a header gives, the id is first and all the rest is text."""
    for line, where in lines:
        cells = split_cells(line, "\t")
        if len(cells) < 2:
            raise InputError(f"{where}: expected an id, a tab and a text, found {line!r:.40}")
        key, *texts = pick_cells(cells, places, where) if places else cells
        yield Text(identifier(key, where), "\n".join(texts).strip(), where)
