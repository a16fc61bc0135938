"""Tokenizing, casing, composing and folding, by the model's character tables."""

from __future__ import annotations

import re
from collections.abc import Iterator

from yalin import model as layout
from yalin.model import Model
from yalin.runtime.checks import CODE_POINTS, records


def _flagged(flags: int) -> str:
    """A pattern for one character of `Characters.flags(text)` that has any of `flags`."""
    return "[" + "".join(f"\\x{value:02x}" for value in range(256) if value & flags) + "]"


_START = _flagged(layout.LETTER | layout.DIGIT)
_RUN = _START + _flagged(layout.LETTER | layout.DIGIT | layout.MARK | layout.INVISIBLE) + "*"
_DIGIT = _flagged(layout.DIGIT)
_JOINT = (
    f"{_flagged(layout.CLOSER)}?{_flagged(layout.APOSTROPHE)}"
    f"|(?<={_DIGIT}){_flagged(layout.NUMBER_JOINER)}(?={_DIGIT})"
)
_WORD = re.compile(f"{_RUN}(?:(?:{_JOINT}){_RUN})*|{_flagged(layout.SOLO)}{_flagged(layout.MARK)}*")
_find_mark = re.compile(_flagged(layout.MARK)).search
_find_digit_or_apostrophe = re.compile(_flagged(layout.DIGIT | layout.APOSTROPHE)).search


class Characters:
    def __init__(self, model: Model) -> None:
        starts = [*model.numbers("flag_starts"), CODE_POINTS]
        self._flags = b"".join(
            bytes([value]) * (starts[index + 1] - starts[index])
            for index, value in enumerate(model.raw("flags"))
        )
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
        return (match.span() for match in _WORD.finditer(self.flags(text)))

    def is_plain_letter(self, character: str) -> bool:
        return self._flags[ord(character)] == layout.LETTER

    def is_closer(self, character: str) -> bool:
        return bool(self._flags[ord(character)] & layout.CLOSER)

    def has_digit_or_apostrophe(self, text: str) -> bool:
        return _find_digit_or_apostrophe(self.flags(text)) is not None

    def normalize(self, text: str, fold: bool) -> str:
        text = text.translate(self._lower)
        if _find_mark(self.flags(text)):
            text = self._composed(text)
        return text.translate(self._fold) if fold else text

    def _composed(self, text: str) -> str:
        result: list[str] = []
        for character in text:
            if result and self._flags[ord(character)] & layout.MARK:
                composed = self._compose.get(result[-1] + character)
                if composed:
                    result[-1] = composed
                    continue
            result.append(character)
        return "".join(result)
