"""What a step of rewriting may know beside the query's tree."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Protocol

from yalin.analyzer import Analyzer
from yalin.vocabulary.store import WordStore


class Contents(Protocol):
    """What is known of the documents. An `Index` knows its own; other hosts take a `Vocabulary`."""

    @property
    def words(self) -> WordStore:
        """Their written words, with counts."""

    def count_documents(self) -> int: ...

    def count_holding(self, text: str) -> int:
        """The number of documents that hold every word of `text`, in any inflection."""


@dataclass(frozen=True)
class Rewriting:
    """The settings of rewriting. Every host takes these as keyword arguments.

    Args:
        vocabulary: The words of the documents.
        typos: False turns off guesses at spelling, and nothing else.
    """

    vocabulary: Contents | None = None
    typos: bool = True


@dataclass(frozen=True)
class Context:
    """`text` is the whole query, to which the words' spans point. `analyzer` gives its stems."""

    text: str
    analyzer: Analyzer
    settings: Rewriting
