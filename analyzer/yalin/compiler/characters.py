"""The model's character tables, from unicode.txt and the language's own alphabet."""

from __future__ import annotations

from pathlib import Path

from yalin import model
from yalin.grammar.language import Language, packaged_file
from yalin.grammar.lines import Line, dispatch, read_rules

_FLAGS = {
    "letter": model.LETTER,
    "digit": model.DIGIT,
    "mark": model.MARK,
    "invisible": model.INVISIBLE,
    "solo": model.SOLO,
}
_MARK_FLAGS = {
    "apostrophes": model.APOSTROPHE,
    "number-joiners": model.NUMBER_JOINER,
    "closers": model.CLOSER,
    "solo": model.SOLO,
}
_BLANKS = " \t\r\u00a0"
_LINE_ENDS = "\n\f\u0085\u2028"
_CODE_POINTS = 0x110000


def _code_point(line: Line, text: str) -> int:
    try:
        return ord(chr(int(text, 16)))
    except (ValueError, OverflowError):
        raise line.error(f"expected a code point in hexadecimal, not {text!r}") from None


def _code_points(line: Line, least: int, form: str, most: int) -> list[int]:
    return [_code_point(line, field) for field in line.expect(least, form, most)[1:]]


def _unicode_file(language: Language) -> Path:
    """A language's own, or else the one that ships with the package."""
    own = language.folder / "unicode.txt"
    return own if own.exists() else packaged_file("unicode.txt")


class CharacterTables:
    def __init__(self, language: Language) -> None:
        self._flags = bytearray(_CODE_POINTS)
        self._lower: dict[int, list[int]] = {}
        self._compose: dict[tuple[int, int], int] = {}
        self._fold: dict[int, int] = {}
        dispatch(
            read_rules(_unicode_file(language)),
            {
                **dict.fromkeys(_FLAGS, self._read_flags),
                "lower": self._read_lower,
                "compose": self._read_compose,
                "fold": self._read_fold,
            },
        )
        self._add_alphabet(language)

    def _read_flags(self, line: Line) -> None:
        for field in line.fields[1:]:
            first, _, last = field.partition("-")
            start, end = _code_point(line, first), _code_point(line, last or first) + 1
            self._flags[start:end] = bytes([_FLAGS[line.fields[0]]]) * (end - start)
            if line.fields[0] == "invisible":
                self._lower.update((code, []) for code in range(start, end))

    def _read_lower(self, line: Line) -> None:
        source, *targets = _code_points(line, 3, "lower FROM TO [TO [TO]]", 5)
        self._lower[source] = targets

    def _read_compose(self, line: Line) -> None:
        base, mark, composed = _code_points(line, 4, "compose BASE MARK RESULT", 4)
        self._compose[base, mark] = composed

    def _read_fold(self, line: Line) -> None:
        source, *target = _code_points(line, 2, "fold FROM [TO]", 3)
        self._fold[source] = target[0] if target else 0

    def _add_alphabet(self, language: Language) -> None:
        alphabet = language.alphabet
        for letter in (*alphabet.letters, *alphabet.lower):
            if self._flags[ord(letter)] != model.DIGIT:
                self._flags[ord(letter)] = model.LETTER
        for name, flag in _MARK_FLAGS.items():
            for mark in alphabet.marks[name]:
                self._flags[ord(mark)] = self._flags[ord(mark)] & ~model.LETTER | flag
        self._more_flags = {
            model.HYPHEN: alphabet.marks["hyphens"],
            model.BLANK: _BLANKS,
            model.LINE_END: _LINE_ENDS,
            model.DOT: alphabet.marks["dots"],
            model.SIGN: alphabet.marks["signs"],
            model.WEAK_SIGN: alphabet.marks["weak-signs"],
        }
        self.apostrophe, *others = map(ord, alphabet.marks["apostrophes"])
        self._lower.update((other, [self.apostrophe]) for other in others)
        own = {ord(source): ord(target) for source, target in alphabet.lower.items()}
        self._lower.update((source, [target]) for source, target in own.items())
        self._fold.update((ord(source), ord(target)) for source, target in alphabet.fold.items())
        # Marks are composed after casing: I and a dot above meet as ı and the dot.
        self._compose = {
            (self._lowered(base), mark): self._lowered(composed)
            for (base, mark), composed in self._compose.items()
        }
        for (base_letter, mark), result in alphabet.compose.items():
            self._compose[ord(base_letter), ord(mark)] = ord(result)

    def _lowered(self, code: int) -> int:
        return (self._lower.get(code) or [code])[0]

    def arrays(self) -> dict[str, list[int]]:
        flags = self._flags
        starts = [0, *(at for at in range(1, _CODE_POINTS) if flags[at] != flags[at - 1])]
        lower = ([source, *to, 0, 0, 0][:4] for source, to in sorted(self._lower.items()))
        more = ((ord(mark), flag) for flag, marks in self._more_flags.items() for mark in marks)
        return {
            "flag_starts": starts,
            "flags": [flags[start] for start in starts],
            "more_flags": [number for record in more for number in record],
            "lower": [code for record in lower for code in record],
            "compose": [code for pair, to in sorted(self._compose.items()) for code in (*pair, to)],
            "fold": [code for pair in sorted(self._fold.items()) for code in pair],
        }
