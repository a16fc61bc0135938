"""What an edition lets follow a number, or the first word of a compound, in one written word."""

from __future__ import annotations

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache

from yalin.model import Model


class Continuations:
    def __init__(self, model: Model, spelling: str) -> None:
        self._number_suffixes = model.strings(f"{spelling}.number_suffixes")
        # A compound is either listed whole, with the place of its split,
        self._listed_seconds: dict[str, list[str]] = defaultdict(list)
        for compound, split in model.extras(f"{spelling}.roots"):
            self._listed_seconds[compound[:split]].append(compound[split:])
        # or it is any first word and any second word that share a pattern. Those are bit sets.
        self._patterns_of_first: dict[str, int] = defaultdict(int)
        for first, patterns in model.extras(f"{spelling}.firsts"):
            self._patterns_of_first[first] |= patterns
        self._seconds = sorted(model.extras(f"{spelling}.seconds"))

    def may_follow_number(self, letters: str) -> bool:
        """Whether `letters` begin a suffix that is cut from a number: the l of 6lı."""
        return any(suffix.startswith(letters) for suffix in self._number_suffixes)

    def may_follow_word(self, first: str, letters: str) -> bool:
        """Whether `first` makes a compound with a word that `letters` begin, or begin with."""
        listed = self._listed_seconds.get(first, ())
        if any(second.startswith(letters) or letters.startswith(second) for second in listed):
            return True
        patterns = self._patterns_of_first.get(first, 0)
        return bool(patterns) and any(own & patterns for own in self._patterns_of_seconds(letters))

    def _patterns_of_seconds(self, letters: str) -> Iterator[int]:
        """Those of the second words that start with `letters`, or that `letters` start with."""
        for size in range(1, len(letters) + 1):
            start = letters[:size]
            for index in range(bisect_left(self._seconds, (start,)), len(self._seconds)):
                second, patterns = self._seconds[index]
                if second != start and not second.startswith(letters):
                    break
                yield patterns


continuations_of = lru_cache(maxsize=8)(Continuations)
