"""Which spellings are words, and how likely each is."""

from __future__ import annotations

from yalin.grammar.parser import Parse
from yalin.morphology.lexicon import NAME
from yalin.morphology.reader import Reader

# The list has tens of thousands of rare names, which with suffixes would spell almost anything.
_MOST_FOR_INFLECTED_NAME = 180


class Speller:
    """Words must be in lower case. Costs are tenths of a nat, as in the rules."""

    def __init__(self, reader: Reader) -> None:
        self.reader = reader
        self._lexicon = reader.lexicon

    def is_word(self, word: str) -> bool:
        return any(self._is_trusted(word, parse) for parse in self.reader.parses(word))

    def spellings(self, word: str) -> dict[str, int]:
        """Each word that is `word` but for lost letters, with its cost."""
        costs = {}
        for spelling, parses in self.reader.spellings(word).items():
            best = next((parse for parse in parses if self._is_trusted(spelling, parse)), None)
            if best:
                costs[spelling] = self.cost(spelling, best)
        return costs

    def cost(self, word: str, parse: Parse) -> int:
        """By the word's frequency if it is common, and otherwise by the grammar."""
        return self._lexicon.word_costs.get(word) or max(parse.cost, self._lexicon.rarest_cost)

    def _is_trusted(self, word: str, parse: Parse) -> bool:
        return (
            self._lexicon.pos(parse.root) != NAME
            or not parse.path.steps
            or self.reader.writing.apostrophe in word
            or parse.cost <= _MOST_FOR_INFLECTED_NAME
        )
