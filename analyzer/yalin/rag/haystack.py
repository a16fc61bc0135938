"""A retriever component for Haystack."""

# No postponed annotations: Haystack reads the types of `run` to connect components.

import asyncio
import threading
from dataclasses import replace
from typing import Any

from yalin.extras import require_package
from yalin.rag.retriever import Retriever
from yalin.rag.settings import choose_layers, describe_layers

require_package("haystack", "haystack-ai")

from haystack import Document, component, default_from_dict, default_to_dict  # noqa: E402
from haystack.document_stores.in_memory import InMemoryDocumentStore  # noqa: E402
from haystack.document_stores.types import DocumentStore  # noqa: E402
from haystack.utils import document_matches_filter  # noqa: E402

__all__ = ["YalinRetriever"]


@component
class YalinRetriever:
    """Ranks the documents of any document store, with an index of its own in memory.

    It follows every change to an `InMemoryDocumentStore`. Another store is read again when its
    count of documents changes, or on `refresh`. `options` are those of `Retriever`.
    """

    def __init__(
        self,
        document_store: DocumentStore,
        filters: dict[str, Any] | None = None,
        top_k: int = 10,
        **options: Any,
    ) -> None:
        self.document_store = document_store
        self.filters = filters
        self.top_k = top_k
        self.layers = choose_layers(**options)
        self._lock = threading.RLock()
        self._documents: dict[str, Document] = {}
        self._texts: dict[str, str] = {}
        self._retriever = Retriever({}, layers=self.layers)

    def warm_up(self) -> None:
        self._current()

    def refresh(self) -> None:
        """Reads the store, and indexes it again if a text has changed."""
        with self._lock:
            documents = {each.id: each for each in self.document_store.filter_documents()}
            texts = {key: document.content or "" for key, document in documents.items()}
            if texts != self._texts:
                ids = [{"id": key} for key in texts]
                self._retriever = Retriever(texts, ids, layers=self.layers)
            self._documents, self._texts = documents, texts

    @component.output_types(documents=list[Document])
    def run(
        self, query: str, filters: dict[str, Any] | None = None, top_k: int | None = None
    ) -> dict[str, list[Document]]:
        """`filters` and `top_k` replace the component's own."""
        retriever, documents = self._current()
        filters = filters or self.filters
        hits = retriever.search(
            query,
            self.top_k if top_k is None else top_k,
            (lambda of: document_matches_filter(filters, documents[of["id"]])) if filters else None,
        )
        return {"documents": [_scored(documents[str(hit.id)], hit.score) for hit in hits]}

    @component.output_types(documents=list[Document])
    async def run_async(
        self, query: str, filters: dict[str, Any] | None = None, top_k: int | None = None
    ) -> dict[str, list[Document]]:
        found: dict[str, list[Document]] = await asyncio.to_thread(self.run, query, filters, top_k)
        return found

    def to_dict(self) -> dict[str, Any]:
        data: dict[str, Any] = default_to_dict(
            self,
            document_store=self.document_store,
            filters=self.filters,
            top_k=self.top_k,
            layers=describe_layers(self.layers),
        )
        return data

    @classmethod
    def from_dict(cls, data: dict[str, Any]) -> "YalinRetriever":
        retriever: YalinRetriever = default_from_dict(cls, data)
        return retriever

    def _current(self) -> tuple[Retriever, dict[str, Document]]:
        store = self.document_store
        with self._lock:
            is_cheap_to_read = isinstance(store, InMemoryDocumentStore)
            if is_cheap_to_read or store.count_documents() != len(self._documents):
                self.refresh()
            return self._retriever, self._documents


def _scored(document: Document, score: float) -> Document:
    """A copy, so that later components cannot change the store's own."""
    return replace(document, score=score, meta=dict(document.meta))
