"""Layered BM25 over documents in memory."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from pathlib import Path
from typing import Any

from yalin.checks import checked_count, checked_text, refuse_one_text
from yalin.errors import InputError
from yalin.layering import Layer
from yalin.rag import storage
from yalin.rag.corpus import AllMetadata, Corpus, Documents, Filter, Id
from yalin.rag.fusion import Ranking, ranked_ids, reciprocal_rank_fusion
from yalin.rag.hits import Hit
from yalin.rag.index import IndexedLayer, Postings, rank
from yalin.rag.settings import choose_layers
from yalin.reading.textfiles import FilePath

_FUSION_DEPTH = 100


class Retriever:
    """Indexes documents once, and ranks them for a query. Threads can share it.

    Args:
        documents: Texts by id (a string or a whole number), or a list of texts, whose ids are
            their places in it.
        metadata: A dict for each document, by id or in a list.
        layered: False indexes with one `Analyzer`. So does naming depth, fold, prefix or pairs.
        layers: Your own `Layer` objects, in place of the recommended ones.
        weights: Weights by layer name, in place of the layers' own.

    The other options are those of `Analyzer`.

    Attributes:
        properties: A dict of your own, which is saved and loaded with the retriever.
    """

    def __init__(
        self,
        documents: Documents,
        metadata: AllMetadata | None = None,
        *,
        layered: bool | None = None,
        layers: Iterable[Layer] | None = None,
        weights: Mapping[str, float] | None = None,
        **options: Any,
    ) -> None:
        layers = choose_layers(layered, layers, weights, **options)
        corpus = Corpus.gather(documents, metadata)
        postings = [Postings.build(map(layer.analyzer.terms, corpus.texts)) for layer in layers]
        self._adopt(storage.Contents(layers, postings, corpus, {}))

    def _adopt(self, contents: storage.Contents) -> None:
        self._layers, all_postings, self._corpus, self.properties = contents
        self._index = [
            IndexedLayer(layer.analyzer.terms, layer.weight, layer.makes_hits, postings)
            for layer, postings in zip(self._layers, all_postings, strict=True)
        ]

    @property
    def layers(self) -> tuple[Layer, ...]:
        return self._layers

    def __len__(self) -> int:
        return len(self._corpus.ids)

    def __repr__(self) -> str:
        names = ", ".join(layer.name for layer in self._layers)
        return f"<Retriever of {len(self):,} documents, with the layers {names}>"

    def search(self, query: str, k: int = 10, filter: Filter | None = None) -> list[Hit]:
        """The best `k` of the documents that match any word of `query`.

        `filter` is a function of a document's metadata, or a dict of the values that it must have.
        There a list, on either side, stands for any one of its values.
        """
        return [self._hit(number, score, query) for number, score in self._rank(query, k, filter)]

    def search_batch(
        self, queries: Iterable[str], k: int = 10, filter: Filter | None = None
    ) -> list[list[Hit]]:
        """The hits of each query."""
        refuse_one_text("queries", queries)
        return [self.search(query, k, filter) for query in queries]

    def search_hybrid(
        self,
        query: str,
        ranking: Ranking,
        k: int = 10,
        filter: Filter | None = None,
        weights: Sequence[float] = (1.0, 1.0),
    ) -> list[Hit]:
        """The best `k` by reciprocal rank fusion of this retriever's ranking with another.

        `ranking` has the same ids, best first, and is filtered too. `weights` are ours and theirs.
        """
        k = checked_count("k", k)
        theirs = list(map(self._number_of, ranked_ids(ranking)))
        if accepts := self._corpus.acceptor(filter):
            theirs = [number for number in theirs if accepts(number)]
        ours = self._rank(query, max(k, len(theirs), _FUSION_DEPTH), filter)
        fused = reciprocal_rank_fusion([ours, theirs], weights)
        return [self._hit(number, score, query) for number, score in fused[:k]]

    def save(self, folder: FilePath) -> None:
        """Writes to a new or empty folder, or atomically replaces the retriever that is in it."""
        postings = [layer.postings for layer in self._index]
        contents = storage.Contents(self._layers, postings, self._corpus, self.properties)
        storage.save(contents, Path(folder))

    @classmethod
    def load(cls, folder: FilePath) -> Retriever:
        """A saved retriever, with the edition, options, layers and weights that it had."""
        retriever = cls.__new__(cls)
        retriever._adopt(storage.load(Path(folder)))
        return retriever

    def _rank(self, query: str, k: int, wanted: Filter | None) -> list[tuple[int, float]]:
        query, k = checked_text("a query", query), checked_count("k", k)
        return rank(self._index, len(self), query, k, self._corpus.acceptor(wanted))

    def _hit(self, number: int, score: float, query: str) -> Hit:
        ids, texts, metadata = self._corpus
        return Hit(ids[number], score, texts[number], dict(metadata[number]), query, self._layers)

    @cached_property
    def _numbers(self) -> dict[Id, int]:
        return {key: number for number, key in enumerate(self._corpus.ids)}

    def _number_of(self, key: Id) -> int:
        if key not in self._numbers:
            raise InputError(f"the other ranking has {key!r:.60}, which is no document's id here")
        return self._numbers[key]
