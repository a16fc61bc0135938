"""morphology.txt: what morphology needs to know of a language beyond its grammar."""

from __future__ import annotations

import re
from functools import partial

from yalin.grammar.language import Language
from yalin.grammar.lines import Line, dispatch, read_rules
from yalin.grammar.variants import Variants
from yalin.vocabulary.habits import Habits

AFTER_ROOT = "-"
_CONFUSED = 42


class Conventions:
    def __init__(self, language: Language) -> None:
        self.negative: list[str] = []
        self.citation: list[str] = []
        self.negative_classes: list[str] = []
        self.harmonising_classes: list[str] = []
        self.standard_classes: list[str] = []
        self.unwritten: dict[str, set[str]] = {}
        self.built_in: dict[str, str] = {}
        self.apostrophe_after_names = True
        self.joins_names: list[str] = []
        self.numerals: dict[str, str] = {}
        self.habits = Habits(language.folder)
        self.mistakes = Variants(language).standard_words | self.habits.mistakes
        self.misspelt = set(self.mistakes)
        self.foreign = re.compile("(?!)")
        self.onsets: set[str] = set()
        self.codas: set[str] = set()
        self.titles: set[str] = set()
        self.capital_titles: set[str] = set()
        self.abbreviations: set[str] = set()
        self._language = language
        self._tags = {transition.tag for transition in language.machines.transitions}
        dispatch(
            read_rules(language.folder / "morphology.txt", optional=True),
            {
                "negative": partial(self._read_tags, self.negative),
                "citation": partial(self._read_tags, self.citation),
                "negative-classes": partial(self._read_classes, self.negative_classes),
                "harmonising-classes": partial(self._read_classes, self.harmonising_classes),
                "standard-classes": partial(self._read_classes, self.standard_classes),
                "unwritten": self._read_unwritten,
                "built-in": self._read_built_in,
                "apostrophe-after-names": self._read_apostrophe_after_names,
                "joins-names": partial(self._read_tags, self.joins_names),
                "numerals": self._read_numerals,
                "misspelt": partial(self._read_words, self.misspelt),
                "foreign": self._read_foreign,
                "confusable": self._read_confusable,
                "onsets": partial(self._read_words, self.onsets),
                "codas": partial(self._read_words, self.codas),
                "titles": partial(self._read_words, self.titles),
                "capital-titles": partial(self._read_words, self.capital_titles),
                "abbreviations": partial(self._read_words, self.abbreviations),
            },
        )

    def _tag(self, line: Line, name: str) -> str:
        if name not in self._tags:
            raise line.error(f"no suffix has the tag {name!r}")
        return name

    def _read_tags(self, tags: list[str], line: Line) -> None:
        tags.extend(self._tag(line, name) for name in line.fields[1:])

    def _read_classes(self, classes: list[str], line: Line) -> None:
        classes.extend(self._language.reader.word_class(line, name) for name in line.fields[1:])

    def _read_words(self, words: set[str], line: Line) -> None:
        words.update(self._language.reader.word(line, word) for word in line.fields[1:])

    def _read_confusable(self, line: Line) -> None:
        """Folders from before typing.txt have this line."""
        for letters in line.fields[1:]:
            self.habits.confuse(self._language.reader.word(line, letters), _CONFUSED)

    def _read_unwritten(self, line: Line) -> None:
        _, tag, *before = line.expect(3, "unwritten TAG TAG-BEFORE...")
        self.unwritten.setdefault(tag, set()).update(
            name if name == AFTER_ROOT else self._tag(line, name) for name in before
        )

    def _read_built_in(self, line: Line) -> None:
        _, tag, word_class = line.expect(3, "built-in TAG CLASS", 3)
        self.built_in[self._language.reader.word_class(line, word_class)] = self._tag(line, tag)

    def _read_apostrophe_after_names(self, line: Line) -> None:
        if line.fields[1:] not in (["yes"], ["no"]):
            raise line.error("expected: apostrophe-after-names yes|no")
        self.apostrophe_after_names = line.fields[1] == "yes"

    def _read_numerals(self, line: Line) -> None:
        for field in line.fields[1:]:
            digits, _, word = field.partition("=")
            if not (digits.isdigit() and word):
                raise line.error(f"expected DIGITS=WORD, not {field!r}")
            self.numerals[digits] = self._language.reader.word(line, word)

    def _read_foreign(self, line: Line) -> None:
        self.foreign = line.pattern(line.expect(2, "foreign PATTERN", 2)[1])
