"""roots.txt, and our corrections to it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from yalin.grammar.lines import Line, dispatch, read_rules
from yalin.grammar.machines import Machines
from yalin.grammar.sounds import Sounds

# For a root whose line gives no cost: about that of a word met once in 20,000.
DEFAULT_ROOT_COST = 100


class Root(NamedTuple):
    word: str
    word_class: str
    cost: int = DEFAULT_ROOT_COST
    flags: frozenset[str] = frozenset()
    stem: str = ""  # its term at depth "stem", where that is not the word
    root: str = ""  # its term at depth "root", where that is not the stem

    @property
    def key(self) -> tuple[str, str]:
        return self.word, self.word_class

    @property
    def stem_term(self) -> str:
        return self.stem or self.word

    @property
    def root_term(self) -> str:
        return self.root or self.stem_term

    def line(self) -> str:
        named = [f"{name}={to}" for name, to in (("stem", self.stem), ("root", self.root)) if to]
        return " ".join([self.word, self.word_class, str(self.cost), *sorted(self.flags), *named])


class RootReader:
    def __init__(self, machines: Machines, sounds: Sounds) -> None:
        self._classes = machines.classes
        self._sounds = sounds

    def word_class(self, line: Line, name: str) -> str:
        if name not in self._classes:
            raise line.error(f"{name!r} is no class of classes.txt")
        return name

    def word(self, line: Line, text: str) -> str:
        return self._sounds.alphabet.word(line, text)

    def root(self, line: Line, word: str, word_class: str, details: list[str]) -> Root:
        cost, flags, named = DEFAULT_ROOT_COST, [], {"stem": "", "root": ""}
        for detail in details:
            name, equals, value = detail.partition("=")
            if name[:1].isdigit():
                cost = line.whole_number(detail)
            elif not equals:
                flags.append(name)
            elif name in named:
                named[name] = self.word(line, value)
            else:
                raise line.error(f"{name}= is not one of stem=, root=")
        return Root(
            self.word(line, word),
            self.word_class(line, word_class),
            cost,
            self._sounds.flags(line, flags) if flags else frozenset(),
            named["stem"],
            named["root"],
        )

    def read(self, path: Path) -> Iterator[Root]:
        return map(self.read_line, read_rules(path))

    def read_line(self, line: Line) -> Root:
        word, word_class, *details = line.expect(2, "WORD CLASS [COST] [FLAG...]")
        return self.root(line, word, word_class, details)


class Corrections:
    """corrections.txt. Applying it twice is the same as applying it once."""

    def __init__(self, path: Path, reader: RootReader) -> None:
        self._reader = reader
        self.added: list[Root] = []
        self.priced: set[tuple[str, str]] = set()
        self.whole: set[str] = set()
        self.own_stem: set[str] = set()
        self._removed: set[tuple[str, str]] = set()
        dispatch(
            read_rules(path, optional=True),
            {
                "add": self._read_add,
                "remove": self._read_remove,
                "whole": lambda line: self.whole.update(self._words(line, 1)),
                "own-stem": lambda line: self.own_stem.update(self._words(line, 1)),
            },
        )

    def _words(self, line: Line, first: int) -> list[str]:
        return [self._reader.word(line, word) for word in line.fields[first:]]

    def _read_add(self, line: Line) -> None:
        _, description, *words = line.expect(3, "add CLASS[,DETAIL...] WORD[>STEM]...")
        word_class, *details = description.split(",")
        for field in words:
            word, _, stem = field.partition(">")
            root = self._reader.root(line, word, word_class, [f"stem={stem}", *details])
            self.added.append(root)
            if any(detail.isdigit() for detail in details):
                self.priced.add(root.key)

    def _read_remove(self, line: Line) -> None:
        word_class = line.expect(3, "remove CLASS|* WORD...")[1]
        if word_class != "*":
            self._reader.word_class(line, word_class)
        self._removed.update((word, word_class) for word in self._words(line, 2))

    def apply(self, roots: Iterable[Root], added: list[Root] | None = None) -> list[Root]:
        """Where `roots` are a part of the list, `added` is that part of our additions."""
        roots = list(roots)
        added = self.added if added is None else added
        replaced = {root.key for root in added}
        learned = {(root.key, root.flags): root for root in roots if root.key in replaced}
        kept = [
            root
            for root in roots
            if root.key not in replaced
            and root.key not in self._removed
            and (root.word, "*") not in self._removed
        ]
        for root in added:
            old = learned.get((root.key, root.flags), root)
            cost = root.cost if root.key in self.priced else old.cost
            kept.append(
                root._replace(cost=cost, stem=root.stem or old.stem, root=root.root or old.root)
            )
        return [self._undivided(root) for root in kept]

    def _undivided(self, root: Root) -> Root:
        if root.word in self.whole:
            return root._replace(stem="", root="")
        if root.word in self.own_stem and root.stem:
            return root._replace(stem="", root=root.root_term)
        return root
