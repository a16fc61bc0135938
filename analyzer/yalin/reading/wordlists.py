"""Reads users' lists of roots, stop words, protected words and overrides.

A list changes terms without a trace, so whatever is unclear is refused with its line.
"""

import re
from collections.abc import Iterator, Sequence
from itertools import islice
from pathlib import Path

from yalin.analyzer import Analyzer
from yalin.errors import InputError
from yalin.limits import MAX_ENTRY_LENGTH, MAX_LIST_ENTRIES
from yalin.reading.decoding import LOST_LETTERS
from yalin.reading.flaws import refusing
from yalin.reading.headers import find_column, find_columns, is_number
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

_COMMENT = re.compile(r"(?:^|(?<=[\s,;]))(?:#|//).*")
_ARROW = re.compile(r"=>|-+>|→|=|:")
_BETWEEN_FIELDS = re.compile(r"[\s,;]+")
_BETWEEN_CELLS = re.compile(r"[\t,;]")
_PADDING = " \t\xa0,;\"'“”\x1a"
_WORD_NAMES = ("kelime", "kelimeler", "sözcük", "sözcükler", "terim", "word", "words", "term")
_STEM_NAMES = ("kök", "kökler", "gövde", "lemma", "stem", "stems", "root", "roots")
_LIST_NAMES = (*_WORD_NAMES, "stopword", "stopwords", "protected", *_STEM_NAMES)
# These head a column only beside others: alone, each may be an entry.
_COLUMN_NAMES = (*_LIST_NAMES, "marka", "marka adı", "ad", "adı", "isim", "brand", "name")
_OVERRIDE_COLUMNS = (
    (*_WORD_NAMES, "biçim", "form", "yanlış", "kaynak", "eski", "from", "source"),
    (*_STEM_NAMES, "karşılık", "karşılığı", "doğru", "doğrusu", "hedef", "yeni", "to", "target"),
)


def read_words(
    path: FilePath, encoding: str | None = None, analyzer: Analyzer | None = None
) -> list[str]:
    """The words of a list. Each must be one word to `analyzer`, or it could never match."""
    entries = _Entries(path, analyzer)
    return [entries.checked(word, line) for word, line in _read_list(path, encoding)]


def read_roots(
    path: FilePath, encoding: str | None = None, analyzer: Analyzer | None = None
) -> list[str]:
    """As `read_words`, but a name of several words, such as Türk Telekom, gives each of them."""
    entries = _Entries(path, analyzer)
    return [
        entries.checked(word, line)
        for name, line in _read_list(path, encoding)
        for word in entries.words_of(name, line)
    ]


def _read_list(path: FilePath, encoding: str | None) -> Iterator[tuple[str, int]]:
    table = find_header(_read_rows(path, encoding), lambda cells, _: _heads_words(cells, path))
    if table.header is None:
        return _words_without_header(list(islice(table.rows, MAX_LIST_ENTRIES + 1)), path)
    column = find_column(table.header.cells, _COLUMN_NAMES) or 0
    return ((row.cell(column), row.line) for row in table.rows if row.cell(column))


def read_overrides(
    path: FilePath, encoding: str | None = None, analyzer: Analyzer | None = None
) -> dict[str, str]:
    """Stems by word, from `word => stem`, `word, word => stem`, `word: stem` or two columns."""
    entries = _Entries(path, analyzer)
    table = find_header(_read_rows(path, encoding), lambda cells, _: bool(_override_columns(cells)))
    columns = _override_columns(table.header.cells) if table.header else None
    overrides: dict[str, str] = {}
    for row in table.rows:
        if columns and len(row.cells) > 1:
            entry = " => ".join(row.cell(place) for place in columns)
        else:
            entry = ", ".join(row.filled())
        words, stem = _parse_override(entry, _place(path, row.line))
        stem = entries.repaired(stem, row.line)
        for written in words:
            word = entries.checked(written, row.line)
            if overrides.setdefault(word, stem) != stem:
                place = _place(path, row.line)
                raise InputError(f"{place}: {word!r} already has the stem {overrides[word]!r}")
    return overrides


