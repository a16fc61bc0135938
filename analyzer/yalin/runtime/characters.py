"""Tokenizing, casing, composing and folding, by the model's character tables."""

from __future__ import annotations

import re
from array import array
from collections.abc import Iterator
from enum import Enum, auto
from typing import NamedTuple

from yalin.model import (
    APOSTROPHE,
    BLANK,
    CLOSER,
    DIGIT,
    DOT,
    HYPHEN,
    INVISIBLE,
    LETTER,
    LINE_END,
    MARK,
    NUMBER_JOINER,
    SIGN,
    SOLO,
    WEAK_SIGN,
    Model,
)
from yalin.runtime.checks import CODE_POINTS, records

# How many blanks may stand before a line's end, and after it, in a word that is broken there.
MOST_BLANKS = 8
# What a piece of letters holds beside them, and its term does not.
_PUNCTUATION = CLOSER | HYPHEN | BLANK | LINE_END


class Sort(Enum):
    LETTERS = auto()
    NUMBER = auto()
    SOLO = auto()


class Joint(Enum):
    """What stands between a chunk and the one before it."""

    TOUCHING = auto()
    APOSTROPHE = auto()
    DOT = auto()
    CLOSER = auto()
    APART = auto()


class Chunk(NamedTuple):
    sort: Sort
    start: int
    end: int
    joint: Joint
    is_one_letter: bool
    precedes_digit: bool


class _Patterns:
    """Regular expressions that run over a text's flags, and not over its characters."""

    def __init__(self, values: set[int], version: int) -> None:
        self._values = sorted(values)
        one = self._one_with
        letter, digit, accents = one(LETTER), one(DIGIT), one(MARK | INVISIBLE) + "*"
        blanks = f"{one(BLANK)}{{0,{MOST_BLANKS}}}"
        # A soft hyphen is invisible, so the run before the break has taken it already.
        line_break = f"{one(HYPHEN)}?(?<={one(HYPHEN)}){blanks}{one(LINE_END)}{blanks}(?={letter})"
        apostrophe = f"{one(CLOSER)}?{one(APOSTROPHE)}"
        number_joiner = f"(?<={digit}){one(NUMBER_JOINER)}(?={digit})"
        joints = [apostrophe, number_joiner]
        if version > 1:
            joints += [one(CLOSER | HYPHEN), line_break]
        # C# and C++, but not the C+ of "C+ Çinko", nor that of C++D.
        signs = f"(?:{one(SIGN | WEAK_SIGN)}{{2,}}|{one(SIGN)})"
        signed_letter = f"{letter}{signs}(?!{one(LETTER | SIGN | WEAK_SIGN)})"
        run = f"(?:{signed_letter}|{one(LETTER | DIGIT)}{one(LETTER | DIGIT | MARK | INVISIBLE)}*)"
        solo = f"{one(SOLO)}{one(MARK)}*"
        self.word = re.compile(f"{run}(?:(?:{'|'.join(joints)}){run})*|{solo}")

        letters = letter + one(LETTER | MARK | INVISIBLE) + "*"
        digits = digit + one(DIGIT | MARK | INVISIBLE) + "*"
        self.chunk = re.compile(
            f"(?P<LETTERS>{signed_letter}|{letters}(?:{line_break}{letters})*)"
            f"|(?P<NUMBER>{digits}(?:{number_joiner}{digits})*)|(?P<SOLO>{solo})"
        )
        self.joint = re.compile(
            f"(?P<TOUCHING>)|(?P<APOSTROPHE>{apostrophe})"
            f"|(?P<DOT>{one(DOT)})|(?P<CLOSER>{one(CLOSER)})"
        )
        self.one_letter = re.compile(letter + accents)
        self.digits = re.compile(digits)
        self.mark = re.compile(one(MARK))
        self.digit_or_apostrophe = re.compile(one(DIGIT | APOSTROPHE))
        self.punctuation = re.compile(one(_PUNCTUATION))

    def _one_with(self, flags: int) -> str:
        """A pattern for one character that has any of `flags`. No character's flags are U+FFFF."""
        values = [value for value in self._values if value & flags] or [0xFFFF]
        return "[" + "".join(f"\\u{value:04x}" for value in values) + "]"


