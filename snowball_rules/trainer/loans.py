"""Loans, brands and names that the dictionaries lack, from a list of English words.

Listed, such a word is not cut to a Turkish look-alike (matcha is not match-a), and its forms meet
it in either harmony (servera, podcaste).
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping

from snowball_rules.trainer.settling import WHOLE_FORM
from yalin.grammar.language import Language
from yalin.grammar.roots import Root
from yalin.grammar.sounds import ANY_HARMONY
from yalin.grammar.variants import Variants
from yalin.model import Model
from yalin.runtime.interface import Settings
from yalin.runtime.stripper import Reading, Stripper
from yalin.runtime.tables import Tables

# Above that of any dictionary's word, so that a loan with a suffix beats little but a guess.
LOAN_COST = 165
# With any suffix at all, shorter loans would spell Turkish words.
SHORTEST_INFLECTED = 5
# Shares of English text. The rarer a word, the worse its fault must be to earn room in the model.
COMMON, KNOWN, RARE = 1e-6, 2e-7, 4e-8
# An English word has at most this much of its share in Turkish text. More, and it is Turkish too.
MOST_BORROWED = 0.03
BARELY_SEEN = 1.5e-6  # in Turkish text, whose list ends at 1e-6
# Turkish readings that cost more are seldom written, and hardly ever.
UNCOMMON_COST, UNLIKELY_COST = 120, 165
_PLURALS = ("lar", "ler")
_ENGLISH_ENDINGS = ("s", "ed", "ly", "ing")


class Loans:
    def __init__(self, language: Language, model: Model, turkish: Mapping[str, float]) -> None:
        """`model` is compiled without loans, and `turkish` has each word's share of text."""
        tables = Tables(model)
        self._exact = Stripper(tables, Settings(splits=True))
        self._folded = Stripper(tables, Settings(splits=True, fold=True))
        self._end_cost = language.costs[language.machines.classes[WHOLE_FORM].state,]
        # A misspelt noun stays one (spaghetti). A verb's bare stem is only a command (nap, of yap).
        verbs = {root.word for root in language.roots if root.word_class == "verb"}
        standard = Variants(language).standard_words
        self._misspelt = {variant for variant, word in standard.items() if word not in verbs}
        self._turkish: dict[str, float] = defaultdict(float)
        for word, share in turkish.items():
            self._turkish[language.alphabet.folded(word)] += share

    def roots(self, english: Mapping[str, float]) -> Iterator[Root]:
        for word, share in english.items():
            if share < RARE or word in self._misspelt:
                continue
            reading = self._folded.strip(word)
            is_turkish = self._turkish.get(word, 0) > max(share, BARELY_SEEN)
            if reading.split or is_turkish:
                continue
            is_cut = reading.term.rstrip("_") != word
            if is_cut and reading.is_listed:
                if not self._beats(word, share, reading):
                    continue
                yield Root(word, WHOLE_FORM, max(reading.cost - self._end_cost - 1, 0))
            if share >= KNOWN and _may_inflect(word, is_cut):
                yield Root(word, "noun", LOAN_COST, frozenset({ANY_HARMONY}))

    def _beats(self, word: str, share: float, look_alike: Reading) -> bool:
        turkish = self._turkish.get(word, 0)
        if share >= COMMON and share * MOST_BORROWED > turkish:
            return True
        if look_alike.cut == len(word):
            return False  # a listed word, linked to another
        if self._exact.strip(word).is_listed:
            return not turkish and look_alike.cost > UNLIKELY_COST
        if look_alike.cut == len(word) - 1 and word.endswith("i"):
            return False  # the head of a phrase, typed without Turkish letters: fari, ebadi
        # Only folding makes the look-alike (tankını), whose own letters will still find its stem.
        is_rare = turkish < BARELY_SEEN and look_alike.cost > UNCOMMON_COST
        return is_rare and not word.endswith(_PLURALS)


def _may_inflect(word: str, is_cut: bool) -> bool:
    """A short word is listed only to keep it whole. English inflections are seldom borrowed."""
    is_long = len(word) >= SHORTEST_INFLECTED or (is_cut and len(word) == SHORTEST_INFLECTED - 1)
    return is_long and not word.endswith(_ENGLISH_ENDINGS)
