"""An analyzer as the harness sees it."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

from yalin import Analyzer, Layer


class Field(NamedTuple):
    """One way to index a text. A document's score is the weighted sum over the fields.

    `analyzer` is set where the terms come from yalin, for an engine that can run it itself.
    """

    name: str
    terms: Callable[[str], list[str]]
    weight: float = 1.0
    analyzer: Analyzer | None = None

    def index_terms(self, text: str) -> list[str]:
        """A document's terms. Those of yalin's analyzers may include a word's second term."""
        return self.analyzer.index_terms(text) if self.analyzer else self.terms(text)

    def query_terms(self, text: str) -> list[str]:
        return self.analyzer.query_terms(text) if self.analyzer else self.terms(text)

    @property
    def makes_hits(self) -> bool:
        """False if the field only raises the score of documents that other fields find."""
        return self.analyzer is None or Layer(self.name, self.analyzer, self.weight).makes_hits


class Contender(NamedTuple):
    """An analyzer under comparison. `stem` is None if it has no single stem for a word."""

    name: str
    fields: tuple[Field, ...]
    stem: Callable[[str], str] | None = None


class _Rewriting(Contender):
    """A subclass, since programs unpack a contender into its three values."""

    settings: Mapping[str, Any]


def with_rewriting(contender: Contender, settings: Mapping[str, Any]) -> Contender:
    """`contender`, with settings such as `synonyms` for its queries. `_replace` drops them."""
    rewriting = _Rewriting(*contender)
    rewriting.settings = settings
    return rewriting if settings else contender


def rewriting_of(contender: Contender) -> Mapping[str, Any]:
    return contender.settings if isinstance(contender, _Rewriting) else {}
