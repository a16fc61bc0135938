"""Decides whether a word of a query is a slip, and for which of the documents' words.

Each reading has a cost in tenths of a nat: that of wanting the word, and that of typing it so.
The word as typed is one of the readings, and a correction must be cheaper.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from math import exp, log
from typing import NamedTuple

from yalin.vocabulary.company import Company, Count
from yalin.vocabulary.letters import Letters
from yalin.vocabulary.near import Near, Neighbour
from yalin.vocabulary.slips import LOST_SPACE, slips_of
from yalin.vocabulary.store import Entry, Totals, WordStore, commonest
from yalin.vocabulary.usage import ending_cost, usage_of

MOST_CORRECTIONS = 3
_SHORTEST = 3
# Added to the documents' count of words, since a word is not common for being one of a dozen.
_UNSEEN_WORDS = 4000
# People ask for rare words more often than they write them.
_FLATTENING, _COMMONEST = 0.75, 20
# A right word that no document has; and an unlisted one, such as a brand, by its letters.
_ABSENT = 10
_UNSEEN_FORM = 20
_DOUBT = 20
_SHORTEST_MISSPELLING = 6
_SIDE_BY_SIDE = 10
_NEXT_LOST_SPACE = 10
_MOST_RUN_TOGETHER = 3
_UNLISTED, _UNLISTED_LETTER = 85, 19
# A word in so few documents may be their own mistake, if its neighbour is far commoner.
_MOST_STRAYS = 2
_TIMES_AS_COMMON = 10
_ONE_SLIP = 62
# The most that slips may cost: so much, and more for each letter.
_MOST_SLIPS, _MORE_SLIPS_A_LETTER = 30, 13
# What the query's other words can change, and how close a second reading must be to be searched.
_WITHIN_REACH = 45
_CLOSE = 15
_MOST_IN_COMPANY = 5
_FAIRLY_COMMON = 30
_FURTHER = 25
# A query of no more words than this is unlikely to have one twice.
_FEW_WORDS = 1


class Guess(NamedTuple):
    text: str
    share: float  # of the likeliest guess's likelihood


class _Reading(NamedTuple):
    cost: float
    text: str
    stem: str


class Speller:
    """For the words of one query, in lower case: it remembers what it has looked up."""

    def __init__(self, store: WordStore, count: Count) -> None:
        self._store = store
        self._count = count
        self._forms = store.forms
        self._usage = usage_of(store.forms.language)
        self._letters = Letters(store)
        self._written: dict[str, list[Entry]] = {}

    def look_up(self, words: Iterable[str]) -> None:
        """Fetches these words at once, which is quicker than one by one."""
        if keys := set(map(self._forms.key, words)) - self._written.keys():
            self._written.update((key, []) for key in keys)
            for entry in self._store.spelt(keys):
                self._written[entry.folded].append(entry)

    def written(self, word: str) -> list[Entry]:
        """The documents' words that are `word` but for accents."""
        self.look_up([word])
        return self._written[self._forms.key(word)]

    def with_letters(self, word: str, others: Sequence[str], is_careful: bool) -> str | None:
        """`word` with the accents that it lacks, or None if it is meant as typed."""
        spellings = self._letters.spellings(word, self.written(word))
        if not spellings or self._letters.is_meant_as_typed(word, spellings, is_careful):
            return None
        return spellings[0].word

    def corrections(
        self, word: str, others: Sequence[str] = (), is_unfinished: bool = False
    ) -> list[Guess]:
        """What `word` may be a slip for, the likeliest first. A right word has none.

        `others` are the query's other words, the nearest first.
        """
        documents = self._documents(word)
        if documents > _MOST_STRAYS or len(word) < _SHORTEST or self._forms.is_stopword(word):
            return []
        in_language = self._usage.cost(word, self._forms)
        if documents and in_language is not None:
            return []
        stem = self._forms.stem(word)
        found = self._count(word)
        if found and self._usage.is_common(word) and in_language is not None:
            return []
        near = Near(word, self._store, self._letters)
        if standard := near.standard():
            return [Guess(standard.word, 1.0)] if standard.documents > documents else []
        if documents:
            return self._of_stray(near, stem, found)
        as_typed = self._cost_as_typed(word, stem, in_language, found)
        readings = self._readings(word, near, as_typed, in_language is not None)
        if is_unfinished:
            readings += (
                self._reading(each) for each in near.unfinished() if each.slip <= _ONE_SLIP
            )
        return _guesses(self._in_company(readings, others, as_typed), as_typed)

    def joined(self, first: str, second: str) -> str | None:
        """The one word that a stray space cut in two, if that is likelier than two words."""
        whole = first + second
        if not (entries := self.written(whole)):
            return None
        if self._forms.stems(whole) == self._forms.stems(f"{first} {second}"):
            return None
        best = commonest(entries)
        are_words = self.written(first) and self.written(second)
        apart = self._count(f"{first} {second}") if are_words else 0
        return best.word if best.documents > apart * _TIMES_AS_COMMON else None

    def name_by_ear(self, first: str, second: str) -> tuple[str, str] | None:
        """A name of two words that are both spelt by ear, though one is a word: koka kola."""
        if self.written(first) and self.written(second):
            return None
        slips = slips_of(self._forms.language)
        seconds = dict(slips.respellings(second))
        pairs = [
            (word, seconds[rule]) for rule, word in slips.respellings(first) if rule in seconds
        ]
        self.look_up(word for word, _ in pairs)
        for one, other in pairs:
            if not (self.written(one) and self.written(other)):
                continue
            name = commonest(self.written(one)).word, commonest(self.written(other)).word
            if self._count(" ".join(name)) and not self._count(f"{first} {second}"):
                return name
        return None

    @cached_property
    def _totals(self) -> Totals:
        return self._store.totals()

    def _documents(self, word: str) -> int:
        return sum(entry.documents for entry in self.written(word))

    def _rarity(self, documents: int) -> float:
        share = documents / (self._totals.words + _UNSEEN_WORDS)
        return _COMMONEST - 10 * _FLATTENING * log(share)

    def _rarity_of_unseen(self, word: str, relatives: int, ending: int) -> float:
        """Of a form that no document has, of a word that so many have."""
        least = self._rarity(1)
        if not self._usage.is_common(word):
            least += _UNSEEN_FORM * (1 if self._usage.cost(word, self._forms) else 2)
        return max(self._rarity(relatives) + ending, least)

    def _cost_as_typed(self, word: str, stem: str, in_language: int | None, found: int) -> float:
        costs: list[float] = [_UNLISTED + _UNLISTED_LETTER * len(word)]
        if in_language is not None:
            costs.append(in_language + _ABSENT)
        if found and in_language is not None:
            costs.append(self._rarity(found) + _UNSEEN_FORM + _ABSENT)
        elif found:
            costs.append(self._rarity_of_unseen(word, found, ending_cost(word, stem)) + _ABSENT)
        return min(costs)

    def _of_stray(self, near: Near, stem: str, found: int) -> list[Guess]:
        """A rare brand is as rare as a mistake, so only a plain slip for a common word counts."""
        readings = [
            self._reading(each)
            for each in near.one_edit_away()
            if each.stem != stem
            and each.slip <= min(_ONE_SLIP, _MORE_SLIPS_A_LETTER * (len(each.word) - 2))
            and each.documents > found
            and (each.documents >= found * _TIMES_AS_COMMON or self._usage.is_common(each.word))
        ]
        return [Guess(min(readings).text, 1.0)] if readings else []

    def _reading(self, neighbour: Neighbour, doubt: int = 0) -> _Reading:
        word, stem, slip, documents, ending = neighbour
        rarity = (
            self._rarity_of_unseen(word, documents, ending) if ending else self._rarity(documents)
        )
        return _Reading(rarity + slip + doubt, word, stem)

    def _doubt(self, listed: str, other: str) -> int:
        """The lists hold common misspellings too, which sound like their word: menejer."""
        sounds = self._store.sound_keys.of_each(map(self._forms.key, (listed, other)))
        return 0 if sounds[0] == sounds[1] and len(listed) >= _SHORTEST_MISSPELLING else _DOUBT

    def _readings(self, word: str, near: Near, as_typed: float, is_listed: bool) -> list[_Reading]:
        forms = self._forms
        most = _MOST_SLIPS + _MORE_SLIPS_A_LETTER * len(word)
        # Another form of the same word corrects nothing, nor does a relative of a right word.
        family_of = forms.root if is_listed else forms.stem
        family = family_of(word)

        def readings_of(neighbours: Iterable[Neighbour]) -> list[_Reading]:
            return [
                self._reading(each, self._doubt(word, each.word) if is_listed else 0)
                for each in neighbours
                if each.slip <= most and family_of(each.word) != family
            ]

        readings = readings_of(near.one_edit_away())

        def is_wanted(above: float) -> bool:
            return min([as_typed, *(each.cost for each in readings)]) > above

        # A wider look-up is slower, and rarely beats one slip in a fairly common word.
        plain_slip = self._rarity(_FAIRLY_COMMON) + _ONE_SLIP
        if not is_listed and is_wanted(plain_slip - _WITHIN_REACH):
            readings += self._splits(word)
        if is_wanted(plain_slip):
            readings += readings_of(near.sounding_alike())
        if not is_listed and is_wanted(plain_slip):
            readings += readings_of(near.inflected())
        if is_wanted(plain_slip + _FURTHER):
            readings += readings_of(near.further_away())
        return readings

    def _splits(self, word: str) -> Iterator[_Reading]:
        """Words that were run together."""
        slips, totals = slips_of(self._forms.language), self._totals
        for words in self._divisions(word, _MOST_RUN_TOGETHER):
            text = " ".join(each.word for each in words)
            stems = self._forms.stems(text)
            if stems == self._forms.stems(word):
                yield _Reading(self._rarity(1), text, text)  # the analyzer cuts it there too
                continue
            cost = sum(self._rarity(each.documents) for each in words)
            if len(stems) == len(words) and (together := self._count(text)):
                # The longer the documents, the less it says that one holds them all.
                cost = self._rarity(min(together, *(each.documents for each in words)))
                cost += _SIDE_BY_SIDE + 10 * log(totals.words / totals.documents)
            spaces = LOST_SPACE + _NEXT_LOST_SPACE * (len(words) - 2)
            yield _Reading(cost + spaces + slips.cost(word, text.replace(" ", "")), text, text)

    def _divisions(self, word: str, most: int) -> Iterator[list[Entry]]:
        """The ways to cut `word` into the documents' words. The last may be in another form."""
        halves = [(word[:cut], word[cut:]) for cut in range(2, len(word) - 1)]
        self.look_up(half for pair in halves for half in pair)
        for start, rest in halves:
            if not self.written(start):
                continue
            first = self._letters.spellings(start, self.written(start))[0]
            if lasts := self._letters.spellings(rest, self.written(rest)):
                yield [first, lasts[0]]
            elif most > 2 and len(start) >= _SHORTEST:
                yield from ([first, *others] for others in self._divisions(rest, most - 1))

    def _in_company(
        self, readings: list[_Reading], others: Sequence[str], as_typed: float
    ) -> list[_Reading]:
        """The best reading of each stem, weighed by the query's other words."""
        best: dict[str, _Reading] = {}
        repeated = set(map(self._forms.stem, others))
        for reading in sorted(readings):
            if reading.stem not in repeated or len(others) > _FEW_WORDS:
                best.setdefault(reading.stem, reading)
        least = min([as_typed, *(each.cost for each in readings)])
        rivals = [each for each in best.values() if each.cost < least + _WITHIN_REACH]
        if len(rivals) == 1 and as_typed >= least + _WITHIN_REACH:
            return rivals
        company = Company(others, self._count, self._totals.documents)
        return sorted(
            each
            if self._forms.is_stopword(each.text)
            else each._replace(cost=each.cost + company.cost(each.text))
            for each in rivals[:_MOST_IN_COMPANY]
        )


def _guesses(readings: list[_Reading], as_typed: float) -> list[Guess]:
    return [
        Guess(each.text, exp((readings[0].cost - each.cost) / 10))
        for each in readings[:MOST_CORRECTIONS]
        if each.cost < min(as_typed, readings[0].cost + _CLOSE)
    ]
