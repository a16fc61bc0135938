"""usage.txt: a language's numbers, units, short forms and loose suffixes."""

from __future__ import annotations

from dataclasses import dataclass, field
from decimal import Decimal, InvalidOperation
from enum import Enum
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from yalin.analyzer import Analyzer
from yalin.editions import LANGUAGES
from yalin.grammar.language import packaged_file
from yalin.grammar.lines import Line, dispatch, read_rules
from yalin.query.rewriting.numerals import Numerals
from yalin.query.rewriting.wording import Wording, wording_of

_LISTS = (
    "after-unit",
    "not-quantities",
    "ampersand",
    "with",
    "not-with",
    "after-number",
    "buffers",
)
_SHORTEST_INFLECTED = 2  # ay


class Unit(NamedTuple):
    measure: str
    size: Decimal
    spellings: tuple[str, ...]


class Place(Enum):
    """Where a short form stands, as seen from its neighbour."""

    BEFORE_NUMBER = "before-number"
    AFTER_NUMBER = "after-number"
    AFTER_ORDINAL = "after-ordinal"
    BEFORE_WORD = "before-word"
    AFTER_WORD = "after-word"
    ALONE = "alone"


@dataclass(eq=False)
class Shortened:
    """A word, and in each place all its forms, with the full one first."""

    full: str
    forms: dict[Place, list[str]] = field(default_factory=dict)


class Usage:
    """What it is asked about is folded. A language with no such file has nothing to rewrite."""

    def __init__(self, path: Path, wording: Wording) -> None:
        self.folded = wording.folded
        self.stems = wording.stems
        # The older editions do not list these, and a query may use the newest knowledge.
        self.may_be_suffix = Analyzer(language=wording.language).may_be_suffix
        self.numerals = Numerals(self.folded)
        self.harmony: dict[str, tuple[str, str]] = {}  # the A and the U after each vowel
        self.units: list[Unit] = []
        self.shortened: dict[str, Shortened] = {}
        self._written: dict[str, list[str]] = {name: [] for name in _LISTS}
        readers = {
            "harmony": self._read_harmony,
            "number": self._read_number,
            "fraction": self._read_fraction,
            "and-a-half": self._read_half,
            "unit": self._read_unit,
            "short": self._read_short,
        }
        dispatch(read_rules(path, optional=True), readers | dict.fromkeys(_LISTS, self._read_list))

        self._after_unit = self._expanded("after-unit")
        self.not_quantities = self._expanded("not-quantities")
        self.ampersand = self._expanded("ampersand")
        self.with_suffixes = self._written["with"]
        self.not_with = self._expanded("not-with")
        self.after_number = self._expanded("after-number")
        self.buffers = self._expanded("buffers")
        self.unit_spelt = {self.folded(s): unit for unit in self.units for s in unit.spellings}
        self._unit_with_stems = {
            self.stems(each): unit
            for each, unit in self.unit_spelt.items()
            if len(each) >= _SHORTEST_INFLECTED
        }
        self.full_with_stems = {self.stems(full): word for full, word in self.shortened.items()}
        self.short_forms: dict[str, list[tuple[Place, Shortened]]] = {}
        for word in self.shortened.values():
            for place, forms in word.forms.items():
                for form in forms[1:]:
                    self.short_forms.setdefault(self.folded(form), []).append((place, word))

    def unit(self, folded: str) -> Unit | None:
        """That of kg, kg'lik, kiloluk and kilosu."""
        bare = folded.partition("'")[0]
        for spelling in (bare, *map(bare.removesuffix, self._after_unit)):
            if spelling in self.unit_spelt:
                return self.unit_spelt[spelling]
        return self._unit_with_stems.get(self.stems(bare))

    def suffixed(self, word: str, template: str) -> str | None:
        """`word` in lower case, with the suffix in its harmony. None if it has no vowel."""
        vowel = self.last_vowel(word)
        return word + _filled(template, *self.harmony[vowel]) if vowel else None

    def last_vowel(self, word: str) -> str | None:
        return next((letter for letter in reversed(word) if letter in self.harmony), None)

    def _expanded(self, name: str) -> frozenset[str]:
        forms = {
            _filled(template, *vowels)
            for template in self._written[name]
            for vowels in set(self.harmony.values())
        }
        return frozenset(map(self.folded, forms))

    def _read_list(self, line: Line) -> None:
        self._written[line.fields[0]] += line.fields[1:]

    def _read_harmony(self, line: Line) -> None:
        _, vowels, low, high = line.expect(4, "harmony VOWELS A U", 4)
        self.harmony.update(dict.fromkeys(vowels, (low, high)))

    def _read_number(self, line: Line) -> None:
        _, number, cardinal, ordinal = line.expect(4, "number DIGITS WORD ORDINAL", 4)
        self.numerals.words[line.whole_number(number)] = cardinal, ordinal

    def _read_fraction(self, line: Line) -> None:
        _, value, *spellings = line.expect(3, "fraction VALUE SPELLING...")
        self.numerals.fractions[_decimal(line, value)] = spellings

    def _read_half(self, line: Line) -> None:
        self.numerals.and_a_half = line.expect(2, "and-a-half WORD", 2)[1]

    def _read_unit(self, line: Line) -> None:
        _, measure, size, *spellings = line.expect(4, "unit MEASURE SIZE SPELLING...")
        self.units.append(Unit(measure, _decimal(line, size), tuple(spellings)))

    def _read_short(self, line: Line) -> None:
        _, place, full, *forms = line.expect(3, "short PLACE WORD FORM...")
        places = [each.value for each in Place]
        if place not in places:
            raise line.error(f"{place!r} is not one of {', '.join(places)}")
        self.shortened.setdefault(full, Shortened(full)).forms[Place(place)] = [full, *forms]


@lru_cache(maxsize=16)
def usage_of(analyzer: Analyzer) -> Usage:
    return Usage(packaged_file(LANGUAGES[analyzer.language]) / "usage.txt", wording_of(analyzer))


def _filled(template: str, low: str, high: str) -> str:
    return template.replace("A", low).replace("U", high)


def _decimal(line: Line, text: str) -> Decimal:
    try:
        return Decimal(text)
    except InvalidOperation:
        raise line.error(f"expected a number such as 0.5, not {text!r}") from None
