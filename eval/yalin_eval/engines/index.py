"""A `yalin.Index`, with the defaults that its users get."""

from __future__ import annotations

import tempfile
from collections.abc import Iterator, Mapping
from contextlib import AbstractContextManager, contextmanager
from pathlib import Path
from typing import Any

import yalin
from yalin.layering import STEM, shared_options
from yalin_eval.contender import Contender, rewriting_of
from yalin_eval.engines.base import Engine, Hits, Index
from yalin_eval.engines.bm25 import Bm25Engine
from yalin_eval.plans import Plans


class IndexEngine(Engine):
    """An `Index` holds only an edition's layers. Other analyzers get the same BM25, in memory."""

    name = "index"

    def index(
        self, analyzer: Contender, documents: Mapping[str, str]
    ) -> AbstractContextManager[Index]:
        if (options := index_options(analyzer)) is None:
            return Bm25Engine().index(analyzer, documents)
        return _built(documents, options, rewriting_of(analyzer))


def index_options(contender: Contender) -> dict[str, Any] | None:
    """The options of an `Index` with the contender's layers, or None if there is no such index."""
    layers = Plans(contender).layers
    for name, analyzer, _ in layers:
        options = shared_options(analyzer)
        if name == STEM and yalin.layers(**options) == layers:
            return options
    return None


@contextmanager
def _built(
    documents: Mapping[str, str], options: dict[str, Any], rewriting: Mapping[str, Any]
) -> Iterator[Index]:
    with tempfile.TemporaryDirectory(prefix="yalin-eval-") as folder:
        path = Path(folder, "index")
        with yalin.Index(path, **options) as index:
            # In this order, a tie at the cut-off keeps the documents that trec_eval ranks first.
            index.add_many(sorted(documents.items(), reverse=True))
        with yalin.Index(path) as index:

            def search(queries: list[str], limit: int) -> Iterator[Hits]:
                for query in queries:
                    found = index.search(query, limit, **rewriting)
                    yield {str(hit.id): hit.score for hit in found}

            yield Index(search, path.stat().st_size)
