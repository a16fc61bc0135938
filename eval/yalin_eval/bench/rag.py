"""python -m yalin_eval.bench.rag DATASET"""

from __future__ import annotations

import time
from collections.abc import Callable
from functools import partial
from importlib import import_module
from importlib.util import find_spec
from typing import Any, NamedTuple

import click

from yalin.console import terminal
from yalin.console.paths import file_argument
from yalin.errors import YalinError
from yalin.extras import require
from yalin.rag import Retriever
from yalin_eval.bench.measuring import PEAK_MEGABYTES, in_new_process, seconds
from yalin_eval.bench.report import Table, times
from yalin_eval.datasets.loading import load_dataset

HITS = 10
MOST_QUERIES = 1000
_WARM_UP = [f"kitap {number}" for number in range(10, 10 + HITS)]

# Indexes texts, and gives a search for a batch of queries.
Indexer = Callable[[list[str]], Callable[[list[str]], object]]


class Cost(NamedTuple):
    index_seconds: float
    megabytes: float
    query_seconds: float


def index_with_yalin(texts: list[str], *, layered: bool) -> Callable[[list[str]], object]:
    return partial(Retriever(texts, layered=layered).search_batch, k=HITS)


def index_with_bm25s(texts: list[str], *, backend: str) -> Callable[[list[str]], object]:
    bm25s = require("bm25s", "eval")
    # bm25s stems each distinct word once, so PyStemmer's cache would only slow it.
    stemmer = require("Stemmer", "eval").Stemmer("turkish", 0)
    tokenize = partial(bm25s.tokenize, stopwords="turkish", stemmer=stemmer, show_progress=False)
    index = bm25s.BM25(backend=backend, csc_backend="scipy")
    index.index(tokenize(texts), show_progress=False)
    k = min(HITS, len(texts))
    return lambda queries: index.retrieve(tokenize(queries), k=k, show_progress=False)


def measure(indexer: Indexer, texts: list[str], copies: int, queries: list[str]) -> Cost:
    """For a new process. Imports and numba's compiling are left out of both time and memory."""
    names: dict[str, Any] = {}
    exec(PEAK_MEGABYTES, names)
    indexer(_WARM_UP)(_WARM_UP)
    before, start = names["peak_megabytes"](), time.process_time()
    search = indexer(texts * copies)
    elapsed, megabytes = time.process_time() - start, names["peak_megabytes"]() - before
    return Cost(elapsed, megabytes, seconds(partial(search, queries)) / len(queries))


def _rows(texts: list[str], copies: int, queries: list[str], rounds: int) -> list[list[str]]:
    # Run as a program, this module is __main__, where a new process would not find its functions.
    module = import_module(__spec__.name)
    peers = {
        f"bm25s and PyStemmer, {backend}": partial(module.index_with_bm25s, backend=backend)
        for backend in ("numpy", "numba")
        if find_spec(backend)
    }
    indexers = {
        **peers,
        "yalin, one layer": partial(module.index_with_yalin, layered=False),
        "yalin, all layers": partial(module.index_with_yalin, layered=True),
    }
    runs: dict[str, list[Cost]] = {name: [] for name in indexers}
    for _ in range(rounds):
        for name, indexer in indexers.items():
            runs[name].append(in_new_process(module.measure, indexer, texts, copies, queries))
    best = {name: Cost(*map(min, zip(*costs, strict=True))) for name, costs in runs.items()}
    fastest_peer = min(best[name].index_seconds for name in peers)
    return [
        [
            f"{len(texts) * copies:,}",
            name,
            f"{cost.index_seconds:.1f} s",
            times(fastest_peer, cost.index_seconds),
            f"{cost.megabytes:,.0f} MB",
            f"{cost.query_seconds * 1000:.2f} ms",
        ]
        for name, cost in best.items()
    ]


@click.command()
@click.argument("path", metavar="DATASET", type=file_argument)
@click.option("--rounds", type=click.IntRange(1), default=3, help="For the smaller size.")
def main(path: str, rounds: int) -> None:
    """Time the Retriever beside bm25s on a data set, and on ten copies of it."""
    terminal.prepare_streams()
    try:
        data = load_dataset(path)
        texts, queries = list(data.documents.values()), list(data.queries.values())[:MOST_QUERIES]
        rows = [*_rows(texts, 1, queries, rounds), *_rows(texts, 10, queries, 1)]
    except (YalinError, OSError) as error:
        raise click.ClickException(terminal.safe(str(error))) from None
    headings = ["Documents", "Index", "Indexing", "Speed", "Peak memory", "A query"]
    click.echo(Table(headings, rows).markdown())


if __name__ == "__main__":
    main()
