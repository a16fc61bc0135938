"""Expands the suffix machines into one deterministic automaton that reads from a word's end."""

from __future__ import annotations

from collections import defaultdict, deque
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from yalin.compiler.network import NO_EDIT, Edit, Network, Suffix
from yalin.compiler.pool import Pool, merge_equivalent
from yalin.errors import RuleError

# These two keep the automaton finite where suffixes repeat. A reading is given up when it costs
# this much more than another of the same letters, or has this many letters of derivation.
BEAM = 200
LONGEST_DERIVATION = 12
MOST_STATES = 200_000

Accept = tuple[int, int, Edit]  # kinds as a bit set, cost, edit to a derived stem


class State(NamedTuple):
    edges: list[tuple[str, int, int]]  # letter, target, cost
    accepts: tuple[Accept, ...]


# A reading under way: the letters still to read of a suffix, its cost, the edit that keeps the
# derivations read so far, and the nodes that can come before the suffix.
_Thread = tuple[str, int, Edit, int]


def build_suffixes(network: Network, spell: Callable[[str], str]) -> list[State]:
    return minimized(_Builder(network, spell).states())


def minimized(states: list[State]) -> list[State]:
    groups = merge_equivalent(
        [state.accepts for state in states],
        [[((letter, cost), target) for letter, target, cost in state.edges] for state in states],
    )
    return [
        State([(letter, groups[target], cost) for letter, target, cost in edges], accepts)
        for edges, accepts in dict(zip(groups, states, strict=True)).values()
    ]


def _cheapest(threads: Iterable[_Thread]) -> list[_Thread]:
    """Of the threads that have the same letters left, the cheapest for each node."""
    merged: dict[tuple[str, int, Edit], int] = defaultdict(int)
    for letters, cost, edit, nodes in threads:
        merged[letters, cost, edit] |= nodes
    kept = []
    covered: dict[str, int] = defaultdict(int)
    for (letters, cost, edit), nodes in sorted(merged.items()):
        if new := nodes & ~covered[letters]:
            covered[letters] |= new
            kept.append((letters, cost, edit, new))
    return kept


def _members(nodes: int) -> Iterator[int]:
    while nodes:
        lowest = nodes & -nodes
        yield lowest.bit_length() - 1
        nodes ^= lowest


class _Builder:
    def __init__(self, network: Network, spell: Callable[[str], str]) -> None:
        self._network = network
        self._arriving = network.arriving(spell)
        self._before: dict[int, list[tuple[Suffix, int]]] = {}
        self._expanded: dict[tuple[_Thread, ...], tuple[list[_Thread], list[_Thread]]] = {}

    def states(self) -> list[State]:
        ends = (("", cost, NO_EDIT, nodes) for cost, nodes in self._network.ends().items())
        pool = Pool([tuple(_cheapest(ends))])
        states = []
        for threads in pool.until_complete():
            if len(pool.values) > MOST_STATES:
                raise RuleError(f"the suffix machines expand to more than {MOST_STATES:,} states")
            between, begun = self._expand([thread for thread in threads if not thread[0]])
            following: dict[str, list[_Thread]] = defaultdict(list)
            for letters, cost, edit, nodes in (*threads, *begun):
                if letters:
                    following[letters[-1]].append((letters[:-1], cost, edit, nodes))
            edges = []
            for letter, after in sorted(following.items()):
                least = min(cost for _, cost, _, _ in after)
                near = (
                    (letters, cost - least, edit, nodes)
                    for letters, cost, edit, nodes in after
                    if cost - least <= BEAM
                )
                edges.append((letter, pool.number(tuple(_cheapest(near))), least))
            kinds = (1 << self._network.kind_count) - 1
            accepts = tuple(
                (nodes & kinds, cost, edit) for _, cost, edit, nodes in between if nodes & kinds
            )
            states.append(State(edges, accepts))
        return states

    def _expand(self, between: list[_Thread]) -> tuple[list[_Thread], list[_Thread]]:
        """Threads that stand between suffixes, with silent ones taken, and those they begin."""
        key = tuple(between)
        if key not in self._expanded:
            waiting = deque(between)
            standing: list[_Thread] = []
            begun: list[_Thread] = []
            while waiting:
                standing.append(waiting.popleft())
                for thread in self._one_suffix_back(standing[-1]):
                    has_letters = bool(thread[0])
                    (begun if has_letters else waiting).append(thread)
            self._expanded[key] = _cheapest(standing), _cheapest(begun)
        return self._expanded[key]

    def _one_suffix_back(self, thread: _Thread) -> Iterator[_Thread]:
        _, cost, edit, nodes = thread
        shift, text = edit
        for suffix, before in self._suffixes_before(nodes):
            if edit == NO_EDIT:
                kept = suffix.derived or NO_EDIT
            else:
                kept = shift + len(suffix.letters), text
            if kept[0] <= LONGEST_DERIVATION:
                yield suffix.letters, cost + suffix.cost, kept, before

    def _suffixes_before(self, nodes: int) -> list[tuple[Suffix, int]]:
        if nodes not in self._before:
            found: dict[Suffix, int] = defaultdict(int)
            for node in _members(nodes):
                for suffix, before in self._arriving[node].items():
                    found[suffix] |= before
            self._before[nodes] = list(found.items())
        return self._before[nodes]
