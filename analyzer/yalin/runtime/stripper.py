"""Finds a word's cheapest reading: one walk from its end, then a few look-ups."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from yalin.runtime.interface import Settings
from yalin.runtime.tables import Accepts, Edit, Entry, Tables

_NO_READING = 1 << 30


class Reading(NamedTuple):
    term: str
    is_listed: bool  # its root is no guess
    split: int  # the letters of a compound's first word; 0 for any other word


class Candidate(NamedTuple):
    cost: int
    source: str  # "lexicon", "compound" (of two listed words), "user" or "guess"
    cut: int  # where the suffixes begin
    stem: str
    root: str
    split: int


_Cuts = list[tuple[int, int, Accepts]]


def _least_cost(table: Mapping[str, Sequence[Entry]]) -> int:
    return min((entries[0][1] for entries in table.values() if entries), default=_NO_READING)


class Stripper:
    def __init__(self, tables: Tables, settings: Settings) -> None:
        spelling = settings.spelling
        guesser = "cautious" if settings.lexicon else "bare"
        self._to_root = settings.depth == "root"
        self._suffixes = tables.automaton(f"{spelling}.suffixes")
        self._roots = tables.table(f"{spelling}.roots") if settings.lexicon else {}
        self._firsts = tables.table(f"{spelling}.firsts") if settings.lexicon else {}
        self._seconds = tables.table(f"{spelling}.seconds") if settings.lexicon else {}
        self._least_compound_cost = _least_cost(self._firsts) + _least_cost(self._seconds)
        verb_mark = tables.settings["verb_mark"]
        self._unwanted_mark = chr(verb_mark) if verb_mark and not settings.splits else ""
        self._endings = tables.table(f"{spelling}.{guesser}")
        self._length_costs = tables.lengths(guesser)
        self._user_roots = settings.roots
        self._user_root_cost = tables.settings["user_root_cost"]
        longest = tables.settings["longest_ending"]
        self._ending_sizes = [range(min(cut, longest), 0, -1) for cut in range(256)]

    def _edited(self, word: str, cut: int, edit: Edit) -> str:
        shift, text = edit
        return word[: max(cut + shift, 0)] + text.removesuffix(self._unwanted_mark)

    def _cuts(self, word: str) -> _Cuts:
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

    def strip(self, word: str) -> Reading:
        """The first of the cheapest `candidates`, found without listing those that cannot win."""
        if self._user_roots:
            return self._cheapest(word, self.candidates(word))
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
        if self._least_compound_cost < least and self._has_cheaper_compound(word, cuts, least):
            return self._cheapest(word, self.candidates(word))
        least_listed = least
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
            return Reading(word, False, 0)
        cut, (_, _, to_stem, to_root, split), derived = winner
        term = self._edited(word, cut, to_root if self._to_root else derived or to_stem)
        return Reading(term, least == least_listed, split)

    def _has_cheaper_compound(self, word: str, cuts: _Cuts, least: int) -> bool:
        room = least - self._least_compound_cost
        cheap = [(cut, base, own) for cut, base, own in cuts if own and base + own[0][1] < room]
        return bool(cheap) and any(found.cost < least for found in self._compounds(word, cheap))

    def _cheapest(self, word: str, candidates: Iterator[Candidate]) -> Reading:
        best = min(candidates, key=lambda found: found.cost, default=None)
        if best is None:
            return Reading(word, False, 0)
        return Reading(
            best.root if self._to_root else best.stem, best.source != "guess", best.split
        )

    def candidates(self, word: str) -> Iterator[Candidate]:
        """Every reading, in the order that breaks ties."""
        cuts = self._cuts(word)
        for cut, base, accepts in cuts:
            for entry in self._roots.get(word[:cut], ()):
                yield from self._fitted(word, entry, "lexicon", cut, base + entry[1], accepts)
        yield from self._compounds(word, cuts)
        for cut, base, accepts in reversed(cuts):
            for size in self._ending_sizes[cut]:
                for entry in self._endings.get(word[cut - size : cut], ()):
                    if self._edited(word, cut, entry[3]) in self._user_roots:
                        source, cost = "user", self._user_root_cost
                    else:
                        source, cost = "guess", self._length_costs[cut] + entry[1]
                    yield from self._fitted(word, entry, source, cut, base + cost, accepts)

    def _compounds(self, word: str, cuts: _Cuts) -> Iterator[Candidate]:
        """The readings as a first word, a second word, and suffixes."""
        for split in range(1, cuts[0][0]):
            for _, first_cost, _, _, patterns in self._firsts.get(word[:split], ()):
                for cut, base, accepts in cuts:
                    for entry in self._seconds.get(word[split:cut], ()) if cut > split else ():
                        if entry[4] & patterns:
                            cost = base + first_cost + entry[1]
                            for found in self._fitted(word, entry, "compound", cut, cost, accepts):
                                yield found._replace(split=split)

    def _fitted(
        self, word: str, entry: Entry, source: str, cut: int, cost: int, accepts: Accepts
    ) -> Iterator[Candidate]:
        """The entry's reading at the cut, if it fits there."""
        kind, _, to_stem, to_root, split = entry
        for kinds, suffix_cost, derived in accepts:
            if kinds & kind:
                stem = self._edited(word, cut, derived or to_stem)
                root = self._edited(word, cut, to_root)
                yield Candidate(cost + suffix_cost, source, cut, stem, root, split)
                return
