"""A retriever for LangChain."""

from __future__ import annotations

import asyncio
from collections.abc import Iterable
from typing import Any

from yalin.checks import refuse_one_text
from yalin.extras import require_package
from yalin.index.filters import Filter, Metadata
from yalin.rag.corpus import Id, by_id
from yalin.rag.retriever import Retriever
from yalin.reading.textfiles import FilePath

require_package("langchain_core", "langchain-core")

from langchain_core.documents import Document  # noqa: E402
from langchain_core.retrievers import BaseRetriever  # noqa: E402

__all__ = ["YalinRetriever"]

DEFAULT_K = 4  # as LangChain's own retrievers have it


class YalinRetriever(BaseRetriever):
    """Gives the best `k` documents of a `Retriever`. `invoke` also takes `k` and `filter`."""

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
        """`options` are those of `Retriever`."""
        refuse_one_text("texts", texts)
        documents = texts if ids is None else by_id(ids, texts)
        return cls(retriever=Retriever(documents, metadatas, **options), k=k, filter=filter)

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
        self.retriever.save(folder)

    @classmethod
    def load(cls, folder: FilePath, **fields: Any) -> YalinRetriever:
        """`fields`, such as `k` and `filter`, are not saved."""
        return cls(retriever=Retriever.load(folder), **fields)

    def _get_relevant_documents(
        self, query: str, *, run_manager: Any, **overrides: Any
    ) -> list[Document]:
        hits = self.retriever.search(
            query, overrides.get("k", self.k), overrides.get("filter", self.filter)
        )
        # LangChain's ids are strings, so a number stands for a document that came without one.
        return [
            Document(
                hit.text, metadata=hit.metadata, id=hit.id if isinstance(hit.id, str) else None
            )
            for hit in hits
        ]

    async def _aget_relevant_documents(self, query: str, **keywords: Any) -> list[Document]:
        """LangChain's own takes no `k` or `filter`."""
        return await asyncio.to_thread(self._get_relevant_documents, query, **keywords)
