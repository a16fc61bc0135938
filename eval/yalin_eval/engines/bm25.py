"""The quick default: BM25 in memory, by the index of `yalin.rag.Retriever`."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from contextlib import contextmanager

from yalin.extras import require
from yalin_eval.contender import Contender
from yalin_eval.engines.base import Engine, Hits, Index


class Bm25Engine(Engine):
    name = "bm25s"

    @contextmanager
    def index(self, analyzer: Contender, documents: Mapping[str, str]) -> Iterator[Index]:
        require("bm25s", "eval")
        from yalin.rag.index import IndexedLayer, Postings, rank

        # In this order, a tie at the cut-off keeps the documents that trec_eval ranks first.
        ids = sorted(documents, reverse=True)
        layers = [
            IndexedLayer(
                field.terms,
                field.weight,
                field.makes_hits,
                Postings.build(field.terms(documents[key]) for key in ids),
            )
            for field in analyzer.fields
        ]

        def search(queries: list[str], limit: int) -> Iterator[Hits]:
            for query in queries:
                yield {ids[number]: score for number, score in rank(layers, len(ids), query, limit)}

        yield Index(search, sum(layer.postings.size() for layer in layers))
