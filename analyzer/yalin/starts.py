"""What a word that is still being typed can become, as terms and the start of one more."""

from __future__ import annotations

import re
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from yalin.model import Model
from yalin.options import Options
from yalin.runtime import make_engine
from yalin.runtime.interface import Engine, Settings

# No suffix or compound is longer, and a query stays small.
_LONGEST_UNFINISHED = 40
_NUMBER = re.compile(r"\d+(?:[.,]\d+)+")


class Start(NamedTuple):
    """The terms of the word's finished parts, and the normalised start of its last part."""

    before: tuple[str, ...]
    prefix: str


def find_starts(typed: str, engine: Engine, options: Options) -> list[Start]:
    model = options.model()
    whole = _whole_words(model, options.fold)
    if not (words := engine.words(typed)):
        return []
    first, end = words[-1]
    typed = typed[:end]
    if model.version == 1:
        readings = [(first, prefix) for prefix in _without_suffix(typed[first:], whole)]
    else:
        spelling = "folded" if options.fold else "exact"
        readings = list(_Reader(engine, whole, _lists(model, spelling)).readings(typed, first))
    starts = (Start(tuple(engine.terms(typed[:at])), prefix) for at, prefix in readings if prefix)
    return list(dict.fromkeys(starts))


@lru_cache(maxsize=8)
def _whole_words(model: Model, fold: bool) -> Engine:
    return make_engine(model, Settings("surface", fold))


def _without_suffix(word: str, whole: Engine) -> list[str]:
    """What follows an apostrophe may be a name going on (O'Con), or half a suffix (Ali'nd)."""
    bare = whole.term(word)
    return [bare, bare.rpartition("'")[0].rstrip('.)]"”»')]


class _Lists:
    """What the model says may follow the first word of a compound, or a number."""

    def __init__(self, model: Model, spelling: str) -> None:
        self.number_suffixes = model.strings(f"{spelling}.number_suffixes")
        self._listed_seconds: dict[str, list[str]] = defaultdict(list)
        for key, split in _extras(model, f"{spelling}.roots"):
            self._listed_seconds[key[:split]].append(key[split:])
        self._first_patterns: dict[str, int] = defaultdict(int)
        for key, patterns in _extras(model, f"{spelling}.firsts"):
            self._first_patterns[key] |= patterns
        self._seconds = sorted(_extras(model, f"{spelling}.seconds"))

    def may_be_compound(self, first: str, rest: str) -> bool:
        listed = self._listed_seconds.get(first, ())
        if any(second.startswith(rest) or rest.startswith(second) for second in listed):
            return True
        patterns = self._first_patterns.get(first, 0)
        return bool(patterns) and any(own & patterns for own in self._patterns_near(rest))

    def _patterns_near(self, rest: str) -> Iterator[int]:
        """Those of the second words that start with `rest`, or that it starts with."""
        for size in range(1, len(rest) + 1):
            for index in range(bisect_left(self._seconds, (rest[:size],)), len(self._seconds)):
                second, patterns = self._seconds[index]
                if second != rest[:size] and not second.startswith(rest):
                    break
                yield patterns


@lru_cache(maxsize=8)
def _lists(model: Model, spelling: str) -> _Lists:
    return _Lists(model, spelling)


def _extras(model: Model, table: str) -> Iterator[tuple[str, int]]:
    """Each key with each extra number of its entries, where that is not 0."""
    extras, starts = model.numbers(f"{table}.extras"), model.numbers(f"{table}.list_starts")
    lists = model.numbers(f"{table}.key_lists")
    for key, number in zip(model.strings(f"{table}.keys"), lists, strict=True):
        for extra in extras[starts[number] : starts[number + 1]]:
            if extra:
                yield key, extra


class _Reader:
    def __init__(self, engine: Engine, whole: Engine, lists: _Lists) -> None:
        self._engine = engine
        self._whole = whole
        self._lists = lists

    def readings(self, typed: str, first: int) -> Iterator[tuple[int, str]]:
        """Where the last part may start, and its normalised letters so far."""
        word = typed[first:]
        parts = [first + start for start, _ in self._engine.spans(word)]
        # With no part of its own, te may go on to be temizlik.
        last = parts[-1] if parts else first
        yield last, self._surface(typed[last:])
        if len(word) > _LONGEST_UNFINISHED:
            return
        yield from self._after_punctuation(typed, first)
        for start in dict.fromkeys([first, *parts]):
            yield from self._from_part(typed, start)

    def _surface(self, part: str) -> str:
        """Numbers and initials are rewritten at any depth; other words stay as they are typed."""
        bare = self._whole.term(part)
        return bare if bare.isalpha() else self._engine.term(part).rpartition(" ")[2]

    def _after_punctuation(self, typed: str, first: int) -> Iterator[tuple[int, str]]:
        """The last letters or digits may begin a part, though they look like a suffix so far."""
        start = len(typed)
        is_same_sort = str.isdigit if typed[-1].isdigit() else str.isalpha
        while start > first and is_same_sort(typed[start - 1]):
            start -= 1
        rest = self._whole.normalize(typed[start:])
        if rest.isdigit():
            yield start, rest
            if typed[:start].count(".") + typed[:start].count(",") and rest[0] == "0":
                yield start, rest[1:] or "0"
        elif "'" not in self._whole.normalize(typed[start - 1 : start]):
            yield start, rest

    def _from_part(self, typed: str, start: int) -> Iterator[tuple[int, str]]:
        rest = self._whole.normalize(typed[start:])
        if _NUMBER.fullmatch(rest):
            yield start, re.sub("[.,]", "", rest)  # 10.0 may go on to be 10.000
        elif "'" in rest:
            before = _without_suffix(typed[start:], self._whole)[1]
            if len(self._engine.spans(before)) == 1:
                yield start, self._surface(before)
        elif rest.isalpha():
            yield start, rest
            for cut in range(start + 1, len(typed)):
                head, tail = map(self._whole.normalize, (typed[start:cut], typed[cut:]))
                if self._lists.may_be_compound(head, tail):
                    yield cut, tail
        elif match := re.fullmatch(r"([\d.,]+)([^\W\d]+)", rest):
            number, letters = match.groups()
            if any(suffix.startswith(letters) for suffix in self._lists.number_suffixes):
                yield start, self._surface(number)
