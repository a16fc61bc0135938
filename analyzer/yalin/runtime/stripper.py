"""Finds a word's cheapest reading: one walk from its end, then a few look-ups."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from yalin.runtime.interface import Settings
from yalin.runtime.tables import Accepts, Edit, Entry, Tables

_NO_READING = 1 << 30


class Candidate(NamedTuple):
    cost: int
    source: str  # "lexicon", "user" or "guess"
    cut: int  # where the suffixes begin
    stem: str
    root: str


def _edited(word: str, cut: int, edit: Edit) -> str:
    end = cut + edit[0]
    return word[:end] + edit[1] if end > 0 else edit[1]


class Stripper:
    def __init__(self, tables: Tables, settings: Settings) -> None:
        spelling = "folded" if settings.fold else "exact"
        guesser = "cautious" if settings.lexicon else "bare"
        self._to_root = settings.depth == "root"
        self._suffixes = tables.automaton(f"{spelling}.suffixes")
        self._roots = tables.table(f"{spelling}.roots") if settings.lexicon else {}
        self._endings = tables.table(f"{spelling}.{guesser}")
        self._length_costs = tables.lengths(guesser)
        self._user_roots = settings.roots
        self._user_root_cost = tables.settings["user_root_cost"]
        longest = tables.settings["longest_ending"]
        self._ending_sizes = [range(min(cut, longest), 0, -1) for cut in range(256)]

    def _cuts(self, word: str) -> list[tuple[int, int, Accepts]]:
        """Each place where a chain of suffixes can begin, from the right, with its cost so far."""
        edges, accepts = self._suffixes
        cut, cost = len(word), 0
        cuts = [(cut, cost, accepts)]
        for letter in word[:0:-1]:
            if letter not in edges:
                break
            edges, step, accepts = edges[letter]
            cut -= 1
            cost += step
            if accepts:
                cuts.append((cut, cost, accepts))
        return cuts

    def strip(self, word: str) -> str:
        """The first of the cheapest `candidates`, found without listing those that cannot win."""
        if self._user_roots:
            best = min(self.candidates(word), key=lambda found: found.cost, default=None)
            return word if best is None else best.root if self._to_root else best.stem
        cuts, roots = self._cuts(word), self._roots
        least = _NO_READING
        winner = None
        # The inner loop stands twice: a call for each entry would cost more than the loop.
        for cut, base, accepts in cuts:
            if (key := word[:cut]) in roots:
                for entry in roots[key]:
                    kind = entry[0]
                    for kinds, cost, derived in accepts:
                        if kinds & kind:
                            if (cost := cost + base + entry[1]) < least:
                                least, winner = cost, (cut, entry, derived)
                            break
        length_costs, endings = self._length_costs, self._endings
        for cut, base, accepts in reversed(cuts):
            base += length_costs[cut]
            if not accepts or (floor := base + accepts[0][1]) >= least:
                continue
            for size in self._ending_sizes[cut]:
                for entry in endings.get(word[cut - size : cut], ()):
                    if floor + entry[1] >= least:
                        break
                    kind = entry[0]
                    for kinds, cost, derived in accepts:
                        if kinds & kind:
                            if (cost := cost + base + entry[1]) < least:
                                least, winner = cost, (cut, entry, derived)
                            break
        if winner is None:
            return word
        cut, entry, derived = winner
        return _edited(word, cut, entry[3] if self._to_root else derived or entry[2])

    def candidates(self, word: str) -> Iterator[Candidate]:
        """Every reading, in the order that breaks ties."""
        cuts = self._cuts(word)

        def readings(
            entry: Entry, source: str, cut: int, cost: int, accepts: Accepts
        ) -> Iterator[Candidate]:
            kind, _, to_stem, to_root = entry
            for kinds, suffix_cost, derived in accepts:
                if kinds & kind:
                    stem, root = _edited(word, cut, derived or to_stem), _edited(word, cut, to_root)
                    yield Candidate(cost + suffix_cost, source, cut, stem, root)
                    return

        for cut, base, accepts in cuts:
            for entry in self._roots.get(word[:cut], ()):
                yield from readings(entry, "lexicon", cut, base + entry[1], accepts)
        for cut, base, accepts in reversed(cuts):
            for size in self._ending_sizes[cut]:
                for entry in self._endings.get(word[cut - size : cut], ()):
                    if _edited(word, cut, entry[3]) in self._user_roots:
                        source, cost = "user", self._user_root_cost
                    else:
                        source, cost = "guess", self._length_costs[cut] + entry[1]
                    yield from readings(entry, source, cut, base + cost, accepts)
