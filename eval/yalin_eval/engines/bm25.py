"""The quick default: BM25 in memory, by the library bm25s."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import Any

from yalin.extras import require
from yalin_eval.contender import Contender, Field
from yalin_eval.engines.base import K1, B, Engine, Hits, Index


class Bm25Engine(Engine):
    name = "bm25s"

    @contextmanager
    def index(self, analyzer: Contender, documents: Mapping[str, str]) -> Iterator[Index]:
        numpy = require("numpy", "eval")
        # In this order, a tie at the cut-off keeps the documents that trec_eval ranks first.
        ids = sorted(documents, reverse=True)
        fields = [_FieldIndex(field, (documents[key] for key in ids)) for field in analyzer.fields]

        def search(queries: list[str], limit: int) -> Iterator[Hits]:
            for query in queries:
                scores = numpy.zeros(len(ids), dtype="float32")
                for field in fields:
                    scores += field.scores(query)
                found = numpy.flatnonzero(scores)
                if len(found) > limit:
                    found = found[scores[found] >= numpy.partition(scores[found], -limit)[-limit]]
                best = found[numpy.argsort(-scores[found], kind="stable")[:limit]]
                yield {ids[number]: float(scores[number]) for number in best.tolist()}

        yield Index(search, sum(field.size() for field in fields))


class _FieldIndex:
    def __init__(self, field: Field, texts: Iterable[str]) -> None:
        self._field = field
        self._numbers: dict[str, int] = {}
        self._bm25 = require("bm25s", "eval").BM25(k1=K1, b=B, method="lucene")
        numbers = self._numbers
        corpus = [
            [numbers.setdefault(t, len(numbers)) for t in field.terms(text)] for text in texts
        ]
        if numbers:
            self._bm25.index((corpus, dict(numbers)), show_progress=False)

    def scores(self, query: str) -> Any:
        """The weighted score of each document, or 0 for all of them."""
        known = [self._numbers[term] for term in self._field.terms(query) if term in self._numbers]
        return self._field.weight * self._bm25.get_scores(known) if known else 0

    def size(self) -> int:
        """Bytes of postings and of the terms' text."""
        if not self._numbers:
            return 0
        postings: int = sum(
            self._bm25.scores[part].nbytes for part in ("data", "indices", "indptr")
        )
        return postings + sum(len(term.encode()) for term in self._numbers)
