"""How common a word is in the language at large, so that a right word is not taken for a slip.

It reads only the lists of words and roots. The grammar would be more exact, and too slow for a
query.
"""

from __future__ import annotations

import re
from functools import cache, cached_property
from typing import NamedTuple

from yalin.grammar.lines import read_rules
from yalin.vocabulary.forms import Forms
from yalin.vocabulary.habits import Habits, habits_of

_WORD_AND_COST = re.compile(r"^(\w+) (?:[a-z][\w-]* )?(\d+)", re.MULTILINE)
_NO_NAME = re.compile(r"^(\w+) (?!name )", re.MULTILINE)
_SHORTEST_SURE_ROOT = 4
_WITHOUT_ACCENTS = 12
# A form that is not among the common ones is rarer than the last of them.
_UNCOMMON = 12
_MOST_FOR_SUFFIXES = 35
_UNLISTED_DERIVATION = 20
_FIRST_SUFFIX = 15
_LETTER_OF_SUFFIX = 5


def ending_cost(word: str, stem: str) -> int:
    """How much rarer a word is than its stem, in tenths of a nat. Both are folded."""
    letters = len(word) - sum(map(str.isalpha, stem))
    return _FIRST_SUFFIX + _LETTER_OF_SUFFIX * letters if letters > 0 else 0


class _Costs(NamedTuple):
    exact: dict[str, int]
    folded: dict[str, int]
    rarest: int


class Usage:
    """Costs are in tenths of a nat. Each list is read when it is first needed."""

    def __init__(self, habits: Habits) -> None:
        self._habits = habits
        self._folder = habits.folder
        self._alphabet = habits.alphabet

    def cost(self, word: str, forms: Forms) -> int | None:
        """None if `word` is no word of the language. One in ASCII may have lost accents."""
        if self.standard(word, forms):
            return None
        exact = self.exact_cost(word, forms)
        if not word.isascii():
            return exact
        folded = self._cost(
            word, forms.whole_stem(word), forms.root(word), self._words.folded, self._roots.folded
        )
        costs = (exact, None if folded is None else folded + _WITHOUT_ACCENTS)
        return min((cost for cost in costs if cost is not None), default=None)

    def exact_cost(self, word: str, forms: Forms) -> int | None:
        """None if `word`, with the accents that it has and no more, is no word of the language."""
        word, root = map(self._alphabet.plain, (word, forms.spelt_root(word)))
        stem = self._alphabet.plain(forms.spelt_stem(word))
        return self._cost(word, stem, root, self._words.exact, self._roots.exact)

    def is_common(self, word: str) -> bool:
        return word in self._words.exact or word in self._words.folded

    def common_among(self, folded: set[str]) -> set[str]:
        return self._words.folded.keys() & folded

    def is_in_dictionary(self, word: str, forms: Forms) -> bool:
        """Whether it is a form of a root that is no name. A short root fits much by chance."""
        stem = self._alphabet.plain(forms.spelt_stem(word))
        is_sure = word == stem or word in self._words.exact or len(stem) >= _SHORTEST_SURE_ROOT
        return is_sure and stem in self._dictionary

    def is_common_as_spelt(self, word: str) -> bool:
        return word in self._words.exact

    def standard(self, word: str, forms: Forms) -> tuple[str, str] | None:
        """For a well-known mistake, the right spelling of its stem, and its ending as typed."""
        for size in range(len(word), 1, -1):
            mistake, ending = word[:size], word[size:]
            if not (standard := self._mistakes.get(mistake)):
                continue
            # Before a suffix, the right word may look so too: abdes-ti, periyod-u.
            start = mistake[:-1] if ending[:1] in self._habits.vowels else mistake
            may_be_right = forms.key(standard).startswith(forms.key(start))
            is_form = " " not in standard and forms.root(word) == forms.root(mistake)
            if not ending or (is_form and not may_be_right):
                return standard, ending
        return None

    def _cost(
        self, word: str, stem: str, root: str, words: dict[str, int], roots: dict[str, int]
    ) -> int | None:
        if word in self._mistakes or root in self._mistakes:
            return None
        if word in words:
            return words[word]
        # A word that is derived from a listed one, and not listed itself, may well be no word.
        for base, extra in ((stem, 0), (root, 0 if stem in words else _UNLISTED_DERIVATION)):
            if base in roots:
                cost = roots[base] + min(ending_cost(word, base), _MOST_FOR_SUFFIXES) + extra
                return max(cost, self._words.rarest) + _UNCOMMON
        return None

    @cached_property
    def _words(self) -> _Costs:
        return self._costs("words.txt")

    @cached_property
    def _roots(self) -> _Costs:
        return self._costs("roots.txt")

    def _costs(self, name: str) -> _Costs:
        lines = _WORD_AND_COST.findall(self._text(name))
        # The cheapest comes last, and wins.
        lines.sort(key=lambda line: -int(line[1]))
        words, costs = [word for word, _ in lines], [int(cost) for _, cost in lines]
        folded = _replaced(" ".join(words), self._alphabet.fold).split()
        exact = dict(zip(words, costs, strict=True))
        return _Costs(exact, dict(zip(folded, costs, strict=True)), max(costs, default=0))

    @cached_property
    def _dictionary(self) -> frozenset[str]:
        return frozenset(_NO_NAME.findall(self._text("roots.txt")))

    @cached_property
    def _mistakes(self) -> dict[str, str]:
        """The right spelling of each, also as it is typed without accents."""
        mistakes = dict(self._habits.mistakes)
        for line in read_rules(self._folder / "variants.txt", optional=True):
            for field in line.fields[1:] if line.fields[0] == "spell" else ():
                standard, _, variants = self._alphabet.plain(field).partition(">")
                mistakes.update(dict.fromkeys(variants.split(","), standard))
        fold = self._alphabet.folded
        folded = {fold(each): to for each, to in mistakes.items() if fold(each) != fold(to)}
        return folded | mistakes

    def _text(self, name: str) -> str:
        path = self._folder / name
        text = path.read_text(encoding="utf-8") if path.exists() else ""
        return _replaced(text, self._alphabet.optional)


def _replaced(text: str, letters: dict[str, str]) -> str:
    """On a text this long, replace is many times as fast as translate."""
    for letter, plain in letters.items():
        text = text.replace(letter, plain)
    return text


@cache
def usage_of(language: str) -> Usage:
    return Usage(habits_of(language))
