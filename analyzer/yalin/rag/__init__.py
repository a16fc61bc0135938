"""The keyword half of retrieval-augmented generation: layered BM25, sparse vectors and fusion.

The adapters are the modules `langchain`, `llama_index` and `haystack` of this package.
"""

from yalin.extras import require

require("numpy", "rag")

from yalin.rag.fusion import Fused, reciprocal_rank_fusion  # noqa: E402
from yalin.rag.hits import Hit  # noqa: E402
from yalin.rag.retriever import Retriever  # noqa: E402
from yalin.rag.sparse import SparseEncoder, SparseVector  # noqa: E402

__all__ = [
    "Fused",
    "Hit",
    "Retriever",
    "SparseEncoder",
    "SparseVector",
    "reciprocal_rank_fusion",
]
