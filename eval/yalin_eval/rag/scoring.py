"""Rows of nDCG@10: for each data set, with the queries as written and in ASCII."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from statistics import fmean
from tempfile import TemporaryDirectory

from yalin.rag import Retriever
from yalin_eval.contender import Contender
from yalin_eval.datasets.dataset import Dataset
from yalin_eval.measures import MAIN_MEASURE, score_queries
from yalin_eval.rag.embeddings import Embedder
from yalin_eval.rag.stacks import DEPTH, Setup
from yalin_eval.retrieval import compare
from yalin_eval.turkish import to_ascii

_FUSED_DEPTH = 100


def headings(datasets: Sequence[Dataset]) -> list[str]:
    return [heading for data in datasets for heading in (data.name, "ASCII")]


def score_harness(
    analyzer: str | Contender, datasets: Sequence[Dataset], engine: str
) -> Iterator[float]:
    for data in datasets:
        results = compare(data, [analyzer], engine=engine, ascii_queries=True, warn=False)
        yield from (result.scores[MAIN_MEASURE] for result in results)


def score_setup(setup: Setup, datasets: Sequence[Dataset]) -> Iterator[float]:
    for data in datasets:
        # Windows cannot delete what a stack still has open.
        with TemporaryDirectory(prefix="yalin-", ignore_cleanup_errors=True) as folder:
            search = setup(data.documents, Path(folder))
            for queries in _spellings(data):
                yield _score(data, map(search, queries))


def score_embeddings(embedder: Embedder, datasets: Sequence[Dataset]) -> Iterator[float]:
    for data in datasets:
        for queries in _spellings(data):
            yield _score(data, embedder.rank(data.documents, queries, DEPTH))


def score_fused(embedder: Embedder, weight: float, datasets: Sequence[Dataset]) -> Iterator[float]:
    """`weight` is that of the embeddings, where the retriever's is 1."""
    for data in datasets:
        retriever = Retriever(data.documents)
        for queries in _spellings(data):
            rankings = embedder.rank(data.documents, queries, _FUSED_DEPTH)
            fused = (
                retriever.search_hybrid(query, ranking, DEPTH, weights=(1, weight))
                for query, ranking in zip(queries, rankings, strict=True)
            )
            yield _score(data, ([str(hit.id) for hit in hits] for hits in fused))


def _spellings(data: Dataset) -> tuple[list[str], list[str]]:
    written = [data.queries[query] for query in data.judged()]
    return written, list(map(to_ascii, written))


def _score(data: Dataset, rankings: Iterable[list[str]]) -> float:
    """By the order that a user gets, so each stack breaks its own ties."""
    qrels = data.judged()
    run = {
        query: {document: 1 / rank for rank, document in enumerate(ranking, 1)}
        for query, ranking in zip(qrels, rankings, strict=True)
    }
    return fmean(score_queries(qrels, run)[MAIN_MEASURE].values())
