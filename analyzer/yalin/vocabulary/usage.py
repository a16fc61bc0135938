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
_WITHOUT_ACCENTS = 12
# A form that is not among the common ones is rarer than the last of them.
_UNCOMMON = 12
_MOST_FOR_SUFFIXES = 35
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
        self._folder = habits.folder
        self._alphabet = habits.alphabet

    def cost(self, word: str, forms: Forms) -> int | None:
        """None if `word` is no word of the language. One in ASCII may have lost accents."""
        if self.standard(word, forms):
            return None
        exact = self.exact_cost(word, forms)
        if not word.isascii():
            return exact
        folded = self._cost(word, forms.root(word), self._words.folded, self._roots.folded)
        costs = (exact, None if folded is None else folded + _WITHOUT_ACCENTS)
        return min((cost for cost in costs if cost is not None), default=None)

    def exact_cost(self, word: str, forms: Forms) -> int | None:
        """None if `word`, with the accents that it has and no more, is no word of the language."""
        word, root = map(self._alphabet.plain, (word, forms.spelt_root(word)))
        return self._cost(word, root, self._words.exact, self._roots.exact)

    def is_common(self, word: str) -> bool:
        return word in self._words.exact or word in self._words.folded

    def is_common_as_spelt(self, word: str) -> bool:
        return word in self._words.exact

    def standard(self, word: str, forms: Forms) -> tuple[str, str] | None:
        """For a well-known mistake, the right spelling of its stem, and its ending as typed."""
        for size in range(len(word), 1, -1):
            standard = self._variants.get(word[:size])
            if not standard or forms.root(word) != forms.root(standard):
                continue
            # Before a suffix, the right word may look so too: abdes-ti, periyod-u.
            if size == len(word) or not forms.key(standard).startswith(forms.key(word[: size - 1])):
                return standard, word[size:]
        return None

    def _cost(
        self, word: str, root: str, words: dict[str, int], roots: dict[str, int]
    ) -> int | None:
        if word in self._mistakes or root in self._mistakes:
            return None
        if word in words:
            return words[word]
        if root in roots:
            cost = roots[root] + min(ending_cost(word, root), _MOST_FOR_SUFFIXES)
            return max(cost, self._words.rarest) + _UNCOMMON
        return None

    @cached_property
    def _words(self) -> _Costs:
        return self._costs("words.txt")

    @cached_property
    def _roots(self) -> _Costs:
        return self._costs("roots.txt")

    def _costs(self, name: str) -> _Costs:
        path = self._folder / name
        text = path.read_text(encoding="utf-8") if path.exists() else ""
        lines = _WORD_AND_COST.findall(_replaced(text, self._alphabet.optional))
        # The cheapest comes last, and wins.
        lines.sort(key=lambda line: -int(line[1]))
        words, costs = [word for word, _ in lines], [int(cost) for _, cost in lines]
        folded = _replaced(" ".join(words), self._alphabet.fold).split()
        exact = dict(zip(words, costs, strict=True))
        return _Costs(exact, dict(zip(folded, costs, strict=True)), max(costs, default=0))

    @cached_property
    def _variants(self) -> dict[str, str]:
        variants = {}
        for field in self._listed("variants.txt", "spell"):
            standard, _, mistakes = self._alphabet.plain(field).partition(">")
            for mistake in mistakes.split(","):
                variants[mistake] = standard
                if (folded := self._alphabet.folded(mistake)) != self._alphabet.folded(standard):
                    variants.setdefault(folded, standard)
        return variants

    @cached_property
    def _mistakes(self) -> frozenset[str]:
        words = self._listed("morphology.txt", "misspelt")
        return frozenset([*words, *map(self._alphabet.folded, words)])

    def _listed(self, name: str, keyword: str) -> list[str]:
        lines = read_rules(self._folder / name, optional=True)
        return [field for line in lines if line.fields[0] == keyword for field in line.fields[1:]]


def _replaced(text: str, letters: dict[str, str]) -> str:
    """On a text this long, replace is many times as fast as translate."""
    for letter, plain in letters.items():
        text = text.replace(letter, plain)
    return text


@cache
def usage_of(language: str) -> Usage:
    return Usage(habits_of(language))
