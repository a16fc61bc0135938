"""How likely it is that one word was typed for another. Every speller in yalin ranks by this."""

from __future__ import annotations

import unicodedata
from collections import defaultdict
from collections.abc import Iterator
from functools import cache

from yalin.vocabulary.forms import shared_start
from yalin.vocabulary.habits import Habits, habits_of

# In tenths of a nat. A wrong or extra letter is one of many, so any given one is less likely.
LOST_ACCENT = 3  # c typed for ç
STRAY_ACCENT = 30  # ç typed for c
LOST_SPACE = 35
ONE_SLIP = 62  # no likely slip costs more
LEFT_OUT = 46
_VOWEL_LEFT_OUT = 38
_DOUBLE_LEFT_OUT = 22
_VOWEL_OF_SHORTHAND = 24  # where the word has few: bilgsyr
_VOWEL_OF_NONE = 14  # where it has none: tşkkr
_SWAPPED = 45
_SWAPPED_APART = 62
_DOUBLED = 32
_STRETCHED = 6  # each letter of a run of three or more
_NEXT_KEY = 56
_EXTRA_VOWEL = 62
_WRONG_VOWEL = 70
_WRONG = 90
_AT_THE_START = 6
# Letters that two words share at either end are skipped, but for these few: a rule may need them.
_MARGIN = 2


