"""Retrievers for LangChain: of a fixed set of documents, and of a `yalin.Index` that can change."""

from __future__ import annotations

import asyncio
import uuid
import warnings
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Any

from yalin.checks import refuse_one_text
from yalin.errors import InputError, OptionError
from yalin.extras import require_package
from yalin.index.api import Index
from yalin.index.filters import Filter, Metadata
from yalin.rag.corpus import Id, by_id
from yalin.rag.indexed import IndexedTexts
from yalin.rag.querying import SETTING_NAMES, take_settings
from yalin.rag.retriever import Retriever
from yalin.reading.textfiles import FilePath

require_package("langchain_core", "langchain-core")

from langchain_core.documents import Document  # noqa: E402
from langchain_core.indexing import DocumentIndex  # noqa: E402
from langchain_core.retrievers import BaseRetriever  # noqa: E402

__all__ = ["YalinIndexRetriever", "YalinRetriever"]

DEFAULT_K = 4  # as LangChain's own retrievers have it
_PROPERTY = "langchain"


class _Searching(BaseRetriever):
    """The settings of a search, such as `synonyms`, go to the constructor or to one `invoke`."""

    k: int = DEFAULT_K
    filter: Filter | None = None
    search_kwargs: dict[str, Any] = {}  # noqa: RUF012  (pydantic copies it)

    def __init__(self, **fields: Any) -> None:
        """LangChain would pass over any field that is not declared."""
        if "filters" in fields:
            raise OptionError("the retriever has no field 'filters': did you mean filter?")
        settings = {name: fields.pop(name) for name in (*SETTING_NAMES, "match") if name in fields}
        fields["search_kwargs"] = _with_lists({**fields.get("search_kwargs", {}), **settings})
        super().__init__(**{**fields, "filter": _with_lists(fields.get("filter"))})

    def _search(self, query: str, **settings: Any) -> list[Document]:
        raise NotImplementedError

    def _get_relevant_documents(
        self, query: str, *, run_manager: Any, verbose: bool = False, **given: Any
    ) -> list[Document]:
        if "filters" in given:
            raise OptionError("invoke takes no 'filters': did you mean filter?")
        settings = {"k": self.k, "filter": self.filter, **self.search_kwargs, **given}
        return self._search(query, **settings)

    async def _aget_relevant_documents(self, query: str, **keywords: Any) -> list[Document]:
        """LangChain's own takes no `k` or `filter`."""
        return await asyncio.to_thread(self._get_relevant_documents, query, **keywords)


class YalinRetriever(_Searching):
    """Gives the best `k` documents of a `Retriever`."""

    retriever: Retriever
    k: int = DEFAULT_K
    filter: Filter | None = None

    @classmethod
    def from_texts(
        cls,
        texts: Iterable[str],
        metadatas: Iterable[Metadata] | None = None,
        ids: Iterable[Id] | None = None,
        *,
        k: int = DEFAULT_K,
        filter: Filter | None = None,
        **options: Any,
    ) -> YalinRetriever:
        """`options` are those of `Retriever`, and LangChain's own, such as `tags`."""
        refuse_one_text("texts", texts)
        own = {name: options.pop(name) for name in BaseRetriever.model_fields if name in options}
        documents = texts if ids is None else by_id(ids, texts)
        return cls(retriever=Retriever(documents, metadatas, **options), k=k, filter=filter, **own)

    @classmethod
    def from_documents(cls, documents: Iterable[Document], **options: Any) -> YalinRetriever:
        """`options` are those of `from_texts`."""
        listed = list(documents)
        return cls.from_texts(
            [document.page_content for document in listed],
            [document.metadata for document in listed],
            [number if each.id is None else each.id for number, each in enumerate(listed)],
            **options,
        )

    def save(self, folder: FilePath) -> None:
        """It saves `k` too, but no `filter`, which may be a function."""
        self.retriever.properties[_PROPERTY] = {"k": self.k}
        self.retriever.save(folder)

    @classmethod
    def load(cls, folder: FilePath, **fields: Any) -> YalinRetriever:
        """`fields` are such as `k` and `filter`, or the settings of `Retriever.load`."""
        retriever = Retriever.load(folder, **take_settings(fields))
        return cls(retriever=retriever, **{**retriever.properties.get(_PROPERTY, {}), **fields})

    def _search(self, query: str, **settings: Any) -> list[Document]:
        # Programs that were written for yalin 2.0 may pass any keyword.
        for name in sorted(settings.keys() - {"k", "filter", *SETTING_NAMES}):
            warnings.warn(f"a search has no setting {name!r}, so it is ignored", stacklevel=2)
            del settings[name]
        hits = self.retriever.search(query, **settings)
        return [_document(hit.id, hit.text, hit.metadata) for hit in hits]


class YalinIndexRetriever(_Searching, DocumentIndex):
    """Keeps documents in a `yalin.Index`, and gives the best `k`. LangChain's `index` can fill it.

    A document's text goes into the field "text", and its metadata fills the index's other fields.
    """

    index: Index

    def add_documents(
        self, documents: Iterable[Document], ids: Sequence[str] | None = None
    ) -> list[str]:
        """Adds or replaces them, and returns their ids. One that has no id gets a new one."""
        listed = list(documents)
        if ids is None:
            ids = [each.id or str(uuid.uuid4()) for each in listed]
        if len(ids) != len(listed):
            raise InputError(f"there are {len(ids):,} ids for {len(listed):,} documents")
        pairs = zip(ids, listed, strict=True)
        IndexedTexts(self.index).add((id, each.page_content, each.metadata) for id, each in pairs)
        return list(ids)

    def upsert(self, items: Sequence[Document], /, **_: Any) -> dict[str, Any]:
        return {"succeeded": self.add_documents(items), "failed": []}

    def delete(self, ids: list[str] | None = None, **_: Any) -> dict[str, Any]:
        if ids is None:
            raise InputError("name the ids of the documents to delete")
        refuse_one_text("ids", ids)
        with self.index.batch():
            deleted = [id for id in ids if self.index.delete(id)]
        return {"succeeded": deleted, "num_deleted": len(deleted), "failed": [], "num_failed": 0}

    def get(self, ids: Sequence[str], /, **_: Any) -> list[Document]:
        refuse_one_text("ids", ids)
        return self._documents(filter(None, map(self.index.get, ids)))

    def _search(self, query: str, **settings: Any) -> list[Document]:
        return self._documents(IndexedTexts(self.index).search(query, **settings))

    def _documents(self, stored: Iterable[Any]) -> list[Document]:
        text_in = IndexedTexts(self.index).text_in
        return [_document(each.id, text_in(each.fields) or "", each.metadata) for each in stored]


def _document(id: Id, text: str, metadata: Metadata) -> Document:
    """LangChain's ids are strings, so a number stands for a document that came without one."""
    return Document(text, metadata=metadata, id=id if isinstance(id, str) else None)


def _with_lists(wanted: Any) -> Any:
    """A retriever's filter serves many queries, and a generator in it would serve one."""
    if isinstance(wanted, Mapping):
        return {name: _with_lists(value) for name, value in wanted.items()}
    return list(map(_with_lists, wanted)) if isinstance(wanted, Iterator | list) else wanted
