"""Reads treebanks in CoNLL-U, the format of Universal Dependencies."""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from yalin.errors import InputError
from yalin.reading.textfiles import FilePath, read_lines
from yalin_eval.turkish import compose

_COLUMNS = 10
_ID = re.compile(r"(\d{1,9})(?:([-.])(\d{1,9}))?")


class Word(NamedTuple):
    """A word as it is written.

    A multiword token is one word, with the lemma, class and features of its first part.
    `parts` holds all its parts, and is empty for other words.
    """

    form: str
    lemma: str
    upos: str
    features: Mapping[str, str]
    parts: tuple[Word, ...] = ()


class _Row(NamedTuple):
    first: int
    last: int | None  # the end of a multiword token's range
    word: Word
    where: str


def read_conllu(path: FilePath, encoding: str | None = None) -> Iterator[list[Word]]:
    """The sentences of a treebank."""
    rows: list[_Row] = []
    for number, raw_line in read_lines(path, encoding):
        line = compose(raw_line).strip()
        if line and not line.startswith("#"):
            row = _parse_row(line, f"{path}, line {number}")
            if row is not None:
                # Numbering marks the sentences, so lost or doubled blank lines do no harm.
                if rows and row.first <= rows[-1].first and not _continues(rows[-1], row):
                    yield _merge_tokens(rows)
                    rows = []
                rows.append(row)
    if rows:
        yield _merge_tokens(rows)


def _continues(previous: _Row, row: _Row) -> bool:
    return previous.last is not None and row.last is None and previous.first == row.first


def _parse_row(line: str, where: str) -> _Row | None:
    """The row on a line, or None for an empty node, which is not in the text."""
    columns = [column.strip() for column in line.split("\t")]
    if len(columns) != _COLUMNS:
        raise InputError(
            f"{where}: CoNLL-U has {_COLUMNS} columns between tabs, and this has {len(columns)}"
        )
    identifier, form, lemma, upos, _, features = columns[:6]
    numbers = _ID.fullmatch(identifier)
    if numbers is None:
        raise InputError(f"{where}: {identifier!r:.40} is not a word's number, such as 3 or 3-4")
    first, mark, last = numbers.groups()
    if mark == ".":
        return None
    word = Word(form, lemma, upos, _parse_features(features, where))
    return _Row(int(first), int(last) if mark else None, word, where)


def _parse_features(column: str, where: str) -> dict[str, str]:
    features = {}
    for feature in column.split("|") if column not in ("_", "") else ():
        name, equals, value = feature.partition("=")
        if not equals:
            raise InputError(f"{where}: the feature {feature!r:.40} is not Name=Value")
        features[name] = value
    return features


def _merge_tokens(rows: list[_Row]) -> list[Word]:
    words = []
    remaining = iter(rows)
    for row in remaining:
        if row.last is None:
            words.append(row.word)
            continue
        numbers = range(row.first, row.last + 1)
        found = zip(numbers, remaining, strict=False)
        parts = tuple(part.word for number, part in found if part.first == number)
        if not parts or len(parts) != len(numbers):
            raise InputError(
                f"{row.where}: words {row.first} to {row.last} do not follow this line"
            )
        words.append(parts[0]._replace(form=row.word.form, parts=parts))
    return words
