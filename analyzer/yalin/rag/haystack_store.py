"""A `yalin.Index` as a document store for Haystack. Import it from `yalin.rag.haystack`."""

from __future__ import annotations

import os
from dataclasses import replace
from typing import Any

from haystack import Document, default_from_dict, default_to_dict
from haystack.document_stores.errors import DuplicateDocumentError
from haystack.document_stores.types import DuplicatePolicy
from haystack.utils import document_matches_filter

from yalin.errors import InputError, OptionError
from yalin.index.api import Index
from yalin.index.filters import Metadata, Test
from yalin.rag.indexed import IndexedTexts

# The key of the metadata for all of a document but its content and `meta`.
_REST = "_haystack"


class YalinDocumentStore:
    """Keeps documents in `index`, which is a `yalin.Index` or the path of one.

    A document's content goes into the field "text", and its `meta` fills the index's other fields.
    """

    def __init__(self, index: Index | str | os.PathLike[str] | None = None) -> None:
        self.index = index if isinstance(index, Index) else Index(index)
        self._texts = IndexedTexts(self.index)

    def count_documents(self) -> int:
        return len(self.index)

    def filter_documents(self, filters: dict[str, Any] | None = None) -> list[Document]:
        documents = map(self._document, self.index.documents())
        return [each for each in documents if not filters or document_matches_filter(filters, each)]

    def write_documents(
        self, documents: list[Document], policy: DuplicatePolicy = DuplicatePolicy.NONE
    ) -> int:
        """In one transaction. An id that exists is an error, unless `policy` says otherwise."""
        if not isinstance(documents, list) or not all(isinstance(d, Document) for d in documents):
            raise InputError(f"documents must be a list of Document, not {documents!r:.60}")
        written: dict[str, Document] = {}
        with self.index.batch():
            for each in documents:
                exists = each.id in written or each.id in self.index
                if not exists or policy == DuplicatePolicy.OVERWRITE:
                    written[each.id] = each
                elif policy != DuplicatePolicy.SKIP:
                    raise DuplicateDocumentError(f"the store has the id {each.id!r} already")
            self._texts.add((each.id, each.content, _metadata(each)) for each in written.values())
        return len(written)

    def delete_documents(self, document_ids: list[str]) -> None:
        self.index.delete_many(document_ids)

    def delete_all_documents(self) -> None:
        self.index.delete_many(list(self.index))

    def search(
        self, query: str, top_k: int, filters: dict[str, Any] | None = None, **settings: Any
    ) -> list[Document]:
        """What `YalinRetriever` calls."""
        hits = self._texts.search(
            query, top_k, self._test(filters) if filters else None, **settings
        )
        return [replace(self._document(hit), score=hit.score) for hit in hits]

    def to_dict(self) -> dict[str, Any]:
        if self.index.path is None:
            raise OptionError(
                "an Index in memory cannot be part of a saved pipeline: give it a path"
            )
        data: dict[str, Any] = default_to_dict(self, index=str(self.index.path))
        return data

    @classmethod
    def from_dict(cls, data: dict[str, Any]) -> YalinDocumentStore:
        store: YalinDocumentStore = default_from_dict(cls, data)
        return store

    def _test(self, filters: dict[str, Any]) -> Test:
        if not _asks_for_content(filters):
            return lambda metadata: document_matches_filter(filters, _without_content(metadata))
        ids = {document.id for document in self.filter_documents(filters)}
        return lambda metadata: _without_content(metadata).id in ids

    def _document(self, stored: Any) -> Document:
        content = self._texts.text_in(stored.fields)
        return replace(_without_content(stored.metadata), id=str(stored.id), content=content)


def _metadata(document: Document) -> Metadata:
    rest = replace(document, content=None, meta={}).to_dict(flatten=False)
    return {**document.meta, _REST: {name: value for name, value in rest.items() if value}}


def _without_content(metadata: Metadata) -> Document:
    """A document that was added to the index directly has only its `meta`."""
    meta = {name: value for name, value in metadata.items() if name != _REST}
    return Document.from_dict({**metadata.get(_REST, {}), "meta": meta})


def _asks_for_content(filters: dict[str, Any]) -> bool:
    conditions = filters.get("conditions", ())
    return filters.get("field") == "content" or any(map(_asks_for_content, conditions))
