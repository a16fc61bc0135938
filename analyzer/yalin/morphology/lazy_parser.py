"""A parser that reads only those roots of a packaged language that a word could have."""

from __future__ import annotations

from collections import defaultdict
from functools import cached_property
from typing import NamedTuple

from yalin.grammar.graph import Graph
from yalin.grammar.lines import Line
from yalin.grammar.parser import Parser, Shape
from yalin.grammar.roots import Root

# No sound change of a packaged language reaches further back in a root; a test sees to that.
_CHANGING_LETTERS = 2
_KEY_LETTERS = 3

_Shapes = dict[str, list[Shape]]


class _Bucket(NamedTuple):
    line_numbers: list[int]  # in roots.txt
    added: list[Root]  # by corrections.txt


def _key(folded: str) -> str:
    """The first letters of a root, as far as every shape of it has them."""
    return folded[:-_CHANGING_LETTERS][:_KEY_LETTERS]


class LazyParser(Parser):
    """Blind to lost letters. Threads may build a part twice: either copy is whole."""

    def __init__(self, graph: Graph) -> None:
        language = graph.language
        alphabet = language.alphabet
        super().__init__(graph, (), alphabet.folded)
        self._path = language.folder / "roots.txt"
        text = self._path.read_text(encoding="utf-8")
        self._lines = text.split("\n")
        # On a text this long, replace is many times as fast as translate.
        for letter, folded in alphabet.fold.items():
            text = text.replace(letter, folded)
        self._buckets: dict[str, _Bucket] = defaultdict(lambda: _Bucket([], []))
        for number, line in enumerate(text.split("\n"), 1):
            if line and line[0] != "#":
                self._buckets[_key(line.partition(" ")[0])].line_numbers.append(number)
        for root in language.corrections.added:
            self._buckets[_key(alphabet.folded(root.word))].added.append(root)
        self._read: dict[str, _Shapes] = {}

    def shapes_spelt(self, letters: str) -> list[Shape]:
        shapes: list[Shape] = []
        for length in range(min(len(letters), _KEY_LETTERS) + 1):
            if letters[:length] in self._buckets:
                shapes += self._shapes_in(letters[:length]).get(letters, ())
        return shapes

    def all_shapes(self) -> _Shapes:
        return self._all_shapes

    @cached_property
    def _all_shapes(self) -> _Shapes:
        merged: _Shapes = {}
        for key in sorted(self._buckets, key=len):
            for letters, shapes in self._shapes_in(key).items():
                merged[letters] = merged[letters] + shapes if letters in merged else shapes
        return merged

    def _shapes_in(self, key: str) -> _Shapes:
        if key not in self._read:
            language, bucket = self.graph.language, self._buckets[key]
            lines = (
                Line(self._path, at, self._lines[at - 1].split()) for at in bucket.line_numbers
            )
            roots = language.corrections.apply(map(language.reader.read_line, lines), bucket.added)
            self._read[key] = self._shapes_of(roots)
        return self._read[key]
