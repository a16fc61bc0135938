"""typing.txt: how the people who write a language mistype and misspell it."""

from __future__ import annotations

from functools import cache, cached_property
from pathlib import Path

from yalin.editions import LANGUAGES
from yalin.grammar.alphabet import Alphabet
from yalin.grammar.language import packaged_file
from yalin.grammar.lines import Line, dispatch, read_rules

# A key touches those beside it, two in the row above, and two in the row below.
_TOUCHING = ((0, -1), (0, 1), (-1, 0), (-1, 1), (1, -1), (1, 0))
_NOTHING = "-"


class Habits:
    """Costs are in tenths of a nat, as in the other rules."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.alphabet = Alphabet(folder / "alphabet.txt")
        # For each folded letter, the letters that it stands for, itself first.
        self.letters_of: dict[str, str] = {}
        for letter in sorted(set(self.alphabet.plain(self.alphabet.letters))):
            folded = self.alphabet.folded(letter)
            self.letters_of[folded] = self.letters_of.get(folded, "") + letter
        self.plain_letters = "".join(self.letters_of)
        self.vowels = ""
        self.softening = ""
        self.touching: set[tuple[str, str]] = set()
        self.confusions: dict[tuple[str, str], int] = {}  # by what is typed and what is meant
        self.stand_ins: list[tuple[str, str]] = []  # what is typed, and the letter that it is for
        self.suffix_vowels: dict[str, str] = {}  # for each folded vowel, its set
        self.harmony: set[str] = set()
        self.mistakes: dict[str, str] = {}  # and the right spelling, which may be several words
        self.sounds: dict[str, str] = {}
        dispatch(
            read_rules(folder / "typing.txt", optional=True),
            {
                "vowels": self._read_vowels,
                "keyboard": self._read_keyboard,
                "alike": self._read_alike,
                "typed": self._read_typed,
                "stand-in": self._read_stand_ins,
                "suffix-vowels": self._read_suffix_vowels,
                "harmony": self._read_harmony,
                "soften": self._read_soften,
                "mistake": self._read_mistakes,
                "apart": self._read_apart,
                "sound": self._read_sound,
            },
        )

    @cached_property
    def short_endings(self) -> list[str]:
        """Folded, what may finish a word within two letters: none, any one, or a syllable."""
        vowels = [letter for letter in self.plain_letters if letter in self.vowels]
        others = [letter for letter in self.plain_letters if letter not in vowels]
        syllables = (each for v in vowels for c in others for each in (v + c, c + v))
        return ["", *self.plain_letters, *syllables]

    def _letters(self, line: Line, field: str) -> str:
        return "" if field == _NOTHING else self.alphabet.word(line, field)

    def _pair(self, line: Line, field: str) -> tuple[str, str]:
        typed, _, meant = field.partition(">")
        if not (typed and meant) or typed == meant:
            raise line.error(f"expected TYPED>MEANT, not {field!r}")
        return self._letters(line, typed), self._letters(line, meant)

    def _read_vowels(self, line: Line) -> None:
        self.vowels = self._letters(line, line.expect(2, "vowels LETTERS", 2)[1])

    def _read_soften(self, line: Line) -> None:
        self.softening = self._letters(line, line.expect(2, "soften LETTERS", 2)[1])

    def _read_keyboard(self, line: Line) -> None:
        rows = [self._letters(line, row) for row in line.expect(2, "keyboard ROW...")[1:]]
        keys = {(row, at): key for row, each in enumerate(rows) for at, key in enumerate(each)}
        for (row, at), key in keys.items():
            places = ((row + down, at + right) for down, right in _TOUCHING)
            self.touching.update((key, keys[place]) for place in places if place in keys)

    def _read_alike(self, line: Line) -> None:
        _, cost, *groups = line.expect(3, "alike COST LETTERS...")
        for group in groups:
            self.confuse(self._letters(line, group), line.whole_number(cost))

    def confuse(self, letters: str, cost: int) -> None:
        """Any of these letters may be written for any other."""
        for typed in letters:
            for meant in letters.replace(typed, ""):
                self.confusions.setdefault((typed, meant), cost)

    def _read_typed(self, line: Line) -> None:
        _, cost, *pairs = line.expect(3, "typed COST TYPED>MEANT...")
        for field in pairs:
            self.confusions[self._pair(line, field)] = line.whole_number(cost)

    def _read_stand_ins(self, line: Line) -> None:
        self.stand_ins += (self._pair(line, field) for field in line.fields[1:])

    def _read_suffix_vowels(self, line: Line) -> None:
        for vowels in line.fields[1:]:
            folded = self.alphabet.folded(self._letters(line, vowels))
            self.suffix_vowels.update(dict.fromkeys(folded, vowels))

    def _words(self, line: Line, field: str) -> str:
        return " ".join(self.alphabet.word(line, word) for word in field.split("+"))

    def _read_mistakes(self, line: Line) -> None:
        for field in line.fields[1:]:
            typed, _, meant = field.partition(">")
            if not (typed and meant):
                raise line.error(f"expected TYPED>MEANT, not {field!r}")
            self.mistakes[self.alphabet.word(line, typed)] = self._words(line, meant)

    def _read_apart(self, line: Line) -> None:
        for field in line.fields[1:]:
            self.mistakes[field.replace("+", "")] = self._words(line, field)

    def _read_harmony(self, line: Line) -> None:
        self.harmony.update(self._letters(line, pair) for pair in line.fields[1:])

    def _read_sound(self, line: Line) -> None:
        _, sound, *spellings = line.expect(3, "sound KEY LETTERS...")
        for spelling in spellings:
            folded = self.alphabet.folded(self._letters(line, spelling))
            self.sounds[folded] = self._letters(line, sound)


@cache
def habits_of(language: str) -> Habits:
    return Habits(packaged_file(LANGUAGES[language]))
