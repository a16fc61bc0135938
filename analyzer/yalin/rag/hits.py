"""A document that a retriever found."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import InitVar, dataclass
from typing import Any

from yalin.index import results
from yalin.layering import Layer
from yalin.query import Leaf
from yalin.query.plain_words import plan_words


@dataclass
class Hit(results.Hit):
    """A hit as `Index` gives it. One that you make can be told its `query` and `layers`."""

    query: InitVar[str] = ""
    layers: InitVar[Sequence[Layer]] = ()

    def __post_init__(  # type: ignore[override]
        self,
        texts: Mapping[str, str] | None,
        wanted: Sequence[Leaf],
        query: str,
        layers: Sequence[Layer],
    ) -> None:
        super().__post_init__(texts, plan_words(query, layers).wanted if layers else wanted)

    def __setstate__(self, state: dict[str, Any]) -> None:
        """Release 2.0 pickled the query and the layers, in place of the terms to mark."""
        vars(self).update(state)
        if "_query" in state:
            self.__post_init__(None, (), state["_query"], state["_layers"])
