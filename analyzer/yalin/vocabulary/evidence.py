"""What the documents say about the words of one query. Costs are in tenths of a nat."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cached_property
from math import log
from typing import Protocol

from yalin.vocabulary.store import Entry, Totals, WordStore

# Added to the documents' count of words, since a word is not common for being one of a dozen.
_UNSEEN_WORDS = 4000
# People ask for rare words more often than they write them.
_FLATTENING, _COMMONEST = 0.75, 20

_MOST_IN_COMPANY = 2
# The share of queries whose words no one document holds together.
_APART = 0.15
_MOST_GAIN = 60


class Contents(Protocol):
    """What is known of the documents. An `Index` knows its own; other hosts take a `Vocabulary`."""

    @property
    def words(self) -> WordStore:
        """Their written words, with counts."""

    @property
    def is_complete(self) -> bool:
        """Whether a word that it lacks is surely in no document."""

    def count_documents(self) -> int: ...

    def count_holding(self, text: str) -> int:
        """The number of documents that hold every word of `text`, in any inflection."""

    def count_spelt(self, word: str, beside: str) -> int:
        """As `count_holding` for both, but `word` must have just these accents: çam, not cam."""


class Evidence:
    """It remembers what it has looked up, so it must not outlive the query."""

    def __init__(self, contents: Contents) -> None:
        self.store = contents.words
        self.forms = self.store.forms
        self.count_spelt = contents.count_spelt
        self._count_holding = contents.count_holding
        self._counts: dict[str, int] = {}
        self._written: dict[str, list[Entry]] = {}

    def count(self, text: str) -> int:
        if text not in self._counts:
            self._counts[text] = self._count_holding(text)
        return self._counts[text]

    def look_up(self, words: Iterable[str]) -> None:
        """Fetches these words at once, which is quicker than one by one."""
        if keys := set(map(self.forms.key, words)) - self._written.keys():
            self._written.update((key, []) for key in keys)
            for entry in self.store.spelt(keys):
                self._written[entry.folded].append(entry)

    def written(self, word: str) -> list[Entry]:
        """The documents' words that are `word` but for accents."""
        if (key := self.forms.key(word)) not in self._written:
            self.look_up([word])
        return self._written[key]

    @cached_property
    def totals(self) -> Totals:
        return self.store.totals()

    def rarity(self, documents: int) -> float:
        """The cost of asking for a word that so many documents have."""
        return _COMMONEST - 10 * _FLATTENING * log(documents / (self.totals.words + _UNSEEN_WORDS))

    def company(self, others: Sequence[str]) -> str:
        """The nearest of the query's other words that some document holds together."""
        words: list[str] = []
        for word in others[: 2 * _MOST_IN_COMPANY]:
            if len(words) < _MOST_IN_COMPANY and self.count(" ".join([*words, word])):
                words.append(word)
        return " ".join(words)

    def cost_beside(self, text: str, company: str) -> int:
        """Below 0 if the documents have `text` in that company more often than by chance."""
        if not company or self.forms.is_stopword(text):
            return 0
        lift = 0.0
        if together := self.count(f"{company} {text}"):
            by_chance = max(self.count(text), together) / self.totals.documents
            lift = together / self.count(company) / by_chance
        return max(round(-10 * log(_APART + (1 - _APART) * lift)), -_MOST_GAIN)
