"""A test collection, whatever format it came in."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, TypeVar

from yalin.errors import InputError
from yalin_eval.datasets.qrels import whole_grade
from yalin_eval.datasets.records import identifier

Qrels = Mapping[str, Mapping[str, int]]

_Value = TypeVar("_Value")
_EXAMPLES_SHOWN = 3


@dataclass(frozen=True)
class Dataset:
    """Texts by id, and judgments as `qrels[query id][document id] = grade`; above 0 is relevant.

    Integer ids become text. A query's judgments may be a list of the relevant documents.
    `notes` says what the reader left out or repaired, and `files` what the set was read from.
    `kinds` gives the kind of each query by its id, for scores by kind.
    """

    name: str
    documents: Mapping[str, str]
    queries: Mapping[str, str]
    qrels: Qrels
    notes: tuple[str, ...] = field(default=(), compare=False)
    files: tuple[Path, ...] = field(default=(), compare=False)
    kinds: Mapping[str, str] = field(default_factory=dict, compare=False)

    def __post_init__(self) -> None:
        checks = {"documents": _text, "queries": _text, "qrels": _grades, "kinds": _text}
        for part, check in checks.items():
            checked = _by_id(getattr(self, part), check, f"{self.name}, {part}")
            object.__setattr__(self, part, checked)  # the class is frozen

    def __repr__(self) -> str:
        return (
            f"<Dataset {self.name}: {len(self.documents)} documents, {len(self.queries)} queries>"
        )

    def judged(self) -> Qrels:
        """The judgments of the queries that can be run, in the order of the queries."""
        return {query: self.qrels[query] for query in self.queries if self.qrels.get(query)}

    def problems(self) -> list[str]:
        """The notes, and where judgments, queries and documents do not fit: a line a kind."""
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
        misfits = [f"{self.name}: {kind}: {_some(ids)}" for kind, ids in kinds.items() if ids]
        return [*self.notes, *misfits]


def _by_id(items: Any, check: Callable[[Any, str], _Value], where: str) -> dict[str, _Value]:
    if not hasattr(items, "items"):  # a pandas Series has them, and is no Mapping
        raise InputError(f"{where}: expected a dict by id, not a {type(items).__name__}")
    checked: dict[str, _Value] = {}
    for written, value in items.items():
        key = written if type(written) is str else identifier(written, where)
        if key in checked:
            raise InputError(f"{where}: the id {key!r} is used twice")
        checked[key] = check(value, f"{where}[{key!r}]")
    return checked


def _text(value: object, where: str) -> str:
    if not isinstance(value, str):
        raise InputError(f"{where}: expected a string, not {value!r:.40}")
    return value


def _grades(judgments: Any, where: str) -> dict[str, int]:
    is_list = isinstance(judgments, Iterable) and not isinstance(judgments, str)
    if is_list and not hasattr(judgments, "items"):
        return {identifier(document, where): 1 for document in judgments}
    return _by_id(judgments, _grade, where)


def _grade(value: object, where: str) -> int:
    return int(value) if isinstance(value, bool) else whole_grade(value, where)


def _some(ids: list[str]) -> str:
    shown = ", ".join(ids[:_EXAMPLES_SHOWN])
    more = len(ids) - _EXAMPLES_SHOWN
    return f"{shown} and {more:,} more" if more > 0 else shown