class Characters:
    def __init__(self, model: Model) -> None:
        starts = [*model.numbers("flag_starts"), CODE_POINTS]
        self._flags = array("H")
        for index, value in enumerate(model.raw("flags")):
            self._flags += array("H", [value]) * (starts[index + 1] - starts[index])
        values, self._spaces = set(model.raw("flags")), ""
        for code, flags in records(model.numbers("more_flags"), 2):
            self._flags[code] |= flags
            values.add(self._flags[code])
            if flags & (BLANK | LINE_END):
                self._spaces += chr(code)
        self._patterns = _Patterns(values, model.version)
        self._lower = {
            source: "".join(chr(target) for target in targets if target)
            for source, *targets in records(model.numbers("lower"), 4)
        }
        self._compose = {
            chr(base) + chr(mark): chr(composed)
            for base, mark, composed in records(model.numbers("compose"), 3)
        }
        self._fold = {
            source: target or None for source, target in records(model.numbers("fold"), 2)
        }

    def flags(self, text: str) -> str:
        """`text` with each character replaced by its flags."""
        return text.translate(self._flags)

    def spans(self, text: str) -> Iterator[tuple[int, int]]:
        return (match.span() for match in self._patterns.word.finditer(self.flags(text)))

    def chunks(self, word: str) -> Iterator[Chunk]:
        """Each run of letters, number and solo character, with what comes before it."""
        patterns, flags, previous_end = self._patterns, self.flags(word), 0
        for match in patterns.chunk.finditer(flags):
            start, end = match.span()
            joint = patterns.joint.fullmatch(flags, previous_end, start)
            yield Chunk(
                Sort[str(match.lastgroup)],
                start,
                end,
                Joint[str(joint.lastgroup)] if joint else Joint.APART,
                is_one_letter=patterns.one_letter.fullmatch(flags, start, end) is not None,
                precedes_digit=end < len(word) and self._has(word[end], DIGIT),
            )
            previous_end = end

    def digit_groups(self, word: str, start: int, stop: int) -> list[tuple[int, int]]:
        groups = self._patterns.digits.finditer(self.flags(word[start:stop]))
        return [(start + group.start(), start + group.end()) for group in groups]

    def letter_offsets(self, word: str, start: int, stop: int) -> Iterator[int]:
        return (offset for offset in range(start, stop) if self._has(word[offset], LETTER))

    def line_ends(self, word: str, start: int, stop: int) -> list[int]:
        return [offset for offset in range(start, stop) if self._has(word[offset], LINE_END)]

    def end_of_letters(self, word: str, start: int, stop: int) -> int:
        """`stop`, moved back over any punctuation."""
        while stop > start + 1 and self._has(word[stop - 1], _PUNCTUATION):
            stop -= 1
        return stop

    def _has(self, character: str, flags: int) -> bool:
        return bool(self._flags[ord(character)] & flags)

    def is_plain(self, text: str) -> bool:
        """Whether it has only letters."""
        return not self.flags(text).strip(chr(LETTER))

    def is_closer(self, character: str) -> bool:
        return self._has(character, CLOSER)

    def has_digit_or_apostrophe(self, text: str) -> bool:
        return self._patterns.digit_or_apostrophe.search(self.flags(text)) is not None

    def has_punctuation(self, text: str) -> bool:
        return self._patterns.punctuation.search(self.flags(text)) is not None

    def trimmed(self, text: str) -> str:
        return text.strip(self._spaces)

    def joined(self, text: str, fold: bool) -> str:
        """`text` normalised, without the dots of initials and the breaks at line ends."""
        if self.has_punctuation(text):
            text = "".join(each for each in text if not self._has(each, _PUNCTUATION))
        return self.normalize(text, fold)

    def normalize(self, text: str, fold: bool) -> str:
        text = text.translate(self._lower)
        if self._patterns.mark.search(self.flags(text)):
            text = self._composed(text)
        return self.folded(text) if fold else text

    def folded(self, text: str) -> str:
        return text.translate(self._fold)

    def _composed(self, text: str) -> str:
        result: list[str] = []
        for character in text:
            if result and self._has(character, MARK):
                composed = self._compose.get(result[-1] + character)
                if composed:
                    result[-1] = composed
                    continue
            result.append(character)
        return "".join(result)
