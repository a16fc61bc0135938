"""The suffix graph as the automata need it: equal nodes merged, and its edges turned round."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable
from typing import NamedTuple

from yalin.compiler.pool import Pool, merge_equivalent
from yalin.grammar.graph import Graph, Step

Edit = tuple[int, str]
NO_EDIT: Edit = (0, "")


def edit_between(written: str, wanted: str) -> Edit:
    """The edit, at the end of `written`, that gives `wanted`."""
    shared = len(written)
    while not wanted.startswith(written[:shared]):
        shared -= 1
    return shared - len(written), wanted[shared:]


class Suffix(NamedTuple):
    letters: str
    cost: int
    derived: Edit | None  # for a derivation, the edit at its start that keeps it on the word


class Network:
    """A set of nodes is a bit set. The nodes where roots start come first: they are the kinds."""

    def __init__(self, graph: Graph, starts: Iterable[int]) -> None:
        self._graph = graph
        starts = list(dict.fromkeys(starts))
        nodes = graph.close(starts)
        index = {node: at for at, node in enumerate(nodes)}
        groups = merge_equivalent(
            [graph.end_cost(node) for node in nodes],
            [[(_name(step), index[step.target]) for step in graph.steps(node)] for node in nodes],
        )
        self.number = dict(zip(nodes, groups, strict=True))
        self.kind_count = len(Pool(self.number[node] for node in starts).values)
        self._examples = {group: node for node, group in self.number.items()}

    def ends(self) -> dict[int, int]:
        """For each cost of ending a word, the nodes that have it."""
        ends: dict[int, int] = defaultdict(int)
        for group, node in self._examples.items():
            if (cost := self._graph.end_cost(node)) is not None:
                ends[cost] |= 1 << group
        return ends

    def arriving(self, spell: Callable[[str], str]) -> dict[int, dict[Suffix, int]]:
        """For each node, the suffixes that lead to it, each with the nodes that it follows."""
        arriving: dict[int, dict[Suffix, int]] = defaultdict(lambda: defaultdict(int))
        for group, node in self._examples.items():
            for step in self._graph.steps(node):
                letters, derived = spell(step.written), None
                if step.transition.derives:
                    shift, text = edit_between(letters, spell(step.plain))
                    derived = len(letters) + shift, text
                arriving[self.number[step.target]][Suffix(letters, step.cost, derived)] |= (
                    1 << group
                )
        return arriving


def _name(step: Step) -> tuple[str, str, int]:
    return step.written, step.plain if step.transition.derives else "", step.cost
