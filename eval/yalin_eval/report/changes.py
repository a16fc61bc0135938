"""The queries on which an analyzer gained or lost most against the baseline, and why."""

from __future__ import annotations

from typing import NamedTuple

from yalin_eval.measures import MAIN_MEASURE, ranking
from yalin_eval.results import Result
from yalin_eval.turkish import to_ascii

_QUERIES_SHOWN = 5
_EXCERPT_WORDS = 36


class Side(NamedTuple):
    """How one analyzer fared with a query.

    `terms` holds each field's terms for the query, and whether the document has them too.
    `rank` is the document's, or None if it was not among the hits.
    """

    analyzer: str
    rank: int | None
    terms: dict[str, list[tuple[str, bool]]]


class Change(NamedTuple):
    """A query, and the relevant document that moved most. `excerpt` marks its matching words."""

    query: str
    gain: float
    document: str
    excerpt: list[tuple[str, bool]]
    sides: tuple[Side, Side]


class Changes(NamedTuple):
    """How many queries got better and worse, and the largest changes of each kind."""

    analyzer: str
    better: int
    worse: int
    same: int
    won: list[Change]
    lost: list[Change]


def find_changes(result: Result, baseline: Result) -> Changes:
    before = baseline.per_query[MAIN_MEASURE]
    gains = {
        query: score - before[query] for query, score in result.per_query[MAIN_MEASURE].items()
    }
    by_size = sorted(gains, key=lambda query: -abs(gains[query]))
    better = [query for query in by_size if gains[query] > 0]
    worse = [query for query in by_size if gains[query] < 0]
    won, lost = (
        [_explain(query, gains[query], result, baseline) for query in queries[:_QUERIES_SHOWN]]
        for queries in (better, worse)
    )
    same = len(gains) - len(better) - len(worse)
    return Changes(result.analyzer, len(better), len(worse), same, won, lost)


def _explain(query: str, gain: float, result: Result, baseline: Result) -> Change:
    data = result.data
    text = to_ascii(data.queries[query]) if result.ascii_queries else data.queries[query]
    winner, loser = (result, baseline) if gain > 0 else (baseline, result)

    def rank(of: Result, document: str) -> int | None:
        hits = of.run[query]
        return ranking(hits).index(document) + 1 if document in hits else None

    def advantage(document: str) -> float:
        high, low = (1 / (rank(of, document) or float("inf")) for of in (winner, loser))
        return data.qrels[query][document] * (high - low)

    document = max((key for key in data.qrels[query] if key in data.documents), key=advantage)
    content = data.documents[document]

    def side(of: Result) -> Side:
        terms = {}
        for field in of.contender.fields:
            present = set(field.index_terms(content))
            terms[field.name] = [(term, term in present) for term in field.query_terms(text)]
        return Side(of.analyzer, rank(of, document), terms)

    excerpt = _excerpt(content, text, winner)
    return Change(text, gain, document, excerpt, (side(baseline), side(result)))


def _excerpt(content: str, query: str, winner: Result) -> list[tuple[str, bool]]:
    """The stretch of the document with the most matching words."""
    wanted = [(field, set(field.query_terms(query))) for field in winner.contender.fields]
    words = content.split()
    matches = {
        word: any(terms.intersection(field.index_terms(word)) for field, terms in wanted)
        for word in set(words)
    }
    marks = [matches[word] for word in words]
    # Start a few words before a match, so that it has some context.
    starts = [max(0, place - 4) for place, mark in enumerate(marks) if mark]
    start = max([0, *starts], key=lambda place: sum(marks[place : place + _EXCERPT_WORDS]))
    end = start + _EXCERPT_WORDS
    gap = [("…", False)]
    shown = list(zip(words[start:end], marks[start:end], strict=True))
    return gap * (start > 0) + shown + gap * (end < len(words))
