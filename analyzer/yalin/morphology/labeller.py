"""Gives each word of a sentence the word class that its clues make cheapest, and its stem."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from yalin.grammar.lines import read_rules
from yalin.grammar.parser import Parse
from yalin.morphology.clues import Clues
from yalin.morphology.lexicon import NAME, NOUN, VERB
from yalin.morphology.reader import Reader
from yalin.morphology.sentences import Word

# What a reading costs more when it is not of the class that was chosen. Nouns,
# adjectives and adverbs pass for one another, as verbs and names do not.
_NEAR_CLASS = 10
_FAR_CLASS = 40


class Label(NamedTuple):
    """A word as it is written, its stem, its class in Universal Dependencies, and its place."""

    word: str
    stem: str
    pos: str
    start: int
    end: int


class Labeller:
    def __init__(self, reader: Reader) -> None:
        self._reader = reader
        self._lexicon = reader.lexicon
        self._clues = Clues(reader)
        self._costs = _read_costs(reader.lexicon.language.folder / "label-costs.txt")
        self._classes = sorted({pos for costs in self._costs.values() for pos, _ in costs})

    @property
    def is_trained(self) -> bool:
        return bool(self._costs)

    def label(self, sentence: list[Word]) -> Iterator[tuple[Label, Parse | None]]:
        """Each word's label, and the parse that goes with it."""
        for word, clues in zip(sentence, self._clues.of_sentence(sentence), strict=True):
            parses = self._reader.parses(word.lower, guess=True)
            pos = self._cheapest_class(clues) or (
                self._lexicon.pos(parses[0].root) if parses else NOUN
            )
            parse = self._fitting(parses, pos)
            stem = self._stem(word.lower, parse, parses)
            yield Label(word.typed, stem, pos, word.start, word.start + len(word.typed)), parse

    def _stem(self, word: str, parse: Parse | None, parses: list[Parse]) -> str:
        """The stemmer's, unless the context chose another reading."""
        if parse is None or parse is parses[0] or not word.isalpha():
            return self._reader.stemmer.term(word)
        return self._lexicon.accented_like(word, self._reader.stem(parse))

    def _cheapest_class(self, clues: list[str]) -> str | None:
        totals = dict.fromkeys(self._classes, 0)
        for clue in clues:
            for pos, cost in self._costs.get(clue, ()):
                totals[pos] += cost
        return min(totals, key=totals.__getitem__, default=None)

    def _fitting(self, parses: list[Parse], pos: str) -> Parse | None:
        def cost(parse: Parse) -> int:
            own = self._lexicon.pos(parse.root)
            if own == pos:
                return parse.cost
            return parse.cost + (_FAR_CLASS if VERB in (own, pos) or pos == NAME else _NEAR_CLASS)

        return min(parses, key=cost, default=None)


def _read_costs(path: Path) -> dict[str, list[tuple[str, int]]]:
    costs: dict[str, list[tuple[str, int]]] = {}
    for line in read_rules(path, optional=True):
        clue, *fields = line.expect(2, "CLUE CLASS=COST...")
        for field in fields:
            pos, _, cost = field.partition("=")
            size = line.whole_number(cost.removeprefix("-"))
            costs.setdefault(clue, []).append((pos, -size if cost.startswith("-") else size))
    return costs
