"""Numbers as digits and as words."""

from __future__ import annotations

import re
from collections.abc import Callable
from decimal import Decimal
from functools import cached_property

# In 1.250 the dot parts thousands, and in 1.25 and 0.250 it is the decimal mark.
_THOUSANDS = re.compile(r"[1-9][0-9]{0,2}(\.[0-9]{3})+(,[0-9]{1,6})?")
_DECIMAL = re.compile(r"[0-9]{1,9}([.,][0-9]{1,6})?")
_MOST_SPELT = 1000
# People write larger numbers in words only if they are round.
_SPELT = (*range(1, 100), *range(100, _MOST_SPELT + 1, 10))


class Numerals:
    """`Usage` fills it. Words are looked up folded, with no spaces: onbes."""

    def __init__(self, folded: Callable[[str], str]) -> None:
        self._folded = folded
        self.words: dict[int, tuple[str, str]] = {}  # the cardinal and the ordinal
        self.fractions: dict[Decimal, list[str]] = {}
        self.and_a_half = ""

    def value(self, folded: str) -> Decimal | None:
        """That of 1,5 and of birbucuk."""
        if folded in self._values:
            return self._values[folded]
        if _THOUSANDS.fullmatch(folded):
            return Decimal(folded.replace(".", "").replace(",", "."))
        return Decimal(folded.replace(",", ".")) if _DECIMAL.fullmatch(folded) else None

    def in_words(self, value: Decimal) -> str | None:
        if value in self.fractions:
            return self.fractions[value][0]
        if value % 1 == Decimal("0.5") and (whole := self.spelt(int(value))):
            return f"{whole} {self.and_a_half}"
        return None if value % 1 else self.spelt(int(value))

    def spelt(self, number: int, *, is_ordinal: bool = False) -> str | None:
        if not self.words or not 0 < number <= _MOST_SPELT:
            return None
        hundreds, rest = divmod(number, 100)
        parts = [hundreds * (hundreds > 1), 100 * (hundreds > 0), rest - rest % 10, rest % 10]
        *first, last = [number] if number in self.words else filter(None, parts)
        return " ".join([*(self.words[part][0] for part in first), self.words[last][is_ordinal]])

    def last_word(self, digits: str) -> tuple[str, str] | None:
        """The cardinal and the ordinal that end the number when it is read aloud."""
        significant = digits.rstrip("0")
        zeros = len(digits) - len(significant)
        if not significant:
            return None
        return self.words.get(
            int(significant[-1]) * 10**zeros if zeros < 2 else 10 ** min(zeros, 3)
        )

    def ordinal_suffix(self, digits: str) -> str | None:
        word = self.last_word(digits)
        return word[1][len(word[0]) :] if word else None

    @cached_property
    def ordinals(self) -> dict[str, int]:
        spelt = ((self.spelt(number, is_ordinal=True), number) for number in range(1, 101))
        return {self._key(words): number for words, number in spelt if words}

    @cached_property
    def _values(self) -> dict[str, Decimal]:
        halves = (number + Decimal("0.5") for number in range(1, 20))
        spelt = ((self.in_words(value), value) for value in (*map(Decimal, _SPELT), *halves))
        fractions = ((each, value) for value, every in self.fractions.items() for each in every)
        return {self._key(words): value for words, value in (*spelt, *fractions) if words}

    def _key(self, words: str) -> str:
        return self._folded(words).replace(" ", "")
