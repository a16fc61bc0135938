"""What a search asks of an index, whichever engine holds it, and the results that it makes."""

from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple, Protocol

from yalin.layering import Layer
from yalin.query import Plan
from yalin.query.marking import matched_terms
from yalin.query.snippets import Pieces, make_snippet


class Hit(NamedTuple):
    name: str  # of the file, relative to the folder
    line: int | None
    text: str
    score: float


class Index(Protocol):
    """An open index that is in step with its folder."""

    @property
    def layers(self) -> tuple[Layer, ...]: ...

    def count(self) -> int:
        """The number of documents."""

    def search(self, plan: Plan, limit: int) -> tuple[Iterable[Hit], int]:
        """The best `limit` hits, and the number of hits in all."""

    def has_hits(self, plan: Plan) -> bool: ...

    def near_terms(self, layer: Layer, term: str, edits: int, limit: int) -> Iterable[str]:
        """The layer's terms within so many edits of `term`, the likeliest first."""


class Result(NamedTuple):
    path: Path
    line: int | None
    score: float
    snippet: Pieces


def best_results(index: Index, plan: Plan, folder: Path, limit: int) -> tuple[list[Result], int]:
    """The best `limit` results, and the number of hits in all."""
    hits, total = index.search(plan, limit)
    results = []
    for hit in hits:
        snippet = make_snippet(hit.text, matched_terms(plan.wanted, hit.text))
        results.append(Result(folder / hit.name, hit.line, hit.score, snippet))
    return results, total


def layer_named(index: Index, *names: str) -> Layer:
    """The first of these layers that the index has."""
    return next(layer for name in names for layer in index.layers if layer.name == name)
