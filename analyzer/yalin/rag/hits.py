"""A document that a search found."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import InitVar, dataclass
from functools import cached_property
from typing import Any

from yalin.layering import Layer, split_layers
from yalin.query import Term, matched_spans
from yalin.rag.corpus import Id


@dataclass
class Hit:
    id: Id
    score: float
    text: str
    metadata: dict[str, Any]
    query: InitVar[str] = ""
    layers: InitVar[Sequence[Layer]] = ()

    def __post_init__(self, query: str, layers: Sequence[Layer]) -> None:
        self._query = query
        self._layers = layers

    # On demand, since analyzing the text again costs more than the search.
    @cached_property
    def spans(self) -> list[tuple[int, int]]:
        """Where each word of `text` that matched the query starts and ends, in order."""
        making, _ = split_layers(self._layers)
        wanted = (
            Term(layer, term) for layer in making for term in layer.analyzer.terms(self._query)
        )
        return matched_spans(wanted, self.text)
