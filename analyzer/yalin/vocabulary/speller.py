"""Decides whether a word of a query is a slip, and for which of the documents' words.

Each reading has a cost in tenths of a nat: that of wanting the word, and that of typing it so.
The word as typed is one of the readings, and a correction must be cheaper.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import cached_property
from math import exp
from typing import NamedTuple

from yalin.vocabulary.evidence import Evidence
from yalin.vocabulary.letters import Letters
from yalin.vocabulary.near import Near, Neighbour
from yalin.vocabulary.slips import LEFT_OUT, ONE_SLIP, slips_of
from yalin.vocabulary.spaces import splits
from yalin.vocabulary.store import commonest, documents_of
from yalin.vocabulary.usage import ending_cost, usage_of

MOST_CORRECTIONS = 3
_SHORTEST = 3

# Asking for a word that no document has. One that no list has, such as a brand, costs by letter.
_ABSENT = 10
_UNLISTED, _UNLISTED_LETTER = 85, 19
_UNSEEN_FORM = 20
# Against correcting a word that people do write.
_DOUBT, _DOUBT_OF_RARE_WORD = 30, 15
# The cost of a word that the documents have often: once in 10,000 words.
_CONVINCING = 89
_SHORTEST_MISSPELLING = 5
_RARER = 12
_LONG_QUERY = 4
# A word that more documents have is never corrected.
_RARE = 10
# The most that slips may cost: so much, and more for each letter.
_MOST_SLIPS, _MORE_SLIPS_A_LETTER = 30, 13

# A word in so few documents may be their own mistake, if its neighbour is far commoner.
_MOST_STRAYS = 2
_TIMES_AS_COMMON = 10
_MAY_BE_STRAY = 12

# The wider look-ups are slower. They rarely beat one slip in a long or fairly common word.
_LONG = 7
_FAIRLY_COMMON = 30
_FURTHER = 25

# What the query's other words can change, and how close a second reading must be to be searched.
_WITHIN_REACH = 45
_MOST_IN_COMPANY = 5
_CLOSE = 15
_BY_EAR = 25
# Words belong together if they share so many documents, some ten times as often as by chance.
_LEAST_TOGETHER, _BELONGING = 2, -20


class Guess(NamedTuple):
    text: str
    share: float  # of the likeliest guess's likelihood


class _Reading(NamedTuple):
    cost: float
    text: str
    stem: str


def corrections(
    word: str, others: Sequence[str], evidence: Evidence, is_unfinished: bool = False
) -> list[Guess]:
    """What `word`, in lower case, may be a slip for, the likeliest first. A right word has none.

    `others` are the query's other words, the nearest first.
    """
    documents = documents_of(evidence.written(word))
    if documents > _RARE or len(word) < _SHORTEST or evidence.forms.is_stopword(word):
        return []
    suspect = _Suspect(word, others, evidence)
    if documents > _MOST_STRAYS:
        return suspect.corrections_by_company(is_written=True)
    if documents:
        return suspect.corrections_of_stray(documents) or suspect.corrections_by_company()
    return suspect.corrections(is_unfinished) or suspect.corrections_by_company()


def name_by_ear(first: str, second: str, evidence: Evidence) -> tuple[str, str] | None:
    """A name of two words that are both spelt by ear, though one may be a word: koka kola."""
    written = evidence.written
    if written(first) and written(second):
        return None
    slips = slips_of(evidence.forms.language)
    seconds = dict(slips.respellings(second, _BY_EAR))
    for rule, respelt in slips.respellings(first, _BY_EAR):
        if rule in seconds and written(respelt) and written(seconds[rule]):
            name = commonest(written(respelt)).word, commonest(written(seconds[rule])).word
            if evidence.count(" ".join(name)) and not evidence.count(f"{first} {second}"):
                return name
    return None


class _Suspect:
    """A word that the documents hardly have as it is written."""

    def __init__(self, word: str, others: Sequence[str], evidence: Evidence) -> None:
        self._word = word
        self._evidence = evidence
        self._forms = forms = evidence.forms
        self._usage = usage_of(forms.language)
        self._in_language = self._usage.cost(word, forms)
        self._is_listed = self._in_language is not None
        self._is_common = self._is_listed and self._usage.is_common(word)
        # A long query has words that no document holds together, and they are no less right.
        self._is_in_long_query = len(others) >= _LONG_QUERY
        self._others = () if self._is_listed and self._is_in_long_query else others
        self._near = Near(word, evidence)

    @cached_property
    def _found(self) -> int:
        return self._evidence.count(self._word)

    @cached_property
    def _nearest(self) -> list[Neighbour]:
        return list(self._near.one_edit_away())

    def corrections_by_company(self, is_written: bool = False) -> list[Guess]:
        """Even a right word is a slip where a neighbour belongs and it never stands: kağıt avlu.

        One that `is_written` in the documents can only have lost a letter: made suyu.
        """
        evidence = self._evidence
        if not self._others or self._is_in_long_query:
            return []
        near = [
            each
            for each in self._nearest
            if (self._lacks_a_letter_of(each) if is_written else each.slip <= ONE_SLIP)
            and len(each.word) >= _SHORTEST
            and each.stem != self._forms.stem(self._word)
        ]
        company = evidence.company(self._others) if near else ""
        if not company or evidence.count(f"{company} {self._word}"):
            return []
        fitting = [
            (each.slip + cost, each.word)
            for each in near
            if each.stem not in self._forms.stems(company)
            and evidence.count(f"{company} {each.word}") >= _LEAST_TOGETHER
            and (cost := evidence.cost_beside(each.word, company)) <= _BELONGING
        ]
        return [Guess(Letters(evidence).shown(min(fitting)[1]), 1.0)] if fitting else []

    def corrections_of_stray(self, documents: int) -> list[Guess]:
        """A rare brand is as rare as a mistake, so only a plain slip for a common word counts."""
        if self._is_listed:
            return []
        if standard := self._near.standard():
            return [Guess(standard.word, 1.0)] if standard.documents > documents else []
        found = self._found
        readings = self._readings_of(
            each
            for each in self._nearest
            if each.slip <= min(ONE_SLIP, _MORE_SLIPS_A_LETTER * (len(each.word) - 2))
            and each.documents > found
            and (each.documents >= found * _TIMES_AS_COMMON or self._usage.is_common(each.word))
        )
        return [Guess(min(readings).text, 1.0)] if readings else []

    def corrections(self, is_unfinished: bool) -> list[Guess]:
        if standard := self._near.standard():
            return [Guess(standard.word, 1.0)]
        evidence, found = self._evidence, self._found
        as_typed = self._cost_as_typed(found)
        if found:
            # It is another form of one of the documents' words, or looks like one.
            company = evidence.company(self._others)
            if self._is_common and evidence.count(f"{company} {self._word}"):
                return []
            beside = evidence.cost_beside(self._word, company)
            # A document with the same mistake does not make it right.
            as_typed += beside if self._is_listed else max(beside, 0)
        readings = self._readings(as_typed)
        if is_unfinished:
            readings += self._readings_of(self._near.unfinished())
        best = self._in_company(readings, as_typed)[:MOST_CORRECTIONS]
        shown = Letters(evidence).shown
        return [
            Guess(shown(each.text), exp((best[0].cost - each.cost) / 10))
            for each in best
            if each.cost < min(as_typed, best[0].cost + _CLOSE)
        ]

    def _cost_as_typed(self, found: int) -> float:
        word = self._word
        costs: list[float] = [_UNLISTED + _UNLISTED_LETTER * len(word)]
        if self._in_language is not None:
            costs.append(self._in_language + _ABSENT)
        if found:
            ending = ending_cost(word, self._forms.stem(word))
            costs.append(self._rarity_of_unseen(word, found, ending) + _ABSENT)
        return min(costs)

    def _rarity_of_unseen(self, word: str, relatives: int, ending: int) -> float:
        """Of a form that no document has, of a word that so many have."""
        least = self._evidence.rarity(1)
        if not self._usage.is_common(word):
            least += _UNSEEN_FORM * (1 if self._usage.cost(word, self._forms) else 2)
        return max(self._evidence.rarity(relatives) + ending, least)

    def _readings(self, as_typed: float) -> list[_Reading]:
        near, plain_slip = self._near, self._evidence.rarity(_FAIRLY_COMMON) + ONE_SLIP
        readings = self._readings_of(self._nearest)
        plain = {n.word for n in self._nearest if n.slip <= ONE_SLIP and n.documents > 1}
        if len(self._word) >= _LONG and any(each.text in plain for each in readings):
            return readings

        def is_wanted(above: float) -> bool:
            return min([as_typed, *(each.cost for each in readings)]) > above

        if not self._is_listed and is_wanted(plain_slip - _CLOSE):
            apart = splits(self._word, self._evidence)
            readings += (_Reading(cost, text, text) for cost, text in apart)
        if is_wanted(plain_slip):
            readings += self._readings_of(near.sounding_alike())
        if not self._is_listed and is_wanted(plain_slip):
            readings += self._readings_of(near.inflected())
        if is_wanted(plain_slip + _FURTHER):
            readings += self._readings_of(near.further_away())
        return readings

    def _readings_of(self, neighbours: Iterable[Neighbour]) -> list[_Reading]:
        most = _MOST_SLIPS + _MORE_SLIPS_A_LETTER * len(self._word)
        # Another form of the same word corrects nothing, nor does a relative of a right word.
        # A rare word that finds nothing may only look derived: kavura is kavurma.
        is_right = self._is_common or (self._is_listed and self._found)
        family_of = self._forms.root if is_right else self._forms.stem
        family = family_of(self._word)
        return [
            _Reading(self._rarity(each) + each.slip + self._doubt(each), each.word, each.stem)
            for each in neighbours
            if each.slip <= most and family_of(each.word) != family
        ]

    def _rarity(self, neighbour: Neighbour) -> float:
        if neighbour.ending:
            return self._rarity_of_unseen(neighbour.word, neighbour.documents, neighbour.ending)
        may_be_stray = neighbour.documents == 1 and not self._usage.cost(
            neighbour.word, self._forms
        )
        return self._evidence.rarity(neighbour.documents) + (_MAY_BE_STRAY if may_be_stray else 0)

    def _doubt(self, neighbour: Neighbour) -> int:
        """What speaks against correcting a listed word.

        A misspelling may be listed as a name, or fit some root by chance. It then sounds like its
        word, and is rarer: fiat, kiriz.
        """
        if self._in_language is None:
            return 0
        word, forms = self._word, self._forms
        if self._is_in_long_query:
            return _DOUBT
        is_convincing = self._evidence.rarity(neighbour.documents) <= _CONVINCING
        if is_convincing and not self._found and self._lacks_a_letter_of(neighbour):
            return 0
        if self._usage.is_in_dictionary(word, forms):
            # A rare word of the language is seldom a slip for a rare one of the documents: argon.
            is_weak = not is_convincing and len(neighbour.word) <= len(word)
            return _DOUBT if self._is_common or is_weak else _DOUBT_OF_RARE_WORD
        sounds = self._evidence.store.sound_keys.of_each(map(forms.key, (word, neighbour.word)))
        sounds_alike = sounds[0] == sounds[1] and neighbour.slip < ONE_SLIP
        rival = self._usage.exact_cost(neighbour.word, forms)
        if rival and sounds_alike and len(word) >= _SHORTEST_MISSPELLING:
            return max(min(rival - self._in_language + _RARER, _DOUBT), -_DOUBT_OF_RARE_WORD)
        return _DOUBT_OF_RARE_WORD if self._is_common or self._found else 0

    def _lacks_a_letter_of(self, neighbour: Neighbour) -> bool:
        """The commonest slip, and the one that most often leaves a right word: ayan for ayran."""
        is_plain = not neighbour.ending and neighbour.slip <= LEFT_OUT
        return is_plain and len(neighbour.word) - 1 == len(self._word) > _SHORTEST

    def _in_company(self, readings: list[_Reading], as_typed: float) -> list[_Reading]:
        """The best reading of each stem, weighed by the query's other words."""
        # A query of two words does not have one of them twice.
        repeated = self._forms.stem(self._others[0]) if len(self._others) == 1 else None
        best: dict[str, _Reading] = {}
        for reading in sorted(readings):
            if reading.stem != repeated:
                best.setdefault(reading.stem, reading)
        least = min([as_typed, *(each.cost for each in best.values())])
        rivals = [each for each in best.values() if each.cost < least + _WITHIN_REACH]
        if not rivals or (len(rivals) == 1 and as_typed >= least + _WITHIN_REACH):
            return rivals
        company = self._evidence.company(self._others)
        return sorted(
            each._replace(cost=each.cost + self._evidence.cost_beside(each.text, company))
            for each in rivals[:_MOST_IN_COMPANY]
        )
