"""Reads judgments that name a query by its text: ratings, clicks or events."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from itertools import chain
from pathlib import Path

from yalin.errors import InputError
from yalin.reading.flaws import Flaw, Report, Warn, warning_about
from yalin.reading.tables import find_header
from yalin_eval.datasets.clicks import ACTION, HITS, SEARCH_ID, Grades, grade_clicks, grade_events
from yalin_eval.datasets.entries import (
    Entry,
    from_cell,
    heading_with,
    query_key,
    record_entries,
    table_entries,
)
from yalin_eval.datasets.logs import is_bulk_action, log_entries
from yalin_eval.datasets.names import (
    CLICKS,
    GRADES,
    JUDGED_DOCUMENTS,
    LOGGED_QUERIES,
    QUERY_IDS,
)
from yalin_eval.datasets.qrels import whole_grade
from yalin_eval.datasets.records import identifier, open_part

NO_KIND = "(none)"
BY_TEXT = (
    "judgments with no file of queries need a header: query, docid and rating; "
    "query, sku and clicks; or that of User Behavior Insights events"
)

_has_ratings = heading_with(LOGGED_QUERIES, JUDGED_DOCUMENTS, GRADES)
_has_clicks = heading_with(LOGGED_QUERIES, JUDGED_DOCUMENTS, CLICKS)
_has_events = heading_with(ACTION, SEARCH_ID)


def read_by_text(path: Path, log: Path | None, encoding: str | None, warn: Warn) -> Grades | None:
    """The grades by the queries' texts, or None if the file names its queries by their ids."""
    report = warning_about(path, warn)
    entries = _entries(path, encoding, report)
    first = next((entry for entry in entries if not is_bulk_action(entry)), None)
    if first is None:
        return None
    entries = chain([first], entries)
    is_search = first.has(SEARCH_ID) and (first.has(HITS) or first.has(("user_query",)))
    if _has_ratings(first.names, ()):
        if log and (first.has(QUERY_IDS) or not _names_any_text(path, log, encoding)):
            return None
        grades = _ratings(entries, report)
    elif _has_clicks(first.names, ()):
        if log and not _names_any_text(path, log, encoding):
            raise InputError(f"{path}: none of its queries is in {log}; it must hold their texts")
        grades = grade_clicks(entries, report)
    elif first.has(ACTION) or is_search:
        searches = log_entries(log, encoding, warning_about(log, warn)) if log else ()
        grades = grade_events(chain(searches, entries), report)
    else:
        return None
    if not grades:
        raise InputError(f"{path}: the file holds no rating, and no click of a known query")
    return grades


def read_kinds(paths: Sequence[Path], column: str, encoding: str | None) -> dict[str, str]:
    """The values of a column by `query_key`, from the first of the files that has the column."""
    for path in paths:
        kinds: dict[str, str] = {}
        with suppress(InputError):  # these files have been read, and their faults named
            for entry in log_entries(path, encoding, lambda flaw: None):
                if kind := entry.text((column,)):
                    kinds.setdefault(query_key(from_cell(entry.text(LOGGED_QUERIES))), kind)
        if kinds:
            return kinds
    files = " or ".join(map(str, paths))
    raise InputError(f"no column {column!r} stands beside the queries in {files}")


def _entries(path: Path, encoding: str | None, report: Report) -> Iterator[Entry]:
    part = open_part(path, encoding, report, fewest_cells=3)
    if part.records:
        return record_entries(part.records, path)
    kinds = (_has_ratings, _has_clicks, _has_events)
    table = find_header(part.rows, lambda cells, below: any(has(cells, below) for has in kinds))
    return table_entries(table, path) if table.header else iter(())


def _names_any_text(path: Path, log: Path, encoding: str | None) -> bool:
    """A column that is called "query" may hold ids too."""

    def queries(entries: Iterable[Entry]) -> Iterator[str]:
        return (query_key(from_cell(entry.text(LOGGED_QUERIES))) for entry in entries)

    judged = set(queries(_entries(path, encoding, lambda flaw: None))) - {""}
    try:
        return not judged.isdisjoint(queries(log_entries(log, encoding, lambda flaw: None)))
    except InputError:
        if any(" " in query or not query.isascii() for query in judged):
            raise
        return False


def _ratings(entries: Iterable[Entry], report: Report) -> Grades:
    grades: Grades = {}
    spellings: dict[str, str] = {}
    for entry in entries:
        if not entry.text(GRADES):
            report(Flaw(None, "rows with no rating are left out"))
            continue
        if not (written := from_cell(entry.text(LOGGED_QUERIES))):
            raise InputError(f"{entry.where}: the query is missing")
        query = spellings.setdefault(query_key(written), written)
        document = identifier(from_cell(entry.text(JUDGED_DOCUMENTS)), entry.where)
        grade = whole_grade(entry.text(GRADES), entry.where)
        if grades.setdefault(query, {}).setdefault(document, grade) != grade:
            raise InputError(f"{entry.where}: {document!r} already has another grade for {query!r}")
    return grades
