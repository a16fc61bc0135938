"""Gives alternatives the weights that keep them below what was typed."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from math import log

from yalin.query.rewriting.context import Context
from yalin.query.rewriting.runs import with_alternatives
from yalin.query.rewriting.wording import likeliest, placed_terms
from yalin.query.typed import IN_ITS_PLACE, Alternative, Plain, Reason, Rewritten

# The most of the typed words' score that an alternative gets. BM25 gives a short text up to twice
# the score of a long one, so another word gets less than half. Another spelling gets more: it
# must rank above a text that has only the number, or only the unit.
_SHARES = {
    Reason.SYNONYM: 0.4,
    Reason.WITH_SUFFIX: 0.4,
    Reason.QUANTITY: 0.75,
    Reason.SHORT_FORM: 0.75,
}
MOST_ALTERNATIVES = 48
_MOST_SPELLINGS = 24


def also_written(
    words: Sequence[Plain], texts: Iterable[str], reason: Reason, context: Context
) -> list[Plain]:
    """As `also_meant`, for equally good spellings with the likeliest first."""
    return also_meant(words, ((text, 1.0) for text in texts), reason, context, _MOST_SPELLINGS)


def also_meant(
    words: Sequence[Plain],
    weighted: Iterable[tuple[str, float]],
    reason: Reason,
    context: Context,
    most: int = MOST_ALTERNATIVES,
) -> list[Plain]:
    """The words as one node, with the texts that have other terms. With none, the words alone."""
    typed = " ".join(map(likeliest, words))
    rarity = _Rarity(context)
    seen = {(), placed_terms(typed, context.analyzer)}
    kept: list[tuple[str, float]] = []
    for text, weight in weighted:
        if len(kept) == most:
            break
        if (terms := placed_terms(text, context.analyzer)) not in seen:
            seen.add(terms)
            kept += [] if rarity.is_absent(text) else [(text, weight)]
    if not kept:
        return list(words)
    share = _SHARES[reason] * min(map(_certainty, words))
    alternatives = (
        Alternative(text, reason, share * weight * rarity.scale(text, typed))
        for text, weight in kept
    )
    return [with_alternatives(words, alternatives)]


class _Rarity:
    """BM25's idf. Where no counts are known, all terms are taken to be equally rare."""

    def __init__(self, context: Context) -> None:
        self._terms = context.analyzer.query_terms
        self._contents = context.settings.vocabulary
        self._counts: dict[str, int] = {}

    def is_absent(self, text: str) -> bool:
        contents = self._contents
        is_sure = contents is not None and contents.is_complete
        return is_sure and not all(self._holding(text))

    def scale(self, text: str, typed: str) -> float:
        """What makes `text` score no more than `typed` would."""
        limit = self._of_text(typed)
        return limit / max(limit, self._of_text(text)) if limit else 1.0

    def _of_text(self, text: str) -> float:
        if self._contents is None:
            return len(self._terms(text))
        documents = self._contents.count_documents()
        return sum(idf(holding, documents) for holding in self._holding(text))

    def _holding(self, text: str) -> Iterator[int]:
        """For each word but the stop words, the number of documents that have it."""
        assert self._contents is not None
        for word in filter(self._terms, text.split()):
            if word not in self._counts:
                self._counts[word] = self._contents.count_holding(word)
            yield self._counts[word]


def idf(holding: int, documents: int) -> float:
    return log(1 + (max(documents - holding, 0) + 0.5) / (holding + 0.5))


def _certainty(word: Plain) -> float:
    """What follows from a guess is no surer than the guess."""
    guess = word.first(*IN_ITS_PLACE) if isinstance(word, Rewritten) else None
    return min(guess.weight, 1.0) if guess else 1.0
