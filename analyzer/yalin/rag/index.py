"""Layered BM25 over numbered documents, for the `Retriever` and the evaluation harness."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from itertools import count, islice
from typing import NamedTuple

import numpy
from numpy.typing import NDArray

from yalin.extras import require

# BM25 as Lucene has it.
K1 = 1.2
B = 0.75


class Postings(NamedTuple):
    """Each term's documents, with its BM25 score in each.

    Those of the term numbered `n` lie from `starts[n]` to `starts[n + 1]`.
    """

    numbers: dict[str, int]
    starts: NDArray[numpy.integer]
    documents: NDArray[numpy.integer]
    scores: NDArray[numpy.float32]

    @classmethod
    def build(cls, term_lists: Iterable[list[str]]) -> Postings:
        numbers: dict[str, int] = defaultdict(count().__next__)
        corpus = [list(map(numbers.__getitem__, terms)) for terms in term_lists]
        if not numbers:  # bm25s needs a term
            nothing = numpy.zeros(0, "int32")
            return cls({}, numpy.zeros(1, "int32"), nothing, nothing.astype("float32"))
        bm25 = require("bm25s", "rag").BM25(k1=K1, b=B, method="lucene")
        bm25.index((corpus, dict(numbers)), show_progress=False)
        return cls(dict(numbers), *(bm25.scores[part] for part in ("indptr", "indices", "data")))

    def score(self, terms: Iterable[str], document_count: int) -> NDArray[numpy.float32]:
        """Each document's score, which is above 0 if it has any of the terms."""
        total = numpy.zeros(document_count, "float32")
        for number in map(self.numbers.get, terms):
            if number is not None:
                of_term = slice(self.starts[number], self.starts[number + 1])
                numpy.add.at(total, self.documents[of_term], self.scores[of_term])
        return total

    def size(self) -> int:
        """Bytes of postings and of the terms' text."""
        if not self.numbers:
            return 0
        text = sum(len(term.encode()) for term in self.numbers)
        return self.starts.nbytes + self.documents.nbytes + self.scores.nbytes + text


class IndexedLayer(NamedTuple):
    terms: Callable[[str], list[str]]
    weight: float
    makes_hits: bool
    postings: Postings


def rank(
    layers: Sequence[IndexedLayer],
    document_count: int,
    query: str,
    limit: int,
    accepts: Callable[[int], bool] | None = None,
) -> list[tuple[int, float]]:
    """The numbers and scores of the best documents. Of equal scores, the lower number wins."""
    scores = numpy.zeros(document_count, "float32")
    is_hit = numpy.zeros(document_count, bool)
    nothing_to_lift = not any(layer.makes_hits for layer in layers)
    for layer in layers:
        of_layer = layer.postings.score(layer.terms(query), document_count)
        scores += layer.weight * of_layer
        if layer.makes_hits or nothing_to_lift:
            is_hit |= of_layer > 0
    found = numpy.flatnonzero(is_hit)
    if accepts is None and len(found) > limit:
        found = found[scores[found] >= numpy.partition(scores[found], -limit)[-limit]]
    ordered = found[numpy.argsort(-scores[found], kind="stable")].tolist()
    best = list(islice(ordered if accepts is None else filter(accepts, ordered), limit))
    return list(zip(best, scores[best].tolist(), strict=True))
