"""Chooses the layers and their weights on half of the queries, and reports on the other half.

Run it as `python -m yalin_eval.layer_search DATASET...`.
"""

from __future__ import annotations

import zlib
from collections.abc import Sequence
from itertools import product
from pathlib import Path
from statistics import fmean

import click
import numpy

import yalin
from yalin.console import terminal
from yalin.rag.postings import index_texts
from yalin_eval.datasets.dataset import Dataset
from yalin_eval.datasets.loading import load_dataset
from yalin_eval.measures import MAIN_MEASURE
from yalin_eval.retrieval import compare

# The stem is a given, typing needs the surface, and word order the pairs. That leaves one place.
_KEPT = ("stem", "surface", "pairs")
_RIVALS = ("exact", "root", "prefix")
_WEIGHTS = (0.2, 0.4, 0.5, 0.6, 0.8, 1.0)
_RESCORED = 50  # documents for each query: no weights bring a later one into the top ten
_DISCOUNTS = 1 / numpy.log2(numpy.arange(10) + 2)


def is_held_out(query: str) -> bool:
    return zlib.crc32(query.encode()) % 2 == 1


class _Trial:
    """Each layer's scores for the best documents of each tuning query, to be weighted quickly."""

    def __init__(self, data: Dataset, layers: Sequence[yalin.Layer]) -> None:
        ids = sorted(data.documents, reverse=True)  # ties then fall as they do in trec_eval
        analyzers = [layer.analyzer for layer in layers]
        indexes = index_texts(analyzers, [data.documents[key] for key in ids])
        making = [layer.makes_hits for layer in layers]
        scores, gains = [], []
        for query, grades in data.judged().items():
            if is_held_out(query):
                continue
            text = data.queries[query]
            each = numpy.zeros((len(layers), len(ids)), "float32")
            for row, analyzer, postings in zip(each, analyzers, indexes, strict=True):
                for term in analyzer.query_terms(text):
                    numpy.add.at(row, *postings.of(term))
            each *= each[making].any(axis=0)
            total = each.sum(axis=0)
            best = numpy.sort(numpy.argsort(-total, kind="stable")[:_RESCORED])
            ideal = sorted(grades.values(), reverse=True)[:10]
            most = numpy.dot(ideal, _DISCOUNTS[: len(ideal)]) or 1
            scores.append(each[:, best].T)
            gains.append([grades.get(ids[n], 0) / most if total[n] else 0 for n in best])
        self._scores, self._gains = numpy.array(scores), numpy.array(gains)

    def ndcg(self, weights: Sequence[float]) -> float:
        order = numpy.argsort(-(self._scores * weights).sum(axis=2), axis=1, kind="stable")[:, :10]
        gains = numpy.take_along_axis(self._gains, order, axis=1)
        return float((gains * _DISCOUNTS[: gains.shape[1]]).sum(axis=1).mean())


def weighted(layers: Sequence[yalin.Layer], datasets: Sequence[Dataset]) -> list[yalin.Layer]:
    """`layers` with the weights that rank the tuning queries best. The first keeps the weight 1."""
    trials = [_Trial(data, layers) for data in datasets]
    choices = product([1.0], *[_WEIGHTS] * (len(layers) - 1))
    best = max(choices, key=lambda weights: fmean(trial.ndcg(weights) for trial in trials))
    return [layer._replace(weight=weight) for layer, weight in zip(layers, best, strict=True)]


def _row(label: str, layers: Sequence[yalin.Layer], datasets: Sequence[Dataset]) -> list[str]:
    """The harness's own figures: tuning and held-out queries, clean and then in ASCII."""
    columns: list[list[float]] = [[], [], [], []]
    for data in datasets:
        results = compare(data, {label: list(layers)}, ascii_queries=True, warn=False)
        for column, (result, held_out) in zip(
            columns, product(results, (False, True)), strict=True
        ):
            scores = result.per_query[MAIN_MEASURE]
            column.append(fmean(scores[q] for q in scores if is_held_out(q) == held_out))
    weights = ", ".join(f"{layer.name} {layer.weight:g}" for layer in layers)
    return [label, weights, *(f"{fmean(column):.4f}" for column in columns)]


@click.command()
@click.argument("paths", metavar="DATASET...", nargs=-1, required=True, type=Path)
def main(paths: tuple[Path, ...]) -> None:
    """Try each of edition 1's other layers as the fourth, with the newest edition's terms."""
    datasets = [load_dataset(path) for path in paths]
    first = yalin.layers(edition=1)
    by_name = {layer.name: layer for layer in yalin.layers()}
    for name, analyzer, weight in first:
        options = {key: value for key, value in analyzer.options.items() if key != "edition"}
        by_name.setdefault(name, yalin.Layer(name, yalin.Analyzer(**options), weight))
    rows = [_row("edition 1", first, datasets)]
    for rival in _RIVALS:
        layers = weighted([by_name[name] for name in (*_KEPT, rival)], datasets)
        rows.append(_row(f"with {rival}", layers, datasets))
    rows.append(_row(f"edition {yalin.EDITION}", yalin.layers(), datasets))
    headers = ["Layers", "Weights", "Tuning", "Held out", "ASCII, tuning", "ASCII, held out"]
    terminal.echo_table(headers, rows)


if __name__ == "__main__":
    main()
