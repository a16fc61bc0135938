"""Finds a word's cheapest reading: one walk from its end, then a few look-ups."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain
from operator import attrgetter
from typing import NamedTuple

from yalin.runtime.interface import Settings
from yalin.runtime.tables import Accepts, Edit, Entry, Tables

NO_READING = 1 << 30  # above every cost


class Reading(NamedTuple):
    term: str
    is_listed: bool = False  # its root is no guess
    split: int = 0  # the letters of a compound's first word; 0 for any other word
    cost: int = NO_READING
    cut: int = 0


class Candidate(NamedTuple):
    cost: int
    source: str  # "lexicon", "compound" (of two listed words), "user" or "guess"
    cut: int  # where the suffixes begin
    to_stem: Edit
    to_root: Edit
    split: int


class _Cut(NamedTuple):
    """A place where a chain of suffixes can begin."""

    at: int
    cost: int
    accepts: Accepts


_cost = attrgetter("cost")


class Stripper:
    def __init__(self, tables: Tables, settings: Settings) -> None:
        spelling = settings.spelling
        guesser = "cautious" if settings.lexicon else "bare"
        self._to_root = settings.depth == "root"
        self._suffixes = tables.automaton(f"{spelling}.suffixes")
        self._roots = tables.table(f"{spelling}.roots") if settings.lexicon else {}
        self._firsts = tables.table(f"{spelling}.firsts") if settings.lexicon else {}
        self._seconds = tables.table(f"{spelling}.seconds") if settings.lexicon else {}
        verb_mark = tables.settings["verb_mark"]
        self._unwanted_mark = chr(verb_mark) if verb_mark and not settings.splits else ""
        self._endings = tables.table(f"{spelling}.{guesser}")
        self._length_costs = tables.lengths(guesser)
        self._longest_ending = tables.settings["longest_ending"]
        self._user_roots = settings.roots
        self._user_root_cost = tables.settings["user_root_cost"]

    def strip(self, word: str) -> Reading:
        """The first of the cheapest `candidates`."""
        cuts = self._cuts(word)
        listed = list(self._listed(word, cuts))
        if listed and not self._user_roots:
            # Most guesses cannot win for their length alone, and are not worth listing.
            least = min(map(_cost, listed))
            cuts = [cut for cut in cuts if cut.cost + self._length_costs[cut.at] < least]
        return self._cheapest(word, chain(listed, self._guessed(word, cuts)))

    def next_guess(self, word: str, winner: Reading) -> Reading:
        """The cheapest guess that cuts the word elsewhere than `winner` does."""
        cuts = [cut for cut in self._cuts(word) if cut.at != winner.cut]
        return self._cheapest(word, self._guessed(word, cuts))

    def candidates(self, word: str) -> Iterator[Candidate]:
        """Every reading, in the order that breaks ties."""
        cuts = self._cuts(word)
        return chain(self._listed(word, cuts), self._guessed(word, cuts))

    def edited(self, word: str, cut: int, edit: Edit) -> str:
        shift, text = edit
        return word[: max(cut + shift, 0)] + text.removesuffix(self._unwanted_mark)

    def _cheapest(self, word: str, candidates: Iterator[Candidate]) -> Reading:
        best = min(candidates, key=_cost, default=None)
        if best is None:
            return Reading(word)
        term = self.edited(word, best.cut, best.to_root if self._to_root else best.to_stem)
        return Reading(term, best.source != "guess", best.split, best.cost, best.cut)

    def _cuts(self, word: str) -> list[_Cut]:
        """From the right. The first letter is never part of a suffix."""
        edges, accepts = self._suffixes
        cuts, cost = [_Cut(len(word), 0, accepts)], 0
        for at in range(len(word) - 1, 0, -1):
            if word[at] not in edges:
                break
            edges, step, accepts = edges[word[at]]
            cost += step
            if accepts:
                cuts.append(_Cut(at, cost, accepts))
        return cuts

    def _listed(self, word: str, cuts: list[_Cut]) -> Iterator[Candidate]:
        for cut in cuts:
            for entry in self._roots.get(word[: cut.at], ()):
                if found := _fitted(entry, cut, "lexicon", entry.cost, entry.extra):
                    yield found
        for split in range(1, len(word)):
            for first in self._firsts.get(word[:split], ()):
                yield from self._compounds(word, cuts, first, split)

    def _compounds(
        self, word: str, cuts: list[_Cut], first: Entry, split: int
    ) -> Iterator[Candidate]:
        """The readings as `first`, a second word that shares a pattern with it, and suffixes."""
        for cut in cuts:
            for second in self._seconds.get(word[split : cut.at], ()) if cut.at > split else ():
                found = _fitted(second, cut, "compound", first.cost + second.cost, split)
                if found and first.extra & second.extra:
                    yield found

    def _guessed(self, word: str, cuts: list[_Cut]) -> Iterator[Candidate]:
        for cut in reversed(cuts):
            for start in range(max(cut.at - self._longest_ending, 0), cut.at):
                for entry in self._endings.get(word[start : cut.at], ()):
                    if self._is_user_root(word, cut, entry):
                        source, cost = "user", self._user_root_cost
                    else:
                        source, cost = "guess", self._length_costs[cut.at] + entry.cost
                    if found := _fitted(entry, cut, source, cost, split=0):
                        yield found

    def _is_user_root(self, word: str, cut: _Cut, entry: Entry) -> bool:
        roots = self._user_roots
        return bool(roots) and self.edited(word, cut.at, entry.to_root) in roots


def _fitted(entry: Entry, cut: _Cut, source: str, root_cost: int, split: int) -> Candidate | None:
    """The entry's reading at the cut, if the suffixes there can follow its kind."""
    for kinds, suffix_cost, to_derived in cut.accepts:
        if kinds & entry.kind:
            cost = root_cost + cut.cost + suffix_cost
            to_stem = to_derived or entry.to_stem
            return Candidate(cost, source, cut.at, to_stem, entry.to_root, split)
    return None
