"""The machines and the sound rules together: which written suffix may follow what."""

from __future__ import annotations

import threading
from collections import defaultdict, deque
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from yalin.grammar.language import Language
from yalin.grammar.machines import ANY_STATE, DEFAULT_COST, STANDARD, Transition
from yalin.grammar.roots import Root
from yalin.grammar.sounds import ANY_HARMONY, VOWEL, Sound


class Node(NamedTuple):
    state: str
    sound: Sound


class Step(NamedTuple):
    """One written form of a suffix, and the node that it leads to."""

    written: str
    plain: str  # as it is written at the end of a word: lük for lüğ
    transition: Transition
    cost: int
    target: int


class Graph:
    """Numbers each node as it is met. Safe to share between threads."""

    def __init__(self, language: Language, also: str = STANDARD) -> None:
        """It has the standard suffixes, and `also` those of one other use."""
        self.language = language
        self.nodes: list[Node] = []
        self._numbers: dict[Node, int] = {}
        self._numbering = threading.Lock()
        self._steps: dict[int, list[Step]] = {}
        self._leaving: dict[str, list[Transition]] = defaultdict(list)
        for transition in language.machines.transitions:
            if transition.use in (STANDARD, also):
                self._leaving[transition.source].append(transition)

    def number(self, node: Node) -> int:
        if node not in self._numbers:
            with self._numbering:
                if node not in self._numbers:
                    self.nodes.append(node)
                    self._numbers[node] = len(self.nodes) - 1
        return self._numbers[node]

    def starts(self, root: Root) -> Iterator[tuple[str, int]]:
        """Each written shape of `root`, and the node where its suffixes begin."""
        word_class = self.language.machines.classes[root.word_class]
        flags = root.flags | word_class.flags
        for written, sound in self.language.sounds.shapes(root.said or root.word, flags):
            yield root.word if root.said else written, self.number(Node(word_class.state, sound))

    def end_cost(self, node: int) -> int | None:
        """The cost of ending a word here, or None if a word cannot."""
        state, sound = self.nodes[node]
        if sound.needs or state not in self.language.machines.final:
            return None
        return self._cost((state,), (ANY_STATE,))

    def steps(self, node: int) -> list[Step]:
        if node not in self._steps:
            state, sound = self.nodes[node]
            found = (step for each in self._leaving[state] for step in self._follow(each, sound))
            self._steps[node] = list(dict.fromkeys(found))
        return self._steps[node]

    def close(self, nodes: Iterable[int]) -> list[int]:
        """`nodes` and all that follow from them, in the order met."""
        reached = dict.fromkeys(nodes)
        waiting = deque(reached)
        while waiting:
            for step in self.steps(waiting.popleft()):
                if step.target not in reached:
                    reached[step.target] = None
                    waiting.append(step.target)
        return list(reached)

    def _cost(self, *keys: tuple[str, ...]) -> int:
        """By the first of `keys` that costs.txt has."""
        costs = self.language.costs
        return next((costs[key] for key in keys if key in costs), DEFAULT_COST)

    def _follow(self, transition: Transition, sound: Sound) -> Iterator[Step]:
        sounds = self.language.sounds
        cost = self._cost(
            transition.key, (transition.source, transition.tag), (ANY_STATE, transition.tag)
        )
        silent = not transition.template.body
        if not silent and (sound.needs - transition.onsets or sound.refuses & transition.onsets):
            return
        for harmony in sounds.harmonies if sound.harmony == ANY_HARMONY else [sound.harmony]:
            # That a shape is made for a vowel does not say that it ends in one.
            holds = sound.traits | {harmony} | (sound.needs - {VOWEL})
            if transition.required - holds or transition.forbidden & holds:
                continue
            if silent:
                yield Step("", "", transition, cost, self.number(Node(transition.target, sound)))
                continue
            plain = sounds.spell(transition.template, harmony, sound.traits)
            for written, after in sounds.shapes(plain, transition.flags, harmony):
                target = self.number(Node(transition.target, after))
                yield Step(written, plain, transition, cost, target)
