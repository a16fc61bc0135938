"""Only reads an old format: a `Retriever` that release 2.0 pickled holds these classes."""

from __future__ import annotations

from typing import Any, NamedTuple

from yalin.rag import postings
from yalin.rag.storage import Contents


class Postings(NamedTuple):
    numbers: dict[str, int]
    starts: postings.Numbers
    documents: postings.Numbers
    scores: postings.Scores


class IndexedLayer(NamedTuple):
    terms: Any
    weight: float
    makes_hits: bool
    postings: Postings


def contents_of(state: dict[str, Any]) -> Contents:
    converted = [postings.Postings(*layer.postings) for layer in state["_index"]]
    return Contents(state["_layers"], converted, state["_corpus"], state["properties"], {})
