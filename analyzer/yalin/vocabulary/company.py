"""How much likelier a word is beside the query's other words than on its own."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import cached_property
from math import log

# The number of documents that hold every word of a text, in any inflection.
Count = Callable[[str], int]

_MOST_WORDS = 2
# The share of queries whose words no one document holds together.
_APART = 0.15
_MOST_GAIN = 60


class Company:
    """`others` are the query's other words, nearest first. Costs are in tenths of a nat."""

    def __init__(self, others: Sequence[str], count: Count, documents: int) -> None:
        self._others = others
        self._count = count
        self._documents = documents

    @cached_property
    def _known(self) -> tuple[str, int]:
        """The nearest words that some documents hold together, and the number of those."""
        words: list[str] = []
        holding = 0
        for word in self._others[: 2 * _MOST_WORDS]:
            if len(words) < _MOST_WORDS and (found := self._count(" ".join([*words, word]))):
                words.append(word)
                holding = found
        return " ".join(words), holding

    def cost(self, text: str) -> int:
        """Below 0 if the documents have `text` with the other words more than by chance."""
        words, holding = self._known
        if not holding:
            return 0
        lift = 0.0
        if together := self._count(f"{words} {text}"):
            lift = together / holding * self._documents / max(self._count(text), together)
        return max(round(-10 * log(_APART + (1 - _APART) * lift)), -_MOST_GAIN)