class Slips:
    def __init__(self, habits: Habits) -> None:
        self._habits = habits
        self._alphabet = alphabet = habits.alphabet
        self._vowels = frozenset(habits.vowels)
        rules = {**habits.confusions, **dict.fromkeys(habits.stand_ins, LOST_ACCENT)}
        # The rules of several letters, by the first that is typed.
        self._groups: dict[str, list[tuple[str, str, int]]] = defaultdict(list)
        for (typed, meant), cost in rules.items():
            if typed and meant and len(typed + meant) > 2:
                for spelling in {typed, alphabet.folded(typed)}:
                    self._groups[spelling[0]].append((spelling, meant, cost))
        self._rules = rules
        self._letter_costs = cache(self._find_letter_costs)

    def cost(self, typed: str, meant: str) -> int:
        """The cost of the cheapest slips that turn `meant` into `typed`. Both are in lower case."""
        typed, meant = self._plain(typed), self._plain(meant)
        start = max(shared_start(typed, meant) - _MARGIN, 0)
        end = max(shared_start(typed[start:][::-1], meant[start:][::-1]) - _MARGIN, 0)
        vowels = sum(map(self._vowels.__contains__, typed))
        lost_vowel = (
            _VOWEL_LEFT_OUT
            if vowels * 4 > len(typed)
            else _VOWEL_OF_SHORTHAND
            if vowels
            else _VOWEL_OF_NONE
        )
        extra = [self._extra(typed, at) for at in range(start, len(typed) - end)]
        left_out = [self._left_out(meant, at, lost_vowel) for at in range(start, len(meant) - end)]
        middles = typed[start : len(typed) - end], meant[start : len(meant) - end]
        cost = self._cheapest(*middles, extra, left_out)
        typed, meant = self._alphabet.folded(typed), self._alphabet.folded(meant)
        if cost > _SWAPPED_APART and _differ_by_a_swap(typed, meant):
            cost = _SWAPPED_APART
        return cost if typed[:1] == meant[:1] else cost + _AT_THE_START

    def respellings(self, typed: str, most: int = _WRONG) -> Iterator[tuple[int, str]]:
        """`typed` with one of the language's confusions undone, and the number of that one."""
        for number, ((written, meant), cost) in enumerate(self._rules.items()):
            if cost <= most and written and written in typed:
                yield number, typed.replace(written, meant)

    def _plain(self, word: str) -> str:
        """Without apostrophes, and the accents that nobody types: kâğıt, l'oréal."""
        if not self._alphabet.spells(word):
            word = "".join(
                letter if self._alphabet.spells(letter) else unicodedata.normalize("NFD", letter)[0]
                for letter in word.replace("'", "")
            )
        return self._alphabet.plain(word)

    def _cheapest(self, typed: str, meant: str, extra: list[int], left_out: list[int]) -> int:
        """An edit distance. `rows[i][j]` is the cost of typing `typed[:i]` for `meant[:j]`."""
        rows = [[0]]
        for cost in left_out:
            rows[0].append(rows[0][-1] + cost)
        jumps = self._jumps(typed, meant)
        for i, letter in enumerate(typed, 1):
            above, as_extra, costs = rows[-1], extra[i - 1], self._letter_costs(letter)
            row = [above[0] + as_extra]
            for j, wanted in enumerate(meant):
                cost = min(
                    above[j] + (0 if wanted == letter else costs.get(wanted, _WRONG)),
                    above[j + 1] + as_extra,
                    row[j] + left_out[j],
                )
                for from_i, from_j, price in jumps.get((i, j + 1), ()):
                    cost = min(cost, rows[from_i][from_j] + price)
                row.append(cost)
            rows.append(row)
        return rows[-1][-1]

    def _jumps(self, typed: str, meant: str) -> dict[tuple[int, int], list[tuple[int, int, int]]]:
        """Swaps, and rules of several letters: by where each ends, its start and its cost."""
        jumps: dict[tuple[int, int], list[tuple[int, int, int]]] = {}
        plain_typed, plain_meant = self._alphabet.folded(typed), self._alphabet.folded(meant)
        for i, letter in enumerate(typed):
            found = [
                (len(written), wanted, cost, meant)
                for written, wanted, cost in self._groups.get(letter, ())
                if wanted in meant and typed.startswith(written, i)
            ]
            if len(pair := plain_typed[i : i + 2]) == 2:
                found.append((2, pair[::-1], _SWAPPED, plain_meant))
            for size, wanted, cost, text in found:
                j = -1
                while (j := text.find(wanted, j + 1)) >= 0:
                    jumps.setdefault((i + size, j + len(wanted)), []).append((i, j, cost))
        return jumps

    def _find_letter_costs(self, typed: str) -> dict[str, int]:
        """The cost of typing this letter for each other, with or without their accents."""
        fold = self._alphabet.folded
        return {
            meant: min(
                self._letter_cost(typed, meant),
                self._letter_cost(typed, fold(meant)) + LOST_ACCENT,
                self._letter_cost(fold(typed), meant) + STRAY_ACCENT,
            )
            for meant in self._alphabet.letters
        }

    def _letter_cost(self, typed: str, meant: str) -> int:
        if typed == meant:
            return 0
        cost = _WRONG_VOWEL if {typed, meant} <= self._vowels else _WRONG
        if (typed, meant) in self._habits.touching:
            cost = _NEXT_KEY
        return min(cost, self._rules.get((typed, meant), cost))

    def _extra(self, typed: str, at: int) -> int:
        letter, before, after = typed[at], typed[at - 1 : at], typed[at + 1 : at + 2]
        if letter == before:
            return _STRETCHED if letter * 3 in typed else _DOUBLED
        cost = _EXTRA_VOWEL if letter in self._vowels else _WRONG
        if (letter, before) in self._habits.touching or (letter, after) in self._habits.touching:
            cost = _NEXT_KEY
        return min(cost, self._rules.get((letter, ""), cost))

    def _left_out(self, meant: str, at: int, lost_vowel: int) -> int:
        letter = meant[at]
        cost = lost_vowel if letter in self._vowels else LEFT_OUT
        if letter == meant[at - 1 : at]:
            return min(cost, _DOUBLE_LEFT_OUT)
        return self._rules.get(("", letter), cost) if at else LEFT_OUT


def _differ_by_a_swap(typed: str, meant: str) -> bool:
    """Whether two letters changed places, however far apart: nalet for lanet."""
    if len(typed) != len(meant):
        return False
    unlike = [pair for pair in zip(typed, meant, strict=True) if pair[0] != pair[1]]
    return len(unlike) == 2 and unlike[0] == unlike[1][::-1]


@cache
def slips_of(language: str) -> Slips:
    return Slips(habits_of(language))
