"""An analyzer as the harness sees it."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

from yalin import Analyzer


class Field(NamedTuple):
    """One way to index a text. A document's score is the weighted sum over the fields.

    `analyzer` is set where the terms come from yalin, for an engine that can run it itself.
    """

    name: str
    terms: Callable[[str], list[str]]
    weight: float = 1.0
    analyzer: Analyzer | None = None


class Contender(NamedTuple):
    """An analyzer under comparison. `stem` is None if it has no single stem for a word."""

    name: str
    fields: tuple[Field, ...]
    stem: Callable[[str], str] | None = None
