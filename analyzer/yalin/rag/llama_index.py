"""A retriever for LlamaIndex."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from yalin.errors import InputError, OptionError
from yalin.extras import require_package
from yalin.index.filters import Metadata
from yalin.rag.corpus import by_id
from yalin.rag.retriever import Retriever
from yalin.reading.textfiles import FilePath

require_package("llama_index.core", "llama-index-core")

from llama_index.core.constants import DEFAULT_SIMILARITY_TOP_K  # noqa: E402
from llama_index.core.retrievers import BaseRetriever  # noqa: E402
from llama_index.core.schema import BaseNode, MetadataMode, NodeWithScore, QueryBundle  # noqa: E402
from llama_index.core.vector_stores import MetadataFilters, utils  # noqa: E402

__all__ = ["YalinRetriever"]

_PROPERTY = "llama_index"


class YalinRetriever(BaseRetriever):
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
        super().__init__(callback_manager, object_map, objects, verbose)
        self.similarity_top_k = similarity_top_k
        self.filters = filters
        listed = list(nodes)
        texts = by_id(
            (node.node_id for node in listed),
            (node.get_content(metadata_mode=MetadataMode.EMBED) for node in listed),
        )
        self.retriever = Retriever(texts, map(utils.node_to_metadata_dict, listed), **options)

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
        """`keywords` replace the saved `similarity_top_k` and `filters`, or add callbacks."""
        retriever = Retriever.load(path)
        if _PROPERTY not in retriever.properties:
            raise InputError(f"{path}: holds texts and no nodes; open it with Retriever.load")
        saved = retriever.properties[_PROPERTY]
        filters = saved["filters"] and MetadataFilters.model_validate(saved["filters"])
        loaded = cls([], **{**saved, "filters": filters, **keywords}, layers=retriever.layers)
        loaded.retriever = retriever
        return loaded

    def _retrieve(self, query_bundle: QueryBundle) -> list[NodeWithScore]:
        wanted = self._passes if self.filters else None
        hits = self.retriever.search(query_bundle.query_str, self.similarity_top_k, wanted)
        return [
            NodeWithScore(node=utils.metadata_dict_to_node(hit.metadata), score=hit.score)
            for hit in hits
        ]

    def _passes(self, metadata: Metadata) -> bool:
        return bool(utils.build_metadata_filter_fn(lambda _: metadata, self.filters)(""))
