"""A model's automata and look-up tables, unpacked into what Python walks fastest."""

from __future__ import annotations

from functools import cached_property, lru_cache
from itertools import pairwise, repeat
from typing import NamedTuple

from yalin.model import LAYOUT, MARGINS, MORE_SETTINGS, SETTINGS, Model
from yalin.runtime.characters import Characters
from yalin.runtime.checks import check_model, records

Edit = tuple[int, str]  # letters to keep past the cut (below 0: to drop), then text to add


class Entry(NamedTuple):
    kind: int  # as a bit
    cost: int
    to_stem: Edit
    to_root: Edit
    extra: int  # a compound's split, or a set of patterns


Table = dict[str, tuple[Entry, ...]]
Accept = tuple[int, int, "Edit | None"]  # kinds as a bit set, cost, the edit to a derived stem
Accepts = tuple[Accept, ...]
Edges = dict[str, tuple["Edges", int, Accepts]]  # letter: the next state, cost, what it accepts


class Automaton(NamedTuple):
    edges: Edges
    accepts: Accepts


class Tables:
    """Unpacks each part on first use: a stemmer never pays for the folded half."""

    def __init__(self, model: Model) -> None:
        check_model(model)
        self._model = model
        self.settings = dict(zip(SETTINGS, model.numbers("settings"), strict=True))
        more_settings = model.numbers("more_settings") or [0] * len(MORE_SETTINGS)
        self.settings.update(zip(MORE_SETTINGS, more_settings, strict=True))
        self.settings.update(zip(MARGINS, model.numbers("margins"), strict=False))
        self.version = model.version
        self.strings = model.strings
        self.characters = Characters(model)
        self.alphabet = "".join(map(chr, model.numbers("alphabet")))
        self._edits = list(
            zip(model.numbers("edit_shifts"), self.strings("edit_texts"), strict=True)
        )
        self._automata: dict[str, Automaton] = {}
        self._tables: dict[str, Table] = {}

    def lengths(self, guesser: str) -> list[int]:
        return list(self._model.numbers(f"{guesser}.lengths"))

    def automaton(self, name: str) -> Automaton:
        if name not in self._automata:
            self._automata[name] = self._unpack_automaton(name)
        return self._automata[name]

    def table(self, name: str) -> Table:
        if name not in self._tables:
            self._tables[name] = self._unpack_table(name)
        return self._tables[name]

    @cached_property
    def _kind_sets(self) -> list[int]:
        data, size = self._model.raw("kind_sets"), (self.settings["kind_count"] + 7) // 8
        return [int.from_bytes(data[at : at + size], "little") for at in range(0, len(data), size)]

    def _unpack_automaton(self, name: str) -> Automaton:
        numbers, kind_sets, edits = self._model.numbers, self._kind_sets, self._edits
        flat = [
            (kind_sets[kinds], cost, edits[edit] if edit else None)
            for kinds, cost, edit in records(numbers(f"{name}.accepts"), 3)
        ]
        lists = [tuple(flat[start:end]) for start, end in pairwise(numbers(f"{name}.list_starts"))]
        accepts = [lists[index] for index in numbers(f"{name}.state_lists")]
        states: list[Edges] = [{} for _ in accepts]
        alphabet = ["", *self.alphabet]
        letters = [alphabet[code] for code in numbers(f"{name}.edge_letters")]
        targets, costs = numbers(f"{name}.edge_targets"), numbers(f"{name}.edge_costs")
        steps = [(states[to], cost, accepts[to]) for to, cost in zip(targets, costs, strict=True)]
        for state, (start, end) in zip(
            states, pairwise(numbers(f"{name}.edge_starts")), strict=True
        ):
            state.update(zip(letters[start:end], steps[start:end], strict=True))
        return Automaton(states[0], accepts[0])

    def _unpack_table(self, name: str) -> Table:
        numbers, edits = self._model.numbers, self._edits
        bits = [1 << kind for kind in range(self.settings["kind_count"])]
        extras = numbers(f"{name}.extras") if f"{name}.extras" in LAYOUT else ()
        flat = [
            Entry(bits[kind], cost, edits[stem], edits[root], extra)
            for (kind, cost, stem, root), extra in zip(
                records(numbers(f"{name}.entries"), 4), extras or repeat(0), strict=False
            )
        ]
        lists = [tuple(flat[start:end]) for start, end in pairwise(numbers(f"{name}.list_starts"))]
        entries = map(lists.__getitem__, numbers(f"{name}.key_lists"))
        return dict(zip(self.strings(f"{name}.keys"), entries, strict=True))


@lru_cache(maxsize=8)
def tables_of(model: Model) -> Tables:
    return Tables(model)
