"""What a comparison of retrieval gives."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from statistics import fmean
from typing import Any

from yalin_eval.contender import Contender
from yalin_eval.datasets.dataset import Dataset
from yalin_eval.engines.base import Hits
from yalin_eval.measures import MEASURES, Difference


@dataclass(frozen=True)
class Result:
    """One analyzer on one data set, with the queries as written or typed in ASCII.

    `per_query[measure][query id]` is a score, and `run[query id][document id]` the engine's.
    `difference` is in nDCG@10, and is None for the baseline itself.
    """

    analyzer: str
    dataset: str
    engine: str
    ascii_queries: bool
    baseline: str
    difference: Difference | None
    index_bytes: int | None
    per_query: Mapping[str, Mapping[str, float]] = field(repr=False)
    run: Mapping[str, Hits] = field(repr=False)
    contender: Contender = field(repr=False, compare=False)
    data: Dataset = field(repr=False, compare=False)

    @property
    def scores(self) -> dict[str, float]:
        """Each measure's mean over the judged queries."""
        return {name: fmean(scores.values()) for name, scores in self.per_query.items()}

    @property
    def by_kind(self) -> dict[str, dict[str, float]]:
        """As `scores`, for each kind of query that the data set names."""
        queries = defaultdict(list)
        for query in self.run:
            if query in self.data.kinds:
                queries[self.data.kinds[query]].append(query)
        return {
            kind: {name: fmean(scores[x] for x in some) for name, scores in self.per_query.items()}
            for kind, some in queries.items()
        }

    def record(self) -> dict[str, Any]:
        """Plain values, for JSON or a data frame."""
        mean, low, high, p_value = self.difference or (None, None, None, None)
        return {
            "analyzer": self.analyzer,
            "dataset": self.dataset,
            "engine": self.engine,
            "ascii_queries": self.ascii_queries,
            "queries": len(self.run),
            **self.scores,
            "index_bytes": self.index_bytes,
            "baseline": self.baseline,
            "difference": mean,
            "ci_low": low,
            "ci_high": high,
            "p_value": p_value,
            **({"kinds": self.by_kind} if self.data.kinds else {}),
        }


def by_trial(results: Iterable[Result]) -> dict[str, list[Result]]:
    """The results that ran the same queries, under a title such as "news, ASCII queries"."""
    trials = defaultdict(list)
    for result in results:
        trials[trial_title(result.dataset, result.ascii_queries)].append(result)
    return dict(trials)


def trial_title(subject: str, ascii_queries: bool) -> str:
    return f"{subject}, ASCII queries" if ascii_queries else subject


def mean_scores(results: Iterable[Result]) -> dict[bool, dict[str, dict[str, float]]]:
    """`means[ascii_queries][analyzer][measure]`, with each data set counting the same."""
    scores: dict[bool, dict[str, list[dict[str, float]]]] = defaultdict(lambda: defaultdict(list))
    for result in results:
        scores[result.ascii_queries][result.analyzer].append(result.scores)
    return {
        ascii_queries: {
            analyzer: {name: fmean(one[name] for one in each) for name in MEASURES}
            for analyzer, each in analyzers.items()
        }
        for ascii_queries, analyzers in scores.items()
    }
