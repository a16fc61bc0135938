"""Which spellings are words, and how likely each is."""

from __future__ import annotations

from yalin.grammar.parser import Parse
from yalin.morphology.conventions import Conventions
from yalin.morphology.lexicon import NAME
from yalin.morphology.reader import Reader, tags

# The list has tens of thousands of rare names, which with suffixes would spell almost anything.
_MOST_FOR_INFLECTED_NAME = 190
# A name this much rarer than a word that it spells without its letters is that word: sey, şey.
_MUCH_RARER = 35
_SUFFIXES_AFTER_APOSTROPHE = 25


class Speller:
    """Words must be in lower case. Costs are tenths of a nat, as in the rules."""

    def __init__(self, reader: Reader, conventions: Conventions) -> None:
        self.reader = reader
        self._lexicon = reader.lexicon
        self._apostrophe = reader.writing.apostrophe
        self._conventions = conventions

    def is_word(self, word: str) -> bool:
        alphabet = self._lexicon.alphabet
        if len(word) == 1 and alphabet.spells(word):
            return True
        plain, trusted = alphabet.plain(word), self._trusted(word)
        # Frequencies are slow to load, and matter only where a name has rivals.
        if plain in trusted and len(trusted) > 1 and self._are_names(trusted[plain]):
            return plain in self.spellings(word)
        return plain in trusted

    def spellings(self, word: str) -> dict[str, int]:
        """Each word that is `word` but for lost letters, with its cost."""
        trusted = self._trusted(word)
        costs = {spelling: self.cost(spelling, parses[0]) for spelling, parses in trusted.items()}
        folded = self._lexicon.alphabet.folded(word)
        is_name = folded in trusted and self._are_names(trusted[folded])
        if is_name and costs[folded] > min(costs.values()) + _MUCH_RARER:
            del costs[folded]
        return costs

    def _trusted(self, word: str) -> dict[str, list[Parse]]:
        found = {}
        for spelling, parses in self.reader.spellings(word).items():
            if trusted := [parse for parse in parses if self._is_trusted(spelling, parse)]:
                found[spelling] = trusted
        return found

    def _are_names(self, parses: list[Parse]) -> bool:
        return all(self._lexicon.pos(parse.root) == NAME for parse in parses)

    def cost(self, word: str, parse: Parse) -> int:
        """By the word's frequency if it is common, and otherwise by the grammar."""
        head, mark, _ = word.partition(self._apostrophe)
        common = self._lexicon.word_costs.get(head)
        if common is None:
            return max(parse.cost, self._lexicon.rarest_cost)
        if not mark:
            return common
        return common + max(parse.cost - parse.root.cost, _SUFFIXES_AFTER_APOSTROPHE)

    def _is_trusted(self, word: str, parse: Parse) -> bool:
        if not self._conventions.misspelt.isdisjoint((word, parse.root.word)):
            return False
        return (
            self._lexicon.pos(parse.root) != NAME
            or not self._conventions.apostrophe_after_names
            or not parse.path.steps
            or self._apostrophe in word
            or tags(parse)[0] in self._conventions.joins_names
            or parse.cost <= _MOST_FOR_INFLECTED_NAME
        )
