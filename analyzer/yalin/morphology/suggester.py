"""Ranks the words near a misspelt one: by how common each is, and how likely the slip."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from heapq import nsmallest

from yalin.morphology.conventions import Conventions
from yalin.morphology.neighbours import CHEAPEST_EDIT, EXTRA, Neighbours
from yalin.morphology.speller import Speller

_LOST_LETTER = 8  # c typed for ç
_STRAY_ACCENT = 35  # ç typed for c
_LOST_SPACE = 35
# Two edits take ten times as long as one, so they are tried only where they could find a word as
# common as this a place near the top.
_COMMON_WORD = 90
_SHORTEST_FOR_TWO_EDITS = 4


class Suggester:
    def __init__(self, speller: Speller, conventions: Conventions) -> None:
        self._speller = speller
        self._writing = speller.reader.writing
        lexicon = speller.reader.lexicon
        self._alphabet = lexicon.alphabet
        self._neighbours = Neighbours(lexicon, conventions.confusable)
        self._rarest = lexicon.rarest_cost
        self._least_costs = {
            self._alphabet.folded(word): cost for word, cost in reversed(lexicon.word_costs.items())
        }

    def suggest(self, typed: str, limit: int, split: bool = True) -> list[str]:
        word = self._alphabet.plain(self._writing.word(typed))
        if not limit or len(word) > self._writing.longest or not any(map(str.isalpha, word)):
            return []
        costs = dict(self._splits(word)) if split else {}
        self._add_neighbours(word, 1, costs, limit)
        hopeful = min(costs.values(), default=None)
        if len(word) >= _SHORTEST_FOR_TWO_EDITS and (
            hopeful is None or hopeful > 2 * CHEAPEST_EDIT + _COMMON_WORD
        ):
            self._add_neighbours(word, 2, costs, limit)
        best = nsmallest(limit, costs, key=lambda each: (costs[each], each))
        return [self._writing.cased_like(typed, each) for each in best]

    def _add_neighbours(self, word: str, edits: int, costs: dict[str, int], limit: int) -> None:
        head, mark, tail = word.partition(self._writing.apostrophe)
        slips = self._neighbours.find(self._alphabet.folded(head + tail), edits)
        bounds = sorted(
            (slip + self._least_costs.get(folded, self._rarest), folded)
            for folded, slip in slips.items()
        )
        for bound, folded in bounds:
            # Parsing is the slow part, and no word from here on can make the list.
            if sum(cost < bound for cost in costs.values()) >= limit:
                break
            spellings = self._marked(folded, len(head)) if mark else self._speller.spellings(folded)
            for spelling, cost in spellings.items():
                total = cost + slips[folded] + self._accent_cost(word, spelling)
                costs[spelling] = min(total, costs.get(spelling, total))

    def _marked(self, folded: str, at: int) -> dict[str, int]:
        """The spellings of `folded` with an apostrophe as near to `at` as it can stand."""
        for cut in (at, at + 1, at - 1, at + 2, at - 2):
            marked = folded[:cut] + self._writing.apostrophe + folded[cut:]
            if cut > 0 and (spellings := self._speller.spellings(marked)):
                return spellings
        unmarked = self._speller.spellings(folded)
        return {spelling: cost + EXTRA for spelling, cost in unmarked.items()}

    def _splits(self, word: str) -> Iterator[tuple[str, int]]:
        """Two words run together. One-letter words would fit almost anywhere, but for the first."""
        for cut in range(1, len(word) - 1):
            if not (firsts := self._speller.spellings(word[:cut])):
                continue
            for second, second_cost in self._speller.spellings(word[cut:]).items():
                for first, first_cost in firsts.items():
                    slip = _LOST_SPACE + self._accent_cost(word, first + second)
                    yield f"{first} {second}", first_cost + second_cost + slip

    def _accent_cost(self, typed: str, word: str) -> int:
        in_typed, in_word = (
            Counter(letter for letter in text if letter in self._alphabet.fold)
            for text in (typed, word)
        )
        # Someone who typed one such letter has the keys for the others.
        lost = _STRAY_ACCENT // 2 if in_typed else _LOST_LETTER
        return lost * (in_word - in_typed).total() + _STRAY_ACCENT * (in_typed - in_word).total()
