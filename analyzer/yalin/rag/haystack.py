"""A retriever component for Haystack, and a document store that it searches directly."""

# No postponed annotations: Haystack reads the types of `run` to connect components.

import asyncio
import threading
from dataclasses import replace
from typing import Any

from yalin.errors import InputError
from yalin.extras import require_package
from yalin.index.filters import Metadata
from yalin.layering import Layer
from yalin.rag.querying import describe_settings, read_settings, take_settings
from yalin.rag.retriever import Retriever
from yalin.rag.settings import choose_layers, describe_layers

# django-haystack is another package that imports as `haystack`.
require_package("haystack.document_stores", "haystack-ai")

from haystack import Document, component, default_from_dict, default_to_dict  # noqa: E402
from haystack.document_stores.in_memory import InMemoryDocumentStore  # noqa: E402
from haystack.document_stores.types import (  # noqa: E402
    DocumentStore,
    FilterPolicy,
    apply_filter_policy,
)
from haystack.utils import document_matches_filter, expit  # noqa: E402

from yalin.rag.haystack_store import YalinDocumentStore  # noqa: E402

__all__ = ["YalinDocumentStore", "YalinRetriever"]

_ID = "(id)"  # in brackets, so that no query can name it as a field
_SCORE_SCALE = 8  # as Haystack's own BM25 has it


@component
class YalinRetriever:
    """Ranks the documents of a `YalinDocumentStore`, or of any other with an index in memory.

    That index follows every change to an `InMemoryDocumentStore`. Another store is read again when
    its count of documents changes, or on `refresh`. `options` are those of `Retriever`, or for a
    `YalinDocumentStore` the settings of a search. The rest is as in Haystack's own retrievers.
    """

    def __init__(
        self,
        document_store: DocumentStore,
        filters: dict[str, Any] | None = None,
        top_k: int = 10,
        scale_score: bool = False,
        filter_policy: FilterPolicy | str = FilterPolicy.REPLACE,
        **options: Any,
    ) -> None:
        self.document_store = document_store
        self.filters = filters
        self.top_k = top_k
        self.scale_score = scale_score
        self.filter_policy = FilterPolicy.from_str(str(filter_policy))
        if isinstance(document_store, YalinDocumentStore):
            self._settings, self.layers, self._copy = options, document_store.index.layers, None
        else:
            self._settings, self.layers = take_settings(options), choose_layers(**options)
            self._copy = _IndexedCopy(document_store, self.layers)

    def warm_up(self) -> None:
        if self._copy:
            self._copy.current()

    def refresh(self) -> None:
        """Reads the store, and indexes it again if a text has changed."""
        if self._copy:
            self._copy.refresh()

    @component.output_types(documents=list[Document])
    def run(
        self,
        query: str,
        filters: dict[str, Any] | None = None,
        top_k: int | None = None,
        scale_score: bool | None = None,
    ) -> dict[str, list[Document]]:
        """The arguments replace the component's own, and `filters` does as `filter_policy` says."""
        found = (self._copy or self.document_store).search(
            query,
            self.top_k if top_k is None else top_k,
            apply_filter_policy(self.filter_policy, self.filters, filters),
            **self._settings,
        )
        if self.scale_score if scale_score is None else scale_score:
            found = [replace(each, score=expit(each.score / _SCORE_SCALE)) for each in found]
        return {"documents": found}

    @component.output_types(documents=list[Document])
    async def run_async(
        self,
        query: str,
        filters: dict[str, Any] | None = None,
        top_k: int | None = None,
        scale_score: bool | None = None,
    ) -> dict[str, list[Document]]:
        arguments = query, filters, top_k, scale_score
        found: dict[str, list[Document]] = await asyncio.to_thread(self.run, *arguments)
        return found

    def to_dict(self) -> dict[str, Any]:
        data: dict[str, Any] = default_to_dict(
            self,
            document_store=self.document_store,
            filters=self.filters,
            top_k=self.top_k,
            scale_score=self.scale_score,
            filter_policy=self.filter_policy.value,
            **({"layers": describe_layers(self.layers)} if self._copy else {}),
            **describe_settings(self._settings),
        )
        return data

    @classmethod
    def from_dict(cls, data: dict[str, Any]) -> "YalinRetriever":
        parameters = read_settings(data.get("init_parameters", {}))
        retriever: YalinRetriever = default_from_dict(cls, {**data, "init_parameters": parameters})
        return retriever


class _IndexedCopy:
    """The documents of a store that cannot rank them our way, and a `Retriever` of their texts."""

    def __init__(self, store: DocumentStore, layers: tuple[Layer, ...]) -> None:
        self._store = store
        self._lock = threading.RLock()
        self._documents: dict[str, Document] = {}
        self._texts: dict[str, str] = {}
        self._retriever = Retriever({}, layers=layers)

    def search(
        self, query: str, top_k: int, filters: dict[str, Any] | None, **settings: Any
    ) -> list[Document]:
        retriever, documents = self.current()

        def passes(metadata: Metadata) -> bool:
            return bool(document_matches_filter(filters, documents[metadata[_ID]]))

        hits = retriever.search(query, top_k, passes if filters else None, **settings)
        found = ((documents[str(hit.id)], hit.score) for hit in hits)
        # Copies, so that later components cannot change the store's own.
        return [replace(each, score=score, meta=dict(each.meta)) for each, score in found]

    def current(self) -> tuple[Retriever, dict[str, Document]]:
        with self._lock:
            is_cheap_to_read = isinstance(self._store, InMemoryDocumentStore)
            if is_cheap_to_read or self._store.count_documents() != len(self._documents):
                self.refresh()
            return self._retriever, self._documents

    def refresh(self) -> None:
        with self._lock:
            documents = _all_documents(self._store)
            texts = {key: document.content or "" for key, document in documents.items()}
            if texts != self._texts:
                ids = [{_ID: key} for key in texts]
                self._retriever = Retriever(texts, ids, layers=self._retriever.layers)
            self._documents, self._texts = documents, texts


def _all_documents(store: DocumentStore) -> dict[str, Document]:
    """Some stores give only so many at a time, and are asked again for those still missing."""
    documents = {each.id: each for each in store.filter_documents()}
    while (read := len(documents)) < store.count_documents():
        others = {"field": "id", "operator": "not in", "value": list(documents)}
        try:
            documents |= {each.id: each for each in store.filter_documents(others)}
        except Exception as error:  # each store has its own classes
            raise _unreadable(store, read) from error
        if len(documents) == read < store.count_documents():
            raise _unreadable(store, read)
    return documents


def _unreadable(store: DocumentStore, read: int) -> InputError:
    return InputError(
        f"{type(store).__name__} gives only {read:,} of its {store.count_documents():,} documents: "
        "write them to a YalinDocumentStore too, and search that"
    )
