"""Ranks the words near a misspelt one: by how common each is, and how likely the slip."""

from __future__ import annotations

from collections.abc import Iterator
from heapq import nsmallest

from yalin.morphology.conventions import Conventions
from yalin.morphology.neighbours import Neighbours
from yalin.morphology.speller import Speller
from yalin.morphology.spoken import SpokenForms
from yalin.vocabulary.slips import LOST_SPACE, ONE_SLIP, Slips

# Few slips are cheaper, so a word that cannot make the list at this price is not even parsed.
_CHEAP_EDIT = 38
_ANY_EDIT = 72
_SECOND_EDIT = 15
# A well-known mistake, or a spoken form.
_HABIT = 20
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
        self._neighbours = Neighbours(lexicon)
        self._slips = Slips(conventions.habits)
        self._spoken = SpokenForms(lexicon, conventions)
        self._mistakes = conventions.mistakes
        self._rarest = lexicon.rarest_cost
        self._least_costs = {
            self._alphabet.folded(word): cost for word, cost in reversed(lexicon.word_costs.items())
        }

    def suggest(self, typed: str, limit: int, split: bool = True) -> list[str]:
        word = self._alphabet.plain(self._writing.word(typed))
        if not limit or len(word) > self._writing.longest or not any(map(str.isalpha, word)):
            return []
        costs = dict(self._splits(word)) if split else {}
        if not self._speller.is_word(word):
            costs.update(each for each in self._standard_forms(word) if split or " " not in each[0])
        self._add_neighbours(word, 1, costs, limit)
        hopeful = min(costs.values(), default=None)
        if len(word) >= _SHORTEST_FOR_TWO_EDITS and (
            hopeful is None or hopeful > 2 * _CHEAP_EDIT + _SECOND_EDIT + _COMMON_WORD
        ):
            self._add_neighbours(word, 2, costs, limit)
        best = nsmallest(limit, costs, key=lambda each: (costs[each], each))
        return [self._writing.cased_like(typed, each) for each in best]

    def _add_neighbours(self, word: str, edits: int, costs: dict[str, int], limit: int) -> None:
        head, mark, tail = word.partition(self._writing.apostrophe)
        found = self._neighbours.find(self._alphabet.folded(head + tail), edits)
        bounds = sorted(
            (
                count * _CHEAP_EDIT
                + (count > 1) * _SECOND_EDIT
                + self._least_costs.get(folded, self._rarest),
                folded,
            )
            for folded, count in found.items()
        )
        for bound, folded in bounds:
            # Parsing is the slow part, and no word from here on can make the list.
            if sum(cost < bound for cost in costs.values()) >= limit:
                break
            spellings = self._marked(folded, len(head)) if mark else self._speller.spellings(folded)
            for spelling, cost in spellings.items():
                slip = self._slips.cost(word, spelling)
                # Among all the language's words, a few cheap slips would lead almost anywhere.
                total = cost + (min(slip, _ANY_EDIT) if found[folded] < 2 else slip + _SECOND_EDIT)
                costs[spelling] = min(total, costs.get(spelling, total))

    def _marked(self, folded: str, at: int) -> dict[str, int]:
        """The spellings of `folded` with an apostrophe as near to `at` as it can stand."""
        for cut in (at, at + 1, at - 1, at + 2, at - 2):
            marked = folded[:cut] + self._writing.apostrophe + folded[cut:]
            if cut > 0 and (spellings := self._speller.spellings(marked)):
                return spellings
        unmarked = self._speller.spellings(folded)
        return {spelling: cost + ONE_SLIP for spelling, cost in unmarked.items()}

    def _splits(self, word: str) -> Iterator[tuple[str, int]]:
        """Two words run together. One-letter words would fit almost anywhere, but for the first."""
        for cut in range(1, len(word) - 1):
            if not (firsts := self._speller.spellings(word[:cut])):
                continue
            for second, second_cost in self._speller.spellings(word[cut:]).items():
                for first, first_cost in firsts.items():
                    slip = LOST_SPACE + self._slips.cost(word, first + second)
                    yield f"{first} {second}", first_cost + second_cost + slip

    def _standard_forms(self, word: str) -> Iterator[tuple[str, int]]:
        known = [self._mistakes[word]] if word in self._mistakes else []
        for form in (*self._spoken.written(self._alphabet.folded(word)), *known):
            first = self._alphabet.plain(form).partition(" ")[0]
            if (cost := self._speller.spellings(first).get(first)) is not None:
                yield self._alphabet.plain(form), _HABIT if form in known else cost + _HABIT
