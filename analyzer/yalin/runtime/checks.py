"""Checks that every index in a model points inside it, so that walking needs no checks."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise

from yalin.model import FLAGS_OF, GUESSERS, MARGINS, MORE_SETTINGS, SETTINGS, SPELLINGS, Model

CODE_POINTS = 0x110000
LONGEST_WORD_LIMIT = 255


def records(values: Sequence[int], width: int) -> Iterator[tuple[int, ...]]:
    return zip(*(values[field::width] for field in range(width)), strict=True)


def check_model(model: Model) -> None:
    _Checker(model).check()


class _Checker:
    def __init__(self, model: Model) -> None:
        self.model = model
        self.numbers = model.numbers
        self.require("settings", len(self.numbers("settings")) == len(SETTINGS))
        self.settings = dict(zip(SETTINGS, self.numbers("settings"), strict=True))
        self.letters = len(self.numbers("alphabet"))
        self.edits = len(self.numbers("edit_shifts"))

    def require(self, name: str, holds: bool) -> None:
        if not holds:
            raise self.model.damaged(f"its {name} array is out of range")

    def fields_below(self, name: str, *limits: int) -> int:
        """Checks an array of records, one limit a field, and counts the records."""
        values = self.numbers(name)
        self.require(name, len(values) % len(limits) == 0)
        for field, limit in enumerate(limits):
            self.require(name, max(values[field :: len(limits)], default=-1) < limit)
        return len(values) // len(limits)

    def starts(self, name: str, total: int) -> int:
        """Checks offsets that rise from 0 to `total`, and counts the lists between them."""
        values = self.numbers(name)
        self.require(name, len(values) > 0 and values[0] == 0 and values[-1] == total)
        self.require(name, all(start <= end for start, end in pairwise(values)))
        return len(values) - 1

    def strings(self, name: str) -> int:
        data = self.model.raw(name)
        in_range = not data.translate(None, bytes(range(self.letters + 1)))
        self.require(name, in_range and data[-1:] in (b"", b"\0"))
        return data.count(0)

    def check(self) -> None:
        longest, kinds = self.settings["longest_word"], self.settings["kind_count"]
        self.require("settings", 0 < self.settings["longest_ending"] <= longest)
        self.require("settings", longest <= LONGEST_WORD_LIMIT and 0 < kinds <= 0xFFFF)
        self.require("settings", self.settings["apostrophe"] < CODE_POINTS)
        self.require("settings", self.settings["user_root_cost"] <= 0xFFFF)
        self.characters()
        self.require("edit_texts", self.strings("edit_texts") == self.edits > 0)
        kind_sets, rest = divmod(len(self.model.raw("kind_sets")), (kinds + 7) // 8)
        self.require("kind_sets", rest == 0)
        for guesser in GUESSERS:
            name = f"{guesser}.lengths"
            self.require(name, len(self.numbers(name)) == longest + 1)
        self.automaton("tails", kind_sets)
        for spelling in SPELLINGS:
            self.strings(f"{spelling}.stopwords")
            self.automaton(f"{spelling}.suffixes", kind_sets)
            for table in ("roots", *GUESSERS):
                self.table(f"{spelling}.{table}", kinds)
        if self.model.version > 1:
            self.format_2(kinds)
        if self.model.version > 2:
            self.format_3(kinds)

    def format_2(self, kinds: int) -> None:
        count = self.fields_below("more_settings", CODE_POINTS)
        self.require("more_settings", count == len(MORE_SETTINGS))
        self.fields_below("more_flags", CODE_POINTS, FLAGS_OF[self.model.version] + 1)
        for spelling in SPELLINGS:
            self.strings(f"{spelling}.detached")
            self.strings(f"{spelling}.number_suffixes")
            self.require(f"{spelling}.aliases", self.strings(f"{spelling}.aliases") % 2 == 0)
            self.extras(f"{spelling}.roots")
            for table in (f"{spelling}.firsts", f"{spelling}.seconds"):
                self.table(table, kinds)
                self.extras(table)

    def format_3(self, kinds: int) -> None:
        self.require("margins", self.fields_below("margins", 0x10000) == len(MARGINS))
        self.strings("loose_suffixes")
        self.strings("loose_number_suffixes")
        self.strings("settled_terms")
        self.table("alternatives", kinds)

    def extras(self, table: str) -> None:
        entries = len(self.numbers(f"{table}.entries")) // 4
        self.require(f"{table}.extras", len(self.numbers(f"{table}.extras")) == entries)

    def characters(self) -> None:
        starts = [*self.numbers("flag_starts"), CODE_POINTS]
        self.require("flag_starts", starts[0] == 0 and all(a < b for a, b in pairwise(starts)))
        self.require("flags", len(self.model.raw("flags")) == len(starts) - 1)
        for name, width in (("lower", 4), ("compose", 3), ("fold", 2), ("alphabet", 1)):
            self.fields_below(name, *[CODE_POINTS] * width)
        distinct = len(set(self.numbers("alphabet")) - {0})
        self.require("alphabet", distinct == self.letters < 256)

    def automaton(self, name: str, kind_sets: int) -> None:
        edges = self.fields_below(f"{name}.edge_letters", self.letters + 1)
        self.require(f"{name}.edge_letters", 0 not in self.model.raw(f"{name}.edge_letters"))
        states = self.starts(f"{name}.edge_starts", edges)
        self.require(name, self.fields_below(f"{name}.edge_targets", states) == edges)
        self.require(name, len(self.numbers(f"{name}.edge_costs")) == edges)
        accepts = self.fields_below(f"{name}.accepts", kind_sets, 0x10000, self.edits)
        lists = self.starts(f"{name}.list_starts", accepts)
        self.require(name, self.fields_below(f"{name}.state_lists", lists) == states)
        self.require(name, 0 < states <= 0xFFFF)

    def table(self, name: str, kinds: int) -> None:
        entries = self.fields_below(f"{name}.entries", kinds, 0x10000, self.edits, self.edits)
        lists = self.starts(f"{name}.list_starts", entries)
        keys = self.strings(f"{name}.keys")
        self.require(name, self.fields_below(f"{name}.key_lists", lists) == keys)
