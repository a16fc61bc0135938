"""Turns clicks into grades: a table of counts, or User Behavior Insights (UBI) events."""

from __future__ import annotations

import json
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from math import ceil

from yalin.errors import InputError
from yalin.reading.flaws import Flaw, Report
from yalin_eval.datasets.entries import Entry, query_key
from yalin_eval.datasets.logs import is_bulk_action
from yalin_eval.datasets.names import CLICKS, JUDGED_DOCUMENTS, LOGGED_QUERIES
from yalin_eval.datasets.records import identifier

Grades = dict[str, dict[str, int]]  # by a query's text, and a document's id

ACTION = ("action_name",)
SEARCH_ID = ("query_id",)
HITS = ("query_response_hit_ids", "query_response_object_ids")
_OBJECT = ("event_attributes.object.object_id", "event_attributes.object_id", "object_id")
_POSITION = (
    "position",
    "event_attributes.position.ordinal",
    "event_attributes.position",
    "position.ordinal",
    "ordinal",
)
_CLICKING = ("click", "click_through", "clickthrough")
_TOP_GRADE = 3
# Added to the expected clicks, so that one click far down a list does not outweigh many.
_PRIOR_CLICKS = 1


def grade_clicks(entries: Iterable[Entry], report: Report) -> Grades:
    """From rows of a query, a document and its clicks."""
    clicks: dict[tuple[str, str], float] = defaultdict(float)
    spellings: dict[str, str] = {}
    for entry in entries:
        query, document = entry.text(LOGGED_QUERIES), entry.text(JUDGED_DOCUMENTS)
        if query and document:
            pair = spellings.setdefault(query_key(query), query), identifier(document, entry.where)
            clicks[pair] += entry.number(CLICKS) or 0
        else:
            report(Flaw(None, "rows with no query or no document are left out"))
    return _graded(clicks, report)


def grade_events(entries: Iterable[Entry], report: Report) -> Grades:
    """By clicks over expected clicks. `entries` are events, and the records of their searches.

    A document's expected clicks are the sum of the click rates at the positions where it was shown.
    That is known from "impression" events, or else from a search's `query_response_hit_ids`. An
    event's `event_attributes` hold the `object_id` and the `position`.
    """
    events = _Events(report)
    for entry in entries:
        if entry.text(ACTION):
            events.add_event(entry)
        elif entry.has(LOGGED_QUERIES):
            events.add_search(entry)
        elif not is_bulk_action(entry):
            raise InputError(f"{entry.where}: expected an action_name or a user_query")
    return _graded(events.scores(), report)


def _graded(scores: Mapping[tuple[str, str], float], report: Report) -> Grades:
    """A query's best document gets the top grade, and the others their share of it, rounded up."""
    best: dict[str, float] = defaultdict(float)
    for (query, _), score in scores.items():
        best[query] = max(best[query], score)
    if unclicked := sum(not score for score in best.values()):
        report(Flaw(None, f"queries with no click are left out: {unclicked:,}"))
    grades: Grades = {}
    for (query, document), score in scores.items():
        if best[query]:
            share = round(_TOP_GRADE * score / best[query], 9)
            grades.setdefault(query, {})[document] = ceil(share)
    return grades


class _Events:
    """What each search showed, and what was clicked in it. Records may come in any order."""

    def __init__(self, report: Report) -> None:
        self._report = report
        self._spellings: dict[str, str] = {}
        self._queries: dict[str, str] = {}
        self._listed: dict[str, list[str]] = {}
        self._seen: dict[str, dict[str, int]] = defaultdict(dict)
        self._clicked: dict[str, dict[str, int | None]] = defaultdict(dict)

    def add_search(self, entry: Entry) -> None:
        hits = entry.value(HITS) or []
        if isinstance(hits, str):
            hits = _split_ids(hits)
        if not isinstance(hits, list):
            raise InputError(f"{entry.where}: {HITS[0]} must be a list of ids, not {hits!r:.40}")
        self._listed[self._search_of(entry)] = [identifier(hit, entry.where) for hit in hits]

    def add_event(self, entry: Entry) -> None:
        action = entry.text(ACTION).lower()
        search = self._search_of(entry)
        if action != "impression" and action not in _CLICKING:
            self._report(Flaw(None, f"the action {action!r:.40} is unused"))
        elif not (search and entry.text(_OBJECT)):
            self._report(Flaw(None, "events with no query_id or no object_id are left out"))
        else:
            document = identifier(entry.text(_OBJECT), entry.where)
            position = entry.number(_POSITION)
            if action in _CLICKING:
                self._clicked[search][document] = position
            elif position is None:
                self._report(Flaw(None, "impressions with no position are left out"))
            else:
                self._seen[search][document] = position

    def _search_of(self, entry: Entry) -> str:
        search, query = entry.text(SEARCH_ID), entry.text(("user_query", "query"))
        if search and query:
            self._queries[search] = self._spellings.setdefault(query_key(query), query)
        return search

    def scores(self) -> dict[tuple[str, str], float]:
        if unknown := len(self._clicked.keys() - self._queries.keys()):
            cause = "give the records of the searches too, in this file or as --queries"
            self._report(Flaw(None, f"{unknown:,} searches with clicks have no query: {cause}"))
        clicks: Counter[tuple[str, str]] = Counter()
        shown: dict[tuple[str, str], Counter[int]] = defaultdict(Counter)
        clicks_at: Counter[int] = Counter()
        shown_at: Counter[int] = Counter()
        for search, query in self._queries.items():
            for document, position in self._positions(search).items():
                is_clicked = document in self._clicked.get(search, ())
                clicks[query, document] += is_clicked
                shown[query, document][position] += 1
                clicks_at[position] += is_clicked
                shown_at[position] += 1
        if clicks_at and clicks_at == shown_at:
            return self._without_impressions(shown)

        def expected(positions: Counter[int]) -> float:
            return sum(times * clicks_at[at] / shown_at[at] for at, times in positions.items())

        return {pair: clicks[pair] / (expected(at) + _PRIOR_CLICKS) for pair, at in shown.items()}

    def _positions(self, search: str) -> dict[str, int]:
        """Impressions say what was seen, and so go before the list of what was returned."""
        listed = {document: at for at, document in enumerate(self._listed.get(search, ()), 1)}
        positions = dict(self._seen.get(search) or listed)
        for document, position in self._clicked.get(search, {}).items():
            if position is not None:
                positions.setdefault(document, position)
            elif document not in positions:
                self._report(Flaw(None, "clicks with no known position are left out"))
        return positions

    def _without_impressions(
        self, clicked: Mapping[tuple[str, str], Counter[int]]
    ) -> dict[tuple[str, str], float]:
        cause = "nothing says what was shown, so a click at position n counts n times"
        self._report(Flaw(None, cause))
        from_zero = any(0 in positions for positions in clicked.values())
        return {
            pair: sum(times * (at + from_zero) for at, times in positions.items())
            for pair, positions in clicked.items()
        }


def _split_ids(cell: str) -> object:
    """A table holds a list as JSON, or with commas."""
    try:
        return json.loads(cell) if cell.startswith("[") else cell.split(",")
    except ValueError:
        return cell
