"""What a search asks of an index, whichever engine holds it, and the results that it makes."""

from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple, Protocol

from yalin.layering import STEM, Layer
from yalin.query import Plan, matched_spans
from yalin.search.snippets import Snippet, make_snippet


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
    snippet: Snippet


def best_results(index: Index, plan: Plan, folder: Path, limit: int) -> tuple[list[Result], int]:
    """The best `limit` results, and the number of hits in all."""
    stem = layer_named(index, STEM).analyzer.term
    hits, total = index.search(plan, limit)
    results = []
    for hit in hits:
        spans = matched_spans(plan.wanted, hit.text)
        snippet = make_snippet(hit.text, {(a, b): stem(hit.text[a:b]) for a, b in spans})
        results.append(Result(folder / hit.name, hit.line, hit.score, snippet))
    return results, total


def layer_named(index: Index, *names: str) -> Layer:
    """The first of these layers that the index has."""
    return next(layer for name in names for layer in index.layers if layer.name == name)
