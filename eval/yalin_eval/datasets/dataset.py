"""A test collection, whatever format it came in."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

Qrels = Mapping[str, Mapping[str, int]]

_EXAMPLES_SHOWN = 3


@dataclass(frozen=True)
class Dataset:
    """Texts by id, and judgments as `qrels[query id][document id] = grade`; above 0 is relevant."""

    name: str
    documents: Mapping[str, str]
    queries: Mapping[str, str]
    qrels: Qrels

    def __repr__(self) -> str:
        return (
            f"<Dataset {self.name}: {len(self.documents)} documents, {len(self.queries)} queries>"
        )

    def judged(self) -> Qrels:
        """The judgments of the queries that can be run, in the order of the queries."""
        return {query: self.qrels[query] for query in self.queries if self.qrels.get(query)}

    def problems(self) -> list[str]:
        """Where the judgments, queries and documents do not fit together, a line for each kind."""
        judged = self.judged()
        documents = dict.fromkeys(document for grades in judged.values() for document in grades)
        kinds = {
            "judgments name unknown queries, which are left out": [
                query for query in self.qrels if query not in self.queries
            ],
            "judgments name unknown documents, which count as never found": [
                document for document in documents if document not in self.documents
            ],
            "queries without judgments are left out": [
                query for query in self.queries if query not in judged
            ],
            "queries with no relevant document score 0": [
                query for query, grades in judged.items() if max(grades.values()) <= 0
            ],
        }
        return [f"{self.name}: {kind}: {_some(ids)}" for kind, ids in kinds.items() if ids]


def _some(ids: list[str]) -> str:
    shown = ", ".join(ids[:_EXAMPLES_SHOWN])
    more = len(ids) - _EXAMPLES_SHOWN
    return f"{shown} and {more:,} more" if more > 0 else shown