class _Entries:
    """Checks the entries of one file."""

    def __init__(self, path: FilePath, analyzer: Analyzer | None) -> None:
        self._path = path
        self._analyzer = analyzer or Analyzer("surface")
        self._repairer = Repairer(lambda flaw: None)
        self._count = 0

    def repaired(self, entry: str, line: int) -> str:
        entry = self._repairer.repair(entry, line)
        if "\ufffd" in entry:
            raise self._error(line, LOST_LETTERS)
        if len(entry) > MAX_ENTRY_LENGTH:
            raise self._error(line, f"an entry may have at most {MAX_ENTRY_LENGTH} characters")
        return entry

    def words_of(self, name: str, line: int) -> list[str]:
        """A name's words, without the marks between them. Anything else is left to be refused."""
        name = self.repaired(name, line)
        words = [name[start:end] for start, end in self._analyzer.words(name)]
        return words if len(words) > 1 and not _ARROW.search(name) else [name]

    def checked(self, entry: str, line: int) -> str:
        self._count += 1
        if self._count > MAX_LIST_ENTRIES:
            raise self._error(line, f"a list may hold at most {MAX_LIST_ENTRIES:,} entries")
        entry = self.repaired(entry, line)
        words = [entry[start:end] for start, end in self._analyzer.words(entry)]
        if words != [entry]:
            reading = " + ".join(words) or "no word"
            raise self._error(line, f"{entry!r} can match no word: in a text it reads as {reading}")
        return entry

    def _error(self, line: int, cause: str) -> InputError:
        return InputError(f"{_place(self._path, line)}: {cause}")


def _place(path: FilePath, line: int) -> str:
    return f"{display_name(path)}, line {line}"


def _is_table(path: FilePath) -> bool:
    return Path(path).suffix.lower() in TABLE_ENDINGS


def _read_rows(path: FilePath, encoding: str | None) -> Iterator[Row]:
    """The rows, without comments and the padding that spreadsheets add."""
    if is_workbook(path):
        rows = read_first_sheet(path, refusing(display_name(path)))
    else:
        lines = ((number, _COMMENT.sub("", line)) for number, line in read_lines(path, encoding))
        rows = parse_rows(lines, refusing(display_name(path)))
    for cells, line in rows:
        row = Row([_COMMENT.sub("", cell).strip(_PADDING) for cell in cells], line)
        if row.filled() and not cells[0].startswith("#"):
            yield row


def _heads_words(cells: Sequence[str], path: FilePath) -> bool:
    names = [cell for cell in cells if cell]
    if len(names) == 1:
        return _is_table(path) and find_column(names, _LIST_NAMES) is not None
    # In "Kapıda;marka" the second cell is a note, so these names count only in first place.
    return find_column(names, _LIST_NAMES) is not None or find_column(names[:1], _COLUMN_NAMES) == 0


def _words_without_header(rows: list[Row], path: FilePath) -> Iterator[tuple[str, int]]:
    """A line may list several words, and a word may have a number beside it."""
    lines = [(_listed_words(row), row.line) for row in rows]
    several = [(words, line) for words, line in lines if len(words) > 1]
    widths = {len(words) for words, _ in several}
    # A second column and a second word look alike. Words come unevenly, or many on a lone line.
    is_one_line_list = len(lines) == 1 and len(lines[0][0]) > 2
    is_uneven_list = len(widths) > 1
    if several and (_is_table(path) or not (is_one_line_list or is_uneven_list)):
        words, line = several[0]
        raise InputError(
            f"{_place(path, line)}: is {words[1]!r:.40} an entry, or a note on {words[0]!r:.40}? "
            "Put one word on a line, or head the column of words with 'word' or 'kelime'"
        )
    for words, line in lines:
        for word in words:
            yield word, line


def _listed_words(row: Row) -> list[str]:
    parts = (part.strip(_PADDING) for cell in row.cells for part in _BETWEEN_CELLS.split(cell))
    entries = [part for part in parts if part]
    words = [entry for entry in entries if not is_number(entry)]
    return words if len(words) == 1 else entries


def _override_columns(cells: Sequence[str]) -> list[int] | None:
    if len(cells) == 1 and "=" not in cells[0]:  # with an arrow, it is a rule
        cells = _fields(cells[0].replace(":", " "))
    return find_columns(cells, _OVERRIDE_COLUMNS)


def _parse_override(entry: str, place: str) -> tuple[list[str], str]:
    sides = [_fields(side) for side in _ARROW.split(entry)]
    if len(sides) == 1 and len(sides[0]) == 2:
        word, stem = sides[0]
        return [word], stem
    if len(sides) != 2 or not sides[0] or len(sides[1]) != 1:
        raise InputError(f"{place}: expected 'word => stem', found {entry!r:.80}")
    # Only commas part the words, so that "cep telefonu => telefon" is refused and not misread.
    before_arrow = _ARROW.split(entry)[0]
    words = [word.strip(_PADDING) for word in _BETWEEN_CELLS.split(before_arrow)]
    return [word for word in words if word], sides[1][0]


def _fields(text: str) -> list[str]:
    fields = (field.strip(_PADDING) for field in _BETWEEN_FIELDS.split(text))
    return [field for field in fields if field]
