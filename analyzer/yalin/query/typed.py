"""What a person typed, and what else it may mean. These are the leaves of a parsed query."""

from __future__ import annotations

import dataclasses
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from enum import Enum

Span = tuple[int, int]


@dataclass(frozen=True, kw_only=True)
class _Placed:
    """`span` is where it stands in the query's text, and `field` what came before its colon."""

    span: Span = dataclasses.field(default=(0, 0), compare=False)
    field: str | None = None


@dataclass(frozen=True)
class Word(_Placed):
    """One typed word, which may have several parts: haftasonu, B12, 1+1.

    An `optional` one raises the score, and is needed only in a query of nothing else.
    """

    text: str
    optional: bool = False


@dataclass(frozen=True)
class Unfinished(_Placed):
    """The word that is still being typed, and the word before it."""

    text: str
    previous: str = ""
    optional: bool = False


@dataclass(frozen=True)
class Pattern(_Placed):
    """A word with * or ? in it."""

    text: str


@dataclass(frozen=True)
class Quote(_Placed):
    text: str
    slop: int = 1


class Reason(Enum):
    """Why an alternative was added. Each value ends the sentence "It is also searched as…"."""

    LETTERS = "the same word with its own letters"
    TYPO = "a likely spelling"
    COMPLETION = "a way to finish it"
    SYNONYM = "a synonym"
    QUANTITY = "an equal quantity"
    WITH_SUFFIX = "the adjective made of it"
    SHORT_FORM = "its short or full form"


@dataclass(frozen=True)
class Alternative:
    """Other words for what was typed. A hit holds them all: side by side, or if `apart` anywhere.

    Its score is multiplied by `weight`.
    """

    text: str
    reason: Reason
    weight: float = 1.0
    apart: bool = False


@dataclass(frozen=True)
class Rewritten:
    """One or more neighbouring words, and their alternatives with the likeliest first.

    A document scores by the best of these that it holds. `weight` is that of what was typed.
    """

    typed: tuple[Plain, ...]
    alternatives: tuple[Alternative, ...]
    weight: float = 1.0

    @property
    def text(self) -> str:
        return " ".join(word.text for word in self.typed)

    @property
    def span(self) -> Span:
        return self.typed[0].span[0], self.typed[-1].span[1]

    @property
    def field(self) -> str | None:
        return self.typed[0].field

    def first(self, *reasons: Reason) -> Alternative | None:
        return next((each for each in self.alternatives if each.reason in reasons), None)


# What rewriting may change. Quotes, patterns and exclusions mean exactly what they say.
Plain = Word | Unfinished | Rewritten
Typed = Plain | Pattern | Quote

CORRECTIONS = (Reason.LETTERS, Reason.TYPO)
# These stand for the word itself. The other reasons give other words for the same thing.
IN_ITS_PLACE = (*CORRECTIONS, Reason.COMPLETION)


def meant(word: Plain, reasons: tuple[Reason, ...] = CORRECTIONS) -> str:
    """The likeliest alternative that was added for one of `reasons`, or else what was typed."""
    if not isinstance(word, Rewritten):
        return word.text
    if alternative := word.first(*reasons):
        return alternative.text
    return " ".join(meant(each, reasons) for each in word.typed)


def all_rewritten(words: Iterable[object]) -> Iterator[Rewritten]:
    """Those among `words`, each followed by those inside it."""
    for word in words:
        if isinstance(word, Rewritten):
            yield word
            yield from all_rewritten(word.typed)
