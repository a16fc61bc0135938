"""Retrievers for LlamaIndex: of a fixed set of nodes, and of a `yalin.Index` that can change."""

from __future__ import annotations

import json
from collections.abc import Iterable, Sequence
from typing import Any

from yalin.errors import InputError, OptionError
from yalin.extras import require_package
from yalin.index.api import Index
from yalin.index.filters import Metadata, Test
from yalin.index.results import Hit
from yalin.rag.corpus import by_id
from yalin.rag.indexed import IndexedTexts
from yalin.rag.querying import take_settings
from yalin.rag.retriever import Retriever
from yalin.reading.textfiles import FilePath

require_package("llama_index.core", "llama-index-core")

from llama_index.core.constants import DEFAULT_SIMILARITY_TOP_K  # noqa: E402
from llama_index.core.query_engine import BaseQueryEngine  # noqa: E402
from llama_index.core.retrievers import BaseRetriever  # noqa: E402
from llama_index.core.schema import (  # noqa: E402
    BaseNode,
    IndexNode,
    MetadataMode,
    NodeWithScore,
    QueryBundle,
    TextNode,
)
from llama_index.core.vector_stores import MetadataFilters, utils  # noqa: E402

__all__ = ["YalinIndexRetriever", "YalinRetriever"]

_PROPERTY = "llama_index"
_CONTENT = "_node_content"
# LlamaIndex stores the id of a node's source under these, over any metadata of the same name.
_OVERWRITTEN = ("doc_id", "document_id", "ref_doc_id")


class _NodeRetriever(BaseRetriever):
    """Keeps each node as LlamaIndex's vector stores do: as metadata that holds its JSON."""

    def __init__(
        self, similarity_top_k: int, filters: MetadataFilters | None, *of_llama_index: Any
    ) -> None:
        super().__init__(*of_llama_index)
        self.object_map: dict[str, Any] = dict(self.object_map)
        self.similarity_top_k = similarity_top_k
        self.filters = filters

    def _search(self, query: str, k: int, wanted: Test | None) -> Sequence[Hit]:
        raise NotImplementedError

    def _stored(self, node: BaseNode) -> Metadata:
        """A retriever or a query engine has no JSON, so LlamaIndex finds it in `object_map`."""
        if isinstance(node, IndexNode) and isinstance(node.obj, BaseRetriever | BaseQueryEngine):
            self.object_map[node.index_id] = node.obj
            node = node.model_copy(update={"obj": None})
        stored: Metadata = utils.node_to_metadata_dict(node)
        return stored

    def _retrieve(self, query_bundle: QueryBundle) -> list[NodeWithScore]:
        wanted = self._passes if self.filters else None
        return [
            NodeWithScore(node=_node_of(hit), score=hit.score)
            for hit in self._search(query_bundle.query_str, self.similarity_top_k, wanted)
        ]

    def _passes(self, stored: Metadata) -> bool:
        conditions = self.filters.filters if self.filters else ()
        if any(getattr(each, "key", None) in _OVERWRITTEN for each in conditions):
            stored = {**stored, **json.loads(stored.get(_CONTENT, "{}")).get("metadata", {})}
        return bool(utils.build_metadata_filter_fn(lambda _: stored, self.filters)(""))


