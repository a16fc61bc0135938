"""What a word that is still being typed can become, as terms and the start of one more.

An index holds the parts of words, and only a finished word shows where its parts begin: haftas may
become hafta + sonu, and 6l either 6lı, which is the term 6, or 6 + lt. So each place where the last
part may begin gives one `Start`, and a search tries them all.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from yalin.continuations import Continuations, continuations_of
from yalin.model import Model
from yalin.options import Options
from yalin.runtime import make_engine
from yalin.runtime.interface import Engine, Settings

# No suffix or compound is longer, and a query stays small.
_LONGEST_UNFINISHED = 40
_GROUPED_DIGITS = re.compile(r"\d+(?:[.,]\d+)+")  # 10.0
_NUMBER_AND_LETTERS = re.compile(r"([\d.,]+)([^\W\d]+)")  # 6l
_CLOSERS = '.)]"”»'


class Start(NamedTuple):
    """The terms of the word's finished parts, and the normalised start of its last part."""

    before: tuple[str, ...]
    prefix: str


class _LastPart(NamedTuple):
    offset: int  # where it begins in what was typed
    prefix: str  # what its term begins with


def find_starts(typed: str, engine: Engine, options: Options) -> list[Start]:
    if not (words := engine.words(typed)):
        return []
    word_start, word_end = words[-1]
    typed, model = typed[:word_end], options.model()
    whole = _whole_words(model, options.fold)
    if model.version == 1:  # which has no parts
        word = whole.term(typed[word_start:])
        last_parts = [_LastPart(word_start, word), _LastPart(word_start, _before_apostrophe(word))]
    else:
        continuations = continuations_of(model, "folded" if options.fold else "exact")
        last_parts = list(_Unfinished(typed, word_start, engine, whole, continuations).last_parts())
    starts = (Start(tuple(engine.terms(typed[:at])), prefix) for at, prefix in last_parts if prefix)
    return list(dict.fromkeys(starts))


@lru_cache(maxsize=8)
def _whole_words(model: Model, fold: bool) -> Engine:
    """An engine that only normalises a word and cuts its apostrophe suffixes."""
    return make_engine(model, Settings("surface", fold))


def _before_apostrophe(word: str) -> str:
    """What follows an apostrophe may be half a suffix (Ali'nd), and not a name going on (O'Con)."""
    return word.rpartition("'")[0].rstrip(_CLOSERS)


class _Unfinished:
    """The last word of `typed`, which begins at `word_start`."""

    def __init__(
        self,
        typed: str,
        word_start: int,
        engine: Engine,
        whole: Engine,
        continuations: Continuations,
    ) -> None:
        self._typed = typed
        self._word_start = word_start
        self._engine = engine
        self._whole = whole
        self._continuations = continuations

    def last_parts(self) -> Iterator[_LastPart]:
        """First as the word would be read if it were finished, then as it may yet turn out."""
        word = self._typed[self._word_start :]
        offsets = [self._word_start + start for start, _ in self._engine.spans(word)]
        # In edition 2 te has no part, being a suffix, and may go on to be temizlik.
        last = offsets[-1] if offsets else self._word_start
        yield _LastPart(last, self._surface(self._typed[last:]))
        if len(word) <= _LONGEST_UNFINISHED:
            yield from self._last_run()
            for offset in dict.fromkeys([self._word_start, *offsets]):
                yield from self._going_on_from(offset)

    def _surface(self, part: str) -> str:
        """Numbers and initials are rewritten at any depth; other words stay as they are typed."""
        bare = self._whole.term(part)
        return bare if bare.isalpha() else self._engine.term(part).rpartition(" ")[2]

    def _last_run(self) -> Iterator[_LastPart]:
        """The last letters or digits may begin a part, though they look like a suffix so far."""
        typed, offset = self._typed, len(self._typed)
        is_same_sort = str.isdigit if typed[-1].isdigit() else str.isalpha
        while offset > self._word_start and is_same_sort(typed[offset - 1]):
            offset -= 1
        run = self._whole.normalize(typed[offset:])
        if run.isdigit():
            yield _LastPart(offset, run)
            may_be_date = "." in typed[:offset] or "," in typed[:offset]
            if may_be_date and run[0] == "0":  # whose month loses its zero: 15.07
                yield _LastPart(offset, run[1:] or "0")
        elif "'" not in self._whole.normalize(typed[offset - 1 : offset]):
            yield _LastPart(offset, run)

    def _going_on_from(self, offset: int) -> Iterator[_LastPart]:
        """All from `offset` on may yet be one part, or the first word of a compound."""
        rest = self._whole.normalize(self._typed[offset:])
        if _GROUPED_DIGITS.fullmatch(rest):
            yield _LastPart(offset, re.sub("[.,]", "", rest))  # 10.0 may go on to be 10.000
        elif "'" in rest:
            name = _before_apostrophe(self._whole.term(self._typed[offset:]))
            if len(self._engine.spans(name)) == 1:
                yield _LastPart(offset, self._surface(name))
        elif rest.isalpha():
            yield _LastPart(offset, rest)
            yield from self._second_words(offset)
        elif match := _NUMBER_AND_LETTERS.fullmatch(rest):
            number, letters = match.groups()
            if self._continuations.may_follow_number(letters):
                yield _LastPart(offset, self._surface(number))

    def _second_words(self, offset: int) -> Iterator[_LastPart]:
        for cut in range(offset + 1, len(self._typed)):
            first, rest = map(self._whole.normalize, (self._typed[offset:cut], self._typed[cut:]))
            if self._continuations.may_follow_word(first, rest):
                yield _LastPart(cut, rest)
