"""parts.txt: suffixes that are typed apart from their word or onto a number, and aliases."""

from __future__ import annotations

from collections.abc import Callable

from yalin.grammar.language import Language
from yalin.grammar.lines import Line, dispatch, read_rules


class PartRules:
    def __init__(self, language: Language) -> None:
        self._language = language
        self._detached: set[str] = set()
        self._detached_after_digits: set[str] = set()
        self._after_digits: set[str] = set()
        self._words: set[str] = set()
        self._units: set[str] = set()
        self._aliases: dict[str, str] = {}
        dispatch(
            read_rules(language.folder / "parts.txt", optional=True),
            {
                "detached": lambda line: self._detached.update(self._forms(line)),
                "detached-after-digits": lambda line: self._detached_after_digits.update(
                    self._forms(line)
                ),
                "after-digits": lambda line: self._after_digits.update(self._forms(line)),
                "also-words": lambda line: self._words.update(self._forms(line)),
                "units": lambda line: self._units.update(self._forms(line)),
                "alias": self._read_alias,
            },
        )

    def _forms(self, line: Line) -> set[str]:
        """Every way to write the line's suffix templates."""
        sounds = self._language.sounds
        return {
            sounds.spell(sounds.template(line, field), harmony, traits)
            for field in line.expect(2, f"{line.fields[0]} SUFFIX...")[1:]
            for harmony in sounds.harmonies
            for traits in sounds.any_traits()
        }

    def _read_alias(self, line: Line) -> None:
        _, term, *others = line.expect(3, "alias TERM OTHER...")
        alphabet = self._language.alphabet
        for word in (term, *others):
            alphabet.word(line, word.replace(alphabet.marks["apostrophes"][0], ""))
        self._aliases.update(dict.fromkeys(others, term))

    def detached(self, spell: Callable[[str], str]) -> list[str]:
        return sorted({*map(spell, self._detached)} - {*map(spell, self._words)})

    def detached_after_digits(self, spell: Callable[[str], str]) -> list[str]:
        return sorted({*self.detached(spell), *map(spell, self._detached_after_digits)})

    def number_suffixes(self, spell: Callable[[str], str]) -> list[str]:
        suffixes = self._detached | self._detached_after_digits | self._after_digits
        return sorted({*map(spell, suffixes)} - {*map(spell, self._units)})

    def aliases(self, spell: Callable[[str], str]) -> list[tuple[str, str]]:
        return sorted({spell(other): spell(term) for other, term in self._aliases.items()}.items())
