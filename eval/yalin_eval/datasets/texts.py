"""Reads documents and queries from tables, JSON, TREC's markup, or a file for each."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator, Sequence
from pathlib import Path

from yalin.errors import InputError
from yalin.reading.files import stream_text
from yalin.reading.flaws import Flaw, Report, Warn, warning_about
from yalin.reading.formats.html import without_html
from yalin.reading.formats.json import strings_in
from yalin.reading.headers import is_surely_header
from yalin.reading.repairing import Repairer
from yalin.reading.tables import Row, find_header
from yalin_eval.datasets.markup import read_markup
from yalin_eval.datasets.names import Columns, document_columns, names_an_id, query_columns
from yalin_eval.datasets.records import Text, cleaned, identifier, open_part, place_of

ChooseColumns = Callable[[Sequence[str], str], Columns]

_ONE_DOCUMENT_A_FILE = (".docx", ".odt", ".rtf", ".udf", ".pptx", ".eml", ".pdf", ".srt", ".vtt")


def read_texts(
    paths: Iterable[Path],
    encoding: str | None,
    warn: Warn = lambda message: None,
    choose: ChooseColumns = document_columns,
) -> dict[str, str]:
    """The texts of all the files, by id. `warn` is told what is left out or repaired."""
    texts: dict[str, str] = {}
    for path in paths:
        for key, text, where in _read_file(path, encoding, warn, choose):
            if texts.setdefault(key, text) != text:
                raise InputError(f"{where}: the id {key!r} is already used for another text")
    return texts


def read_queries(path: Path, encoding: str | None, warn: Warn) -> dict[str, str]:
    return read_texts([path], encoding, warn, query_columns)


def _read_file(
    path: Path, encoding: str | None, warn: Warn, choose: ChooseColumns
) -> Iterator[Text]:
    if path.suffix.lower() in _ONE_DOCUMENT_A_FILE:
        text = "".join(stream_text(path, encoding, warn)).strip()
        return iter([Text(identifier(path.stem, str(path)), text, str(path))])
    report = warning_about(path, warn)
    part = open_part(path, encoding, report)
    if part.markup:
        return read_markup(part.markup, path)
    if part.records:
        return _from_records(part.records, path, _Joiner(report, "key"), choose)
    return _from_table(part.rows, path, report, choose)


class _Joiner:
    """Makes one text of a row's or an object's values, and names those that it leaves out."""

    def __init__(self, report: Report, noun: str) -> None:
        self._report = report
        self._noun = noun
        self._repairer = Repairer(report)

    def join(
        self, names: Sequence[str], values: Sequence[str], columns: Columns, line: int | None
    ) -> str:
        for place, (name, value) in enumerate(zip(names, values, strict=True)):
            is_used = place == columns.id or place in columns.texts
            if not is_used and any(map(str.isalpha, value)):
                self._report(Flaw(None, f"the {self._noun} {name!r:.40} is unused"))
        texts = (without_html(values[place]) for place in columns.texts)
        return self._repairer.repair("\n".join(filter(None, texts)), line)


def _from_records(
    records: Iterable[tuple[object, int]], path: Path, joiner: _Joiner, choose: ChooseColumns
) -> Iterator[Text]:
    known_columns: dict[tuple[str, ...], Columns] = {}
    for record, line in records:
        where = place_of(path, line)
        if not isinstance(record, dict):
            raise InputError(f"{where}: expected a JSON object, found {record!r:.40}")
        names, values = tuple(record), list(record.values())
        if names not in known_columns:
            known_columns[names] = choose(names, where)
        columns = known_columns[names]
        key = identifier(values[columns.id], where)
        if not columns.texts:
            raise InputError(f'{where}: "text" is missing')
        if isinstance(record.get("text"), (int, float)):
            raise InputError(f'{where}: "text" must be a string, not {record["text"]!r:.40}')
        try:
            texts = [cleaned("\n".join(strings_in(value))) for value in values]
        except RecursionError:
            raise InputError(f"{where}: bad JSON: nested too deeply") from None
        yield Text(key, joiner.join(names, texts, columns, line), where)


def _is_header(cells: Sequence[str], below: Sequence[Sequence[str]]) -> bool:
    if len(list(filter(None, cells))) < 2:
        return False
    return names_an_id(cells[0]) or is_surely_header(cells, below)


def _from_table(
    rows: Iterator[Row], path: Path, report: Report, choose: ChooseColumns
) -> Iterator[Text]:
    """Without a header, the id is first and all the rest is text."""
    joiner = _Joiner(report, "column")
    table = find_header(rows, _is_header)
    header = table.header.cells if table.header else []
    columns = choose(header, place_of(path, table.header.line)) if table.header else None
    for row in table.rows:
        where = place_of(path, row.line)
        if len(row.cells) < 2:
            raise InputError(
                f"{where}: expected an id, a tab and a text, found {row.cells[0]!r:.40}"
            )
        if choose is query_columns and not header and len(row.filled()) > 2:
            report(Flaw(None, "there is no header, so all columns after the id make the query"))
        width = max(len(header), len(row.cells))
        names = [*header, *[""] * (width - len(header))]
        names = [name or f"number {place + 1}" for place, name in enumerate(names)]
        used = columns or Columns(0, list(range(1, width)))
        text = joiner.join(names, [row.cell(place) for place in range(width)], used, row.line)
        yield Text(identifier(row.cell(used.id), where), text, where)
