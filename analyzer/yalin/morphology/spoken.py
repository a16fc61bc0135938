"""The written form of a word that is typed as it is said: gelcem is geleceğim."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import groupby

from yalin.grammar.graph import Graph, Step
from yalin.grammar.machines import INFORMAL, STANDARD
from yalin.grammar.parser import Parse, Parser
from yalin.morphology.conventions import Conventions
from yalin.morphology.inflector import Inflector
from yalin.morphology.lexicon import Lexicon


class SpokenForms:
    """Reads a word with the informal suffixes, and writes the same tags with the standard ones."""

    def __init__(self, lexicon: Lexicon, conventions: Conventions) -> None:
        self._lexicon = lexicon
        self._inflector = Inflector(lexicon, conventions)
        self._parser = Parser(Graph(lexicon.language, INFORMAL), (), lexicon.alphabet.folded)
        transitions = lexicon.language.machines.transitions
        self._standard_tags = {each.tag for each in transitions if each.use == STANDARD}

    def written(self, folded: str) -> Iterator[str]:
        """A particle, which has no standard suffix, becomes a word of its own: geliyor musun."""
        for parse in self._parses(folded):
            steps = parse.path.steps
            if not any(step.transition.use == INFORMAL for step in steps):
                continue
            cut = next((at for at, step in enumerate(steps) if self._is_particle(step)), len(steps))
            # An informal suffix may come in two steps of one tag.
            tags = [tag for tag, _ in groupby(step.transition.tag for step in steps[:cut])]
            if form := self._inflector.attempt(parse.root, tags).form:
                particle = "".join(step.written for step in steps[cut:])
                yield self._lexicon.alphabet.plain(f"{form.root}{form.suffixes} {particle}".strip())

    def _is_particle(self, step: Step) -> bool:
        return step.transition.tag not in self._standard_tags

    def _parses(self, folded: str) -> Iterator[Parse]:
        for cut in range(1, len(folded)):
            shapes = self._lexicon.parser.shapes_spelt(folded[:cut])
            for root, written in dict.fromkeys(shape[:2] for shape in shapes):
                for node in (at for each, at in self._parser.graph.starts(root) if each == written):
                    for path in self._parser.paths(node, folded[cut:]):
                        yield Parse(root.cost + path.cost, root, written, path)
