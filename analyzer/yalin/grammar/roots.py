"""roots.txt, and our corrections to it."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

from yalin.grammar.lines import Line, dispatch, read_rules
from yalin.grammar.machines import Machines
from yalin.grammar.sounds import Sounds

# For a root whose line gives no cost: about that of a word met once in 20,000.
DEFAULT_ROOT_COST = 100
# After a link to a verb, as in dictionaries: stem=yaz-.
VERB_DASH = "-"
SPELLINGS = ("exact", "folded")
_LINKS = ("stem", "root")


class Root(NamedTuple):
    word: str
    word_class: str
    cost: int = DEFAULT_ROOT_COST
    flags: frozenset[str] = frozenset()
    stem: str = ""  # its term at depth "stem", where that is not the word
    root: str = ""  # its term at depth "root", where that is not the stem
    verb_stem: bool = False  # `stem` names a verb, as a verb's own stem always does
    verb_root: bool = False  # `root` names a verb
    said: str = ""  # what its suffixes follow, where that is not its letters: segeka for sgk
    # The one spelling in which it counts: exact or folded. "search" is folded, and there no reading
    # of the exact spelling is set beside it.
    only: str = ""

    def counts_in(self, spelling: str) -> bool:
        return self.only in ("", spelling) or (self.only, spelling) == ("search", "folded")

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
        details = {
            "stem": self.stem + VERB_DASH if self.stem and self.verb_stem else self.stem,
            "root": self.root + VERB_DASH if self.root and self.verb_root else self.root,
            "said": self.said,
            "only": self.only,
        }
        named = [f"{name}={value}" for name, value in details.items() if value]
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
        cost, flags, named = DEFAULT_ROOT_COST, [], {}
        for detail in details:
            name, equals, value = detail.partition("=")
            if name[:1].isdigit():
                cost = line.whole_number(detail)
            elif not equals:
                flags.append(name)
            else:
                named.update(self._named(line, name, value))
        return Root(
            self.word(line, word),
            self.word_class(line, word_class),
            cost,
            self._sounds.flags(line, flags) if flags else frozenset(),
            **named,
        )

    def _named(self, line: Line, name: str, value: str) -> dict[str, Any]:
        """The fields of a root that the detail NAME=VALUE sets."""
        if name in _LINKS:
            target = self.word(line, value.removesuffix(VERB_DASH))
            return {name: target, f"verb_{name}": value.endswith(VERB_DASH)}
        if name == "said":
            return {name: self.word(line, value)}
        if name != "only":
            raise line.error(f"{name}= is not one of stem=, root=, said=, only=")
        if value not in (*SPELLINGS, "search"):
            raise line.error(f"expected only=exact, only=folded or only=search, not {value!r}")
        return {name: value}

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
        self.stands: set[str] = set()
        self.look_alike: set[str] = set()
        self._removed: set[tuple[str, str]] = set()
        dispatch(
            read_rules(path, optional=True),
            {
                "add": self._read_add,
                "remove": self._read_remove,
                "whole": lambda line: self.whole.update(self._words(line, 1)),
                "own-stem": lambda line: self.own_stem.update(self._words(line, 1)),
                "stands": lambda line: self.stands.update(self._words(line, 1)),
                "look-alike": lambda line: self.look_alike.update(self._words(line, 1)),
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

    def removes(self, root: Root) -> bool:
        return root.key in self._removed or (root.word, "*") in self._removed

    def apply(self, roots: Iterable[Root], added: list[Root] | None = None) -> list[Root]:
        """Where `roots` are a part of the list, `added` is that part of our additions."""
        roots = list(roots)
        added = self.added if added is None else added
        replaced = {root.key for root in added}
        learned = {(root.key, root.flags): root for root in roots if root.key in replaced}
        kept = [root for root in roots if root.key not in replaced and not self.removes(root)]
        for root in added:
            old = learned.get((root.key, root.flags), root)
            kept.append(self._with_learned(root, old))
        return [self._undivided(root) for root in kept]

    def _with_learned(self, root: Root, learned: Root) -> Root:
        """An added root, with what the trainer found where the correction is silent."""
        if root.key not in self.priced:
            root = root._replace(cost=learned.cost)
        if root.stem in ("", learned.stem):
            root = root._replace(stem=learned.stem, verb_stem=root.verb_stem or learned.verb_stem)
        if not root.root:
            root = root._replace(root=learned.root, verb_root=learned.verb_root)
        return root

    def _undivided(self, root: Root) -> Root:
        if root.word in self.whole:
            return root._replace(stem="", root="", verb_stem=False, verb_root=False)
        if root.word in self.own_stem and root.stem:
            verb_root = root.verb_root if root.root else root.verb_stem
            return root._replace(stem="", root=root.root_term, verb_stem=False, verb_root=verb_root)
        return root