class YalinRetriever(_NodeRetriever):
    """Ranks nodes by what an embedding model would see: their text and their metadata.

    `options` are those of `Retriever`.
    """

    def __init__(
        self,
        nodes: Iterable[BaseNode],
        similarity_top_k: int = DEFAULT_SIMILARITY_TOP_K,
        filters: MetadataFilters | None = None,
        callback_manager: Any = None,
        objects: Any = None,
        object_map: Any = None,
        verbose: bool = False,
        **options: Any,
    ) -> None:
        super().__init__(similarity_top_k, filters, callback_manager, object_map, objects, verbose)
        listed = list(nodes)
        texts = by_id(
            (node.node_id for node in listed),
            (node.get_content(metadata_mode=MetadataMode.EMBED) for node in listed),
        )
        self.retriever = Retriever(texts, map(self._stored, listed), **options)

    @classmethod
    def from_defaults(
        cls,
        index: Any = None,
        nodes: Iterable[BaseNode] | None = None,
        docstore: Any = None,
        **keywords: Any,
    ) -> YalinRetriever:
        if sum(source is not None for source in (index, nodes, docstore)) != 1:
            raise OptionError("pass exactly one of index, nodes and docstore")
        if nodes is None:
            nodes = (docstore if index is None else index.docstore).docs.values()
            if not nodes:
                raise InputError(
                    "the docstore has no nodes; if a vector store holds them, pass them as nodes"
                )
        return cls(nodes, **keywords)

    def persist(self, path: FilePath) -> None:
        self.retriever.properties[_PROPERTY] = {
            "similarity_top_k": self.similarity_top_k,
            "filters": self.filters and self.filters.model_dump(mode="json"),
        }
        self.retriever.save(path)

    @classmethod
    def from_persist_dir(cls, path: FilePath, **keywords: Any) -> YalinRetriever:
        """`keywords` replace the saved `similarity_top_k` and `filters`, or add `objects`.

        The retriever or query engine that an `IndexNode` holds is not saved: pass it in `objects`.
        """
        retriever = Retriever.load(path, **take_settings(keywords))
        if _PROPERTY not in retriever.properties:
            raise InputError(f"{path}: holds texts and no nodes; open it with Retriever.load")
        saved = retriever.properties[_PROPERTY]
        filters = saved["filters"] and MetadataFilters.model_validate(saved["filters"])
        loaded = cls([], **{**saved, "filters": filters, **keywords}, layers=retriever.layers)
        loaded.retriever = retriever
        return loaded

    def _search(self, query: str, k: int, wanted: Test | None) -> Sequence[Hit]:
        return self.retriever.search(query, k, wanted)


class YalinIndexRetriever(_NodeRetriever):
    """Keeps nodes in a `yalin.Index`, with the calls that LlamaIndex's own indexes have.

    In an index of one field, a node is ranked by its text and metadata. With more fields, its text
    goes into "text", and its metadata fills the others. `settings` are those of a search.
    """

    def __init__(
        self,
        index: Index,
        similarity_top_k: int = DEFAULT_SIMILARITY_TOP_K,
        filters: MetadataFilters | None = None,
        callback_manager: Any = None,
        objects: Any = None,
        object_map: Any = None,
        verbose: bool = False,
        **settings: Any,
    ) -> None:
        super().__init__(similarity_top_k, filters, callback_manager, object_map, objects, verbose)
        self.index = index
        self._texts = IndexedTexts(index)
        self._settings = settings

    def insert_nodes(self, nodes: Iterable[BaseNode]) -> None:
        """In one transaction. A node replaces the one that has its id."""
        mode = MetadataMode.EMBED if len(self.index.fields) == 1 else MetadataMode.NONE
        self._texts.add(
            (node.node_id, node.get_content(metadata_mode=mode), self._stored(node))
            for node in nodes
        )

    def delete_nodes(self, node_ids: Iterable[str]) -> None:
        self.index.delete_many(node_ids)

    def delete_ref_doc(self, ref_doc_id: str) -> None:
        """Deletes the nodes that were cut from this document, or the document itself."""
        with self.index.batch():
            self.index.delete_many([ref_doc_id, *self.index.ids({"ref_doc_id": ref_doc_id})])

    def _search(self, query: str, k: int, wanted: Test | None) -> Sequence[Hit]:
        return self._texts.search(query, k, wanted, **self._settings)


def _node_of(hit: Hit) -> BaseNode:
    if _CONTENT not in hit.metadata:  # it was added to the index directly
        return TextNode(id_=str(hit.id), text=hit.text, metadata=hit.metadata)
    return utils.metadata_dict_to_node(hit.metadata)
