"""alphabet.txt: a language's letters, and how it cases and folds them."""

from __future__ import annotations

import re
from pathlib import Path

from yalin.errors import RuleError
from yalin.grammar.lines import Line, dispatch, read_rules

_DEFAULT_MARKS = {
    "apostrophes": "'",
    "number-joiners": "",
    "closers": "",
    "hyphens": "",
    "dots": "",
    "solo": "",
    "signs": "",
    "weak-signs": "",
    "decimal-mark": ",",
    "verb-mark": "",
}


def _character(line: Line, field: str) -> str:
    if re.fullmatch(r"U\+(10|0?[0-9A-F])?[0-9A-F]{4}", field):
        return chr(int(field[2:], 16))
    if len(field) != 1:
        raise line.error(f"expected one character or U+XXXX, not {field!r}")
    return field


class Alphabet:
    def __init__(self, path: Path) -> None:
        self.letters = ""
        self.lower: dict[str, str] = {}
        self.fold: dict[str, str] = {}
        self.optional: dict[str, str] = {}
        self.compose: dict[tuple[str, str], str] = {}
        self.marks = dict(_DEFAULT_MARKS)
        dispatch(
            read_rules(path),
            {
                "letters": self._read_letters,
                "compose": self._read_compose,
                **dict.fromkeys(("lower", "fold", "optional"), self._read_pair),
                **dict.fromkeys(_DEFAULT_MARKS, self._read_marks),
            },
        )
        if not self.letters:
            raise RuleError(f"{path}: there is no 'letters' line")
        self._letter_set = frozenset(self.letters)
        self._fold_table = str.maketrans(self.fold)
        self._optional_table = str.maketrans(self.optional)

    def _read_letters(self, line: Line) -> None:
        for field in line.fields[1:]:
            letter = _character(line, field)
            if letter in self.letters:
                raise line.error(f"{letter!r} is listed twice")
            self.letters += letter

    def _read_pair(self, line: Line) -> None:
        name, source, target = line.expect(3, f"{line.fields[0]} CHARACTER CHARACTER", 3)
        table = {"lower": self.lower, "fold": self.fold, "optional": self.optional}[name]
        result = _character(line, target)
        table[_character(line, source)] = result if result.isdigit() else self.word(line, result)

    def _read_compose(self, line: Line) -> None:
        fields = line.expect(4, "compose BASE MARK RESULT", 4)[1:]
        base, mark, result = (_character(line, field) for field in fields)
        self.compose[base, mark] = result

    def _read_marks(self, line: Line) -> None:
        name, *fields = line.expect(2, f"{line.fields[0]} CHARACTER...")
        self.marks[name] = "".join(_character(line, field) for field in fields)

    def word(self, line: Line, text: str) -> str:
        """`text`, if the alphabet has all its letters."""
        if text.strip(self.letters):
            stranger = next(letter for letter in text if letter not in self.letters)
            raise line.error(f"{stranger!r} in {text!r} is not in the alphabet")
        return text

    def spells(self, text: str) -> bool:
        return self._letter_set.issuperset(text)

    def folded(self, text: str) -> str:
        return text.translate(self._fold_table)

    def plain(self, text: str) -> str:
        """`text` without the accents that writers may leave out."""
        return text.translate(self._optional_table)
