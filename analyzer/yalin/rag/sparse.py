"""BM25 as sparse vectors, for a store that supplies IDF, such as Qdrant."""

from __future__ import annotations

import zlib
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Mapping
from statistics import fmean
from typing import Any, NamedTuple

from yalin.analyzer import Analyzer
from yalin.checks import checked_positive, checked_text, refuse_one_text
from yalin.index.matching import K1, B
from yalin.layering import Layer, split_layers
from yalin.rag.settings import choose_layers, describe_layers


class SparseVector(NamedTuple):
    """`indices` ascend, and are all below 2**31."""

    indices: list[int]
    values: list[float]


class SparseEncoder:
    """Vectors whose dot product, with each index multiplied by its IDF, is the layered BM25 score.

    Args:
        average_length: The mean number of terms in a document. `fit` measures it.

    The other options are those of `Retriever`.
    """

    def __init__(self, average_length: float = 100.0, **options: Any) -> None:
        self.average_length = checked_positive("average_length", average_length)
        self.layers = _without_stray_hits(choose_layers(**options))

    def fit(self, texts: Iterable[str]) -> SparseEncoder:
        """Sets `average_length` from the documents, or a sample of them, and returns itself."""
        refuse_one_text("texts", texts)
        lengths = [self._length(text) for text in texts]
        if any(lengths):
            self.average_length = fmean(lengths)
        return self

    def encode_document(self, text: str) -> SparseVector:
        saturation = K1 * (1 - B + B * self._length(text) / self.average_length)
        return self._encode(
            text, Analyzer.index_terms, lambda _, count: count / (count + saturation)
        )

    def encode_documents(self, texts: Iterable[str]) -> list[SparseVector]:
        refuse_one_text("texts", texts)
        return list(map(self.encode_document, texts))

    def encode_query(self, query: str) -> SparseVector:
        checked_text("a query", query)
        return self._encode(query, Analyzer.query_terms, lambda layer, count: layer.weight * count)

    def to_dict(self) -> dict[str, Any]:
        """Plain data to keep beside the vectors: the edition, options, layers and weights."""
        return {"average_length": self.average_length, "layers": describe_layers(self.layers)}

    @classmethod
    def from_dict(cls, settings: Mapping[str, Any]) -> SparseEncoder:
        return cls(settings["average_length"], layers=settings["layers"])

    def _length(self, text: str) -> int:
        """One length serves all layers, since they line up word for word. No second term counts."""
        return len(self.layers[0].analyzer.terms(checked_text("a document", text)))

    def _encode(
        self,
        text: str,
        terms_of: Callable[[Analyzer, str], list[str]],
        weigh: Callable[[Layer, int], float],
    ) -> SparseVector:
        values: dict[int, float] = defaultdict(float)
        for layer in self.layers:
            for term, count in Counter(terms_of(layer.analyzer, text)).items():
                values[_index_of(layer.name, term)] += weigh(layer, count)
        indices = sorted(values)
        return SparseVector(indices, [values[index] for index in indices])


def _without_stray_hits(layers: tuple[Layer, ...]) -> tuple[Layer, ...]:
    """A store returns whatever shares an index with the query, so no layer can only lift.

    Cut terms are left out, and stop words. What remains of a lifting layer finds nothing new.
    """
    making, lifting = split_layers(layers)
    stopwords = {"stopwords": making[0].analyzer.options["stopwords"]}
    return (
        *making,
        *(
            Layer(name, Analyzer(**analyzer.options | stopwords), weight)
            for name, analyzer, weight in lifting
            if not analyzer.options["prefix"]
        ),
    )


def _index_of(layer: str, term: str) -> int:
    """Stored data, so it never changes. 31 bits, since some stores take signed integers."""
    return zlib.crc32(f"{layer} {term}".encode("utf-8", "surrogatepass")) & 0x7FFFFFFF
