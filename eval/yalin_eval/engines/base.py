"""What the harness asks of a search engine."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterable, Mapping
from contextlib import AbstractContextManager
from typing import NamedTuple

from yalin_eval.contender import Contender

# BM25 as Lucene has it.
K1 = 1.2
B = 0.75

Hits = Mapping[str, float]


class Index(NamedTuple):
    """A built index, of `size` bytes, or None if the engine does not tell.

    `search(queries, limit)` takes the texts of queries and gives, for each in turn, its best
    documents as ids and scores. Any one of a query's terms is enough for a match.
    """

    search: Callable[[list[str], int], Iterable[Hits]]
    size: int | None


class Engine(ABC):
    """A search engine. A subclass needs only `name` and `index`."""

    name: str

    @abstractmethod
    def index(
        self, analyzer: Contender, documents: Mapping[str, str]
    ) -> AbstractContextManager[Index]:
        """Indexes the documents (id to text) once for each of the analyzer's fields.

        Leaving the context, for whatever reason, removes all that it made.
        """

    def baseline(self) -> Contender | None:
        """An analyzer of the engine's own, which joins the comparison as its baseline."""
        return None
