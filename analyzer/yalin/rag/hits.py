"""A document that a search found."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import InitVar, dataclass
from functools import cached_property
from typing import Any

from yalin.layering import Layer, split_layers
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
        found: set[tuple[int, int]] = set()
        for layer in making:
            wanted = set(layer.analyzer.terms(self._query))
            tokens = layer.analyzer.tokens(self.text)
            found.update((token.start, token.end) for token in tokens if token.term in wanted)
        return sorted(found)
