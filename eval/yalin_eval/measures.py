"""Retrieval measures by ir_measures, and a paired test by SciPy."""

from __future__ import annotations

import math
from collections.abc import Mapping
from statistics import fmean
from typing import NamedTuple

from yalin.extras import require
from yalin_eval.datasets.dataset import Qrels
from yalin_eval.engines.base import Hits

MAIN_MEASURE = "nDCG@10"
MEASURES = (MAIN_MEASURE, "MAP", "MRR", "recall@100")
CONFIDENCE = 0.95


class Difference(NamedTuple):
    """The mean gain over a baseline, its 95% confidence interval, and the two-sided p-value."""

    mean: float
    low: float
    high: float
    p_value: float


def ranking(hits: Hits) -> list[str]:
    """The documents, best first, with ties broken as trec_eval breaks them."""
    return sorted(hits, key=lambda document: (hits[document], document), reverse=True)


def score_queries(qrels: Qrels, run: Mapping[str, Hits]) -> dict[str, dict[str, float]]:
    """`scores[measure][query]` for every judged query. One that found nothing scores 0."""
    ir_measures = require("ir_measures", "eval")
    # Objects, since parse_measure of ir_measures 0.4.3 fails on Python 3.14.
    measures = (ir_measures.nDCG @ 10, ir_measures.AP, ir_measures.RR, ir_measures.R @ 100)
    names = dict(zip(measures, MEASURES, strict=True))
    scores = {name: dict.fromkeys(qrels, 0.0) for name in MEASURES}
    # The provider is named, or the figures could depend on what else is installed.
    for metric in ir_measures.pytrec_eval.iter_calc(
        list(names),
        {query: dict(grades) for query, grades in qrels.items()},
        {query: dict(hits) for query, hits in run.items() if hits},
    ):
        scores[names[metric.measure]][metric.query_id] = metric.value
    return scores


def paired_test(scores: Mapping[str, float], baseline: Mapping[str, float]) -> Difference | None:
    """Student's paired t-test over the queries. One query is too few, and gives None."""
    gains = [score - baseline[query] for query, score in scores.items()]
    if len(gains) < 2:
        return None
    mean = fmean(gains)
    if math.isclose(min(gains), max(gains)):  # with no variance, t is undefined
        return Difference(mean, mean, mean, 0.0 if mean else 1.0)
    test = require("scipy.stats", "eval").ttest_1samp(gains, 0)
    low, high = test.confidence_interval(CONFIDENCE)
    return Difference(mean, float(low), float(high), float(test.pvalue))
