"""Makes a verb negative, by generating it again with one more tag."""

from __future__ import annotations

from collections.abc import Iterator

from yalin.errors import InputError
from yalin.grammar.parser import Parse
from yalin.morphology.conventions import Conventions
from yalin.morphology.inflector import Inflector
from yalin.morphology.lexicon import VERB
from yalin.morphology.reader import Reader, tags

# A listed verb counts however rare it is. One made from a noun counts only this close to the best
# reading, or every plural would be a verb: ev-le-r.
_DERIVED_VERB_MARGIN = 50
# A word is seldom a bare command if it can have a tense: gider is git-er before it is gider.
_COMMAND_COST = 20


class Negator:
    def __init__(self, reader: Reader, conventions: Conventions) -> None:
        self._reader = reader
        self._inflector = Inflector(reader.lexicon, conventions)
        self._conventions = conventions
        transitions = reader.lexicon.language.machines.transitions
        self._verb_states = {
            each.source for each in transitions if each.tag in conventions.negative
        }

    def negate(self, typed: str) -> str:
        writing = self._reader.writing
        for negative, word in self._verb_readings(writing.word(typed)):
            return typed.strip() if negative else writing.cased_like(typed, word)
        raise InputError(f"{typed!r:.60} is not a verb")

    def is_negative(self, typed: str) -> bool:
        readings = self._verb_readings(self._reader.writing.word(typed))
        return next((negative for negative, _ in readings), False)

    def _verb_readings(self, word: str) -> Iterator[tuple[bool, str]]:
        """For each reading as a verb, best first: whether it is negative, and its negative form."""
        parses = self._reader.parses(word, guess=True)
        likely = [
            parse
            for parse in parses
            if parse.cost <= parses[0].cost + _DERIVED_VERB_MARGIN
            or self._reader.lexicon.pos(parse.root) == VERB
        ]
        for parse in sorted(likely, key=self._rank):
            if self._is_negative(parse):
                yield True, word
            elif negated := self._negated(parse):
                yield False, self._reader.lexicon.accented_like(word, negated)

    def _rank(self, parse: Parse) -> tuple[bool, int]:
        """Where the negative is also a verbal noun (gelme), it is taken for the negative."""
        is_verb = self._reader.lexicon.pos(parse.root) == VERB
        ends_negative = is_verb and any(
            tag in self._conventions.negative for tag in tags(parse)[-1:]
        )
        return not ends_negative, parse.cost + (0 if parse.path.steps else _COMMAND_COST)

    def _is_negative(self, parse: Parse) -> bool:
        return parse.root.word_class in self._conventions.negative_classes or any(
            tag in self._conventions.negative for tag in tags(parse)
        )

    def _negated(self, parse: Parse) -> str | None:
        """The negative goes as late as it can: gelebilir gives gelemez, not gelmeyebilir."""
        positive, negative = tags(parse), self._conventions.negative[:1]
        states = [step.transition.source for step in parse.path.steps]
        states.append(self._reader.lexicon.graph.nodes[parse.path.end].state)
        if self._verb_states.isdisjoint(states):
            return None
        for at in reversed(range(len(positive) + 1)):
            attempt = self._inflector.attempt(parse.root, positive[:at] + negative + positive[at:])
            if attempt.word:
                return attempt.word
        return None
