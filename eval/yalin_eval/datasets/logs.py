"""Reads a search log: a query a line, a table with counts, or JSON."""

from __future__ import annotations

import sqlite3
from collections.abc import Iterable, Iterator, Sequence
from contextlib import closing, contextmanager
from itertools import chain, islice
from pathlib import Path
from typing import NamedTuple

from yalin.errors import InputError
from yalin.limits import check_query_size
from yalin.reading.flaws import Flaw, Report, Warn, warning_about
from yalin.reading.repairing import Repairer
from yalin.reading.tables import Row, find_header
from yalin.reading.textfiles import read_lines
from yalin_eval.datasets.entries import (
    Entry,
    heading_with,
    parse_count,
    query_key,
    record_entries,
    table_entries,
)
from yalin_eval.datasets.markup import read_markup
from yalin_eval.datasets.names import COUNTS, LOGGED_QUERIES
from yalin_eval.datasets.records import open_part, place_of

_PLAIN_ENDINGS = (".txt", ".log", "")
_ROWS_TO_JUDGE_BY = 50
_TOTALS = ("total", "totals", "grand total", "toplam", "genel toplam")
_BULK_ACTIONS = ("index.", "create.")
_WHICH_COLUMN = f"which is the query? Name it one of: {', '.join(LOGGED_QUERIES)}"


class Logged(NamedTuple):
    query: str
    searches: int


class Log:
    """The different queries of a log, the commonest first. They wait on the disk, not in memory."""

    def __init__(self, connection: sqlite3.Connection, logged: Iterable[Logged]) -> None:
        self._connection = connection
        connection.execute("CREATE TABLE log (key TEXT PRIMARY KEY, query TEXT, searches INTEGER)")
        connection.executemany(
            "INSERT INTO log VALUES (?, ?, ?) "
            "ON CONFLICT (key) DO UPDATE SET searches = searches + excluded.searches",
            ((query_key(query), query, searches) for query, searches in logged),
        )

    def __len__(self) -> int:
        return int(self._connection.execute("SELECT count(*) FROM log").fetchone()[0])

    def __iter__(self) -> Iterator[Logged]:
        ordered = "SELECT query, searches FROM log ORDER BY searches DESC, rowid"
        return map(Logged._make, self._connection.execute(ordered))


@contextmanager
def open_log(path: Path, encoding: str | None, warn: Warn) -> Iterator[Log]:
    report = warning_about(path, warn)
    with closing(sqlite3.connect("")) as connection:  # a temporary file
        log = Log(connection, _searches(log_entries(path, encoding, report), report))
        if not len(log):
            raise InputError(f"{path}: the file holds no queries")
        yield log


def _searches(entries: Iterable[Entry], report: Report) -> Iterator[Logged]:
    so_far = 0
    for entry in entries:
        if any(entry.values[len(entry.names) :]):
            raise InputError(
                f"{entry.where}: the row has more cells than the header; "
                "put quotes around a query that holds the separator"
            )
        query, count = entry.text(LOGGED_QUERIES), entry.number(COUNTS)
        # Total is a brand too, so the count must be the sum of the rows above.
        if count == so_far and query_key(query) in _TOTALS:
            report(Flaw(None, f"the row {query!r} is a sum, and is left out"))
            continue
        so_far += count or 0
        if not query:
            report(Flaw(None, "rows with no query are left out"))
            continue
        try:
            check_query_size(query, str.split)
        except InputError as error:
            report(Flaw(None, f"{query[:30]!r}... is left out, since {error}"))
        else:
            yield Logged(query, 1 if count is None else count)


def log_entries(path: Path, encoding: str | None, report: Report) -> Iterator[Entry]:
    """The log's rows. If it has no header, they get the names "query" and "count"."""
    if path.suffix.lower() in _PLAIN_ENDINGS and _is_plain(path, encoding):
        repair = Repairer(report).repair
        lines = read_lines(path, encoding, report)
        rows = (Row([repair(line, number).strip(" \x1a")], number) for number, line in lines)
        return _from_table((row for row in rows if row.cells[0]), path)
    part = open_part(path, encoding, report)
    if part.markup:
        topics = read_markup(part.markup, path)
        return (Entry(("query",), [text], where) for _, text, where in topics)
    if part.records:
        return _with_queries(record_entries(part.records, path))
    return _from_table(part.rows, path)


def _is_plain(path: Path, encoding: str | None) -> bool:
    """In a list of queries, a comma is the query's own."""
    lines = (line.strip() for _, line in read_lines(path, encoding, lambda flaw: None))
    head = list(islice(filter(None, lines), _ROWS_TO_JUDGE_BY))
    if not head or head[0].lower().startswith(('{"', "<top", "sep=")):
        return False
    is_header = heading_with(LOGGED_QUERIES)
    has_columns = any(mark in head[0] and is_header(head[0].split(mark), ()) for mark in ",;|")
    return not has_columns and sum("\t" in line for line in head) <= len(head) / 2


def _with_queries(entries: Iterable[Entry]) -> Iterator[Entry]:
    for entry in entries:
        if entry.has(LOGGED_QUERIES):
            # An event repeats the query of its search.
            if not entry.has(("action_name",)):
                yield entry
        elif not (entry.has(("action_name",)) or is_bulk_action(entry)):
            raise InputError(f"{entry.where}: {_WHICH_COLUMN}")


def is_bulk_action(entry: Entry) -> bool:
    """Whether it is the line that stands before each document in a file for a cluster's _bulk."""
    return all(name.startswith(_BULK_ACTIONS) for name in entry.names)


def _from_table(rows: Iterator[Row], path: Path) -> Iterator[Entry]:
    table = find_header(rows, heading_with(LOGGED_QUERIES))
    if table.header:
        yield from table_entries(table, path)
        return
    head = list(islice(table.rows, _ROWS_TO_JUDGE_BY))
    if not head:
        return
    names = _guessed_names([row.filled() for row in head])
    for row in chain(head, table.rows):
        where = place_of(path, row.line)
        if not names or len(row.filled()) > len(names):
            raise InputError(f"{where}: the table needs a header: {_WHICH_COLUMN}")
        yield Entry(names, row.filled(), where)


def _guessed_names(rows: Sequence[Sequence[str]]) -> tuple[str, ...]:
    if all(len(row) == 1 for row in rows):
        is_counts = len(rows) > 1 and all(parse_count(row[0]) is not None for row in rows[1:])
        return () if is_counts and heading_with(COUNTS)(rows[0], ()) else ("query",)
    if any(len(row) != 2 for row in rows):
        return ()
    firsts, seconds = zip(*rows, strict=True)
    if all(parse_count(cell) is not None for cell in seconds):
        return ("query", "count")
    # Numbers before the queries are counts if they fall or repeat, and else ids.
    if len(set(firsts)) == len(firsts) and all(any(map(str.isdigit, cell)) for cell in firsts):
        falls = all(map(str.isdigit, firsts)) and int(firsts[0]) > int(firsts[-1])
        return ("count" if falls else "id", "query")
    return ("count", "query") if all(parse_count(cell) is not None for cell in firsts) else ()
