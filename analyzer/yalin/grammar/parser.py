"""Reads a word from left to right, to list every reading with its suffixes."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from yalin.grammar.graph import Graph, Step
from yalin.grammar.roots import Root

# Each -ki multiplies the readings, so only the cheapest after any one point are kept.
MOST_PATHS = 64

Shape = tuple[Root, str, int]  # a root, one way to write it, and the node where that starts


class Path(NamedTuple):
    cost: int
    steps: tuple[Step, ...]
    end: int  # the node where the word ends


class Parse(NamedTuple):
    cost: int
    root: Root
    written: str  # the root's shape in this word
    path: Path


class Parser:
    def __init__(
        self, graph: Graph, roots: Iterable[Root], spell: Callable[[str], str] | None = None
    ) -> None:
        """`spell` makes letters alike, as `Alphabet.folded` does. Words must come so spelt."""
        self.graph = graph
        self._spell = spell or graph.language.alphabet.plain
        self._shapes = self._shapes_of(roots)
        self._by_letter: dict[int, dict[str, list[tuple[str, Step]]]] = {}

    def _shapes_of(self, roots: Iterable[Root]) -> dict[str, list[Shape]]:
        shapes: dict[str, list[Shape]] = {}
        for root in roots:
            for written, node in self.graph.starts(root):
                shapes.setdefault(self._spell(written), []).append((root, written, node))
        return shapes

    def shapes_spelt(self, letters: str) -> list[Shape]:
        """The shapes of roots that `spell` turns into `letters`."""
        return self._shapes.get(letters, [])

    def all_shapes(self) -> dict[str, list[Shape]]:
        return self._shapes

    def parses(self, word: str) -> Iterator[Parse]:
        known: dict[tuple[int, int], list[Path]] = {}
        for cut in range(len(word), 0, -1):
            for root, written, node in self.shapes_spelt(word[:cut]):
                for path in self._paths(word, cut, node, known):
                    yield Parse(root.cost + path.cost, root, written, path)

    def paths(self, node: int, suffixes: str) -> list[Path]:
        """The ways to read `suffixes` after `node`, cheapest first."""
        return self._paths(suffixes, 0, node, {})

    def _paths(
        self, word: str, at: int, node: int, known: dict[tuple[int, int], list[Path]]
    ) -> list[Path]:
        if (at, node) in known:
            return known[at, node]
        paths = []
        if at == len(word) and (cost := self.graph.end_cost(node)) is not None:
            paths.append(Path(cost, (), node))
        steps = self._steps_by_letter(node)
        lettered = steps.get(word[at], ()) if at < len(word) else ()
        for letters, step in (*lettered, *steps.get("", ())):
            if word.startswith(letters, at):
                for rest in self._paths(word, at + len(letters), step.target, known):
                    paths.append(Path(step.cost + rest.cost, (step, *rest.steps), rest.end))
        paths.sort(key=lambda path: path.cost)
        known[at, node] = paths[:MOST_PATHS]
        return known[at, node]

    def _steps_by_letter(self, node: int) -> dict[str, list[tuple[str, Step]]]:
        if node not in self._by_letter:
            steps = defaultdict(list)
            for step in self.graph.steps(node):
                letters = self._spell(step.written)
                steps[letters[:1]].append((letters, step))
            self._by_letter[node] = dict(steps)
        return self._by_letter[node]
