"""Results as rows of text, for the terminal and the page alike."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from rich.filesize import decimal

from yalin_eval.measures import CONFIDENCE, MAIN_MEASURE, MEASURES
from yalin_eval.results import Result, mean_scores, trial_title


class Table(NamedTuple):
    headings: list[str]
    rows: list[list[str]]


def trial_table(results: Sequence[Result]) -> Table:
    """The analyzers' results on one set of queries."""
    test = [f"vs {results[0].baseline}", f"{CONFIDENCE:.0%} interval", "p"]
    rows = [
        [result.analyzer, *_figures(result.scores), _size(result), *_test(result)]
        for result in results
    ]
    return Table(["analyzer", *MEASURES, "index", *test], rows)


def kind_table(results: Sequence[Result]) -> Table:
    """The main measure for each kind of query, the commonest first. It may have no rows."""
    kinds = results[0].data.kinds
    counts = Counter(kinds[query] for query in results[0].run if query in kinds)
    scores = [result.by_kind for result in results]
    rows = [
        [kind, f"{count:,}", *(f"{each[kind][MAIN_MEASURE]:.4f}" for each in scores)]
        for kind, count in counts.most_common()
    ]
    return Table(["kind", "queries", *(result.analyzer for result in results)], rows)


def mean_tables(results: Sequence[Result]) -> dict[str, Table]:
    """The means over the data sets, by title. A single data set has none."""
    count = len({result.dataset for result in results})
    return {
        trial_title(f"mean of {count} data sets", ascii_queries): Table(
            ["analyzer", *MEASURES], [[name, *_figures(scores)] for name, scores in means.items()]
        )
        for ascii_queries, means in mean_scores(results).items()
        if count > 1
    }


def trial_size(result: Result) -> str:
    return f"{len(result.data.documents):,} documents, {len(result.run):,} queries"


def _size(result: Result) -> str:
    return "unknown" if result.index_bytes is None else decimal(result.index_bytes)


def _figures(scores: Mapping[str, float]) -> list[str]:
    return [f"{scores[name]:.4f}" for name in MEASURES]


def _test(result: Result) -> list[str]:
    if result.difference is None:
        return ["baseline" if result.analyzer == result.baseline else "too few queries", "", ""]
    mean, low, high, p_value = result.difference
    shown = "<0.001" if p_value < 0.001 else f"{p_value:.3f}"
    return [f"{mean:+.4f}", f"{low:+.4f} to {high:+.4f}", shown]
