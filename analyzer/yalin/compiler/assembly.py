"""Lays a language's automata, roots and word lists out as the model's arrays."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from yalin import model
from yalin.compiler.automaton import State, build_suffixes
from yalin.compiler.characters import CharacterTables
from yalin.compiler.network import NO_EDIT, Edit, Network, edit_between
from yalin.compiler.pool import Pool, Record, flattened, starts
from yalin.compiler.tails import build_tails
from yalin.compiler.terms import Entry, Spell, TermSpeller
from yalin.grammar.compounds import Compounds
from yalin.grammar.graph import Graph
from yalin.grammar.guessers import read_guesser
from yalin.grammar.language import Language
from yalin.grammar.lexicon import lexicon_roots
from yalin.grammar.lines import read_rules
from yalin.grammar.machines import INFORMAL
from yalin.grammar.parts import PartRules
from yalin.grammar.preferences import alternative_readings, preferred_roots
from yalin.grammar.roots import Root


class Shape(NamedTuple):
    """One way to write a root."""

    root: Root
    written: str
    node: int  # where its suffixes start
    extra: int  # a listed root's split, or the patterns of a compound's second word


# A table's entries by key, and then by kind and extra number.
Rows = dict[str, dict[tuple[int, int], Entry]]


class Assembly:
    def __init__(self, language: Language) -> None:
        self._language = language
        marks = language.alphabet.marks
        self._letters = language.alphabet.letters + marks["apostrophes"][0] + marks["verb-mark"]
        self._codes = {letter: code for code, letter in enumerate(self._letters, 1)}
        self._guessers = {name: read_guesser(language, name) for name in model.GUESSERS}
        self._compounds = compounds = Compounds(language)
        self._parts = PartRules(language)
        self._roots = lexicon_roots(language, compounds, preferred_roots(language))
        lists = {
            **{name: [(e, 0) for e in guesser.endings] for name, guesser in self._guessers.items()},
            "roots": [(root, compounds.split_of(root)) for root in self._roots],
            "seconds": compounds.seconds,
        }
        graph = Graph(language, INFORMAL)
        self._shapes = {
            name: [
                Shape(root, written, node, extra)
                for root, extra in roots
                for written, node in graph.starts(root)
            ]
            for name, roots in lists.items()
        }
        nodes = (shape.node for shapes in self._shapes.values() for shape in shapes)
        self._network = Network(graph, nodes)
        self._edits: Pool[Edit] = Pool([NO_EDIT])
        self._kind_sets: Pool[int] = Pool()
        self._arrays: dict[str, Sequence[int]] = {}

    def arrays(self) -> dict[str, Sequence[int]]:
        language, marks = self._language, self._language.alphabet.marks
        self._add_automaton("tails", build_tails(language))
        self._add_spelling("exact", str)
        self._add_spelling("folded", language.alphabet.folded)
        if language.settings["format"] > 2:
            self._add_format_3()
        characters = CharacterTables(language)
        kinds = max(self._network.kind_count, 1)
        endings = (shape.written for name in model.GUESSERS for shape in self._shapes[name])
        return {
            **self._arrays,
            **characters.arrays(),
            **{f"{name}.lengths": guesser.lengths for name, guesser in self._guessers.items()},
            "settings": [
                language.settings["longest-word"],
                characters.apostrophe,
                language.settings["user-root-cost"],
                max(map(len, endings), default=1),
                kinds,
            ],
            "more_settings": [ord(marks["verb-mark"][:1] or "\0"), ord(marks["decimal-mark"][0])],
            "alphabet": [ord(letter) for letter in self._letters],
            "edit_shifts": [shift for shift, _ in self._edits.values],
            "edit_texts": self._strings(text for _, text in self._edits.values),
            "kind_sets": b"".join(
                each.to_bytes((kinds + 7) // 8, "little") for each in self._kind_sets.values
            ),
        }

    def _add_spelling(self, spelling: str, spell: Spell) -> None:
        lists = {
            "stopwords": self._stopwords(spelling, spell),
            # From format 3 on they keep their terms, and `loose_suffixes` lists them for queries.
            "detached": self._parts.detached(spell)
            if self._language.settings["format"] < 3
            else [],
            "number_suffixes": self._parts.number_suffixes(spell),
            "aliases": [term for pair in self._parts.aliases(spell) for term in pair],
        }
        for name, words in lists.items():
            self._arrays[f"{spelling}.{name}"] = self._strings(words)
        self._add_automaton(f"{spelling}.suffixes", build_suffixes(self._network, spell))
        speller = TermSpeller(self._language, self._roots, spelling, spell)
        for name, shapes in self._shapes.items():
            rows = self._rows(shapes, speller, is_guess=name in model.GUESSERS)
            self._add_table(f"{spelling}.{name}", rows)
        self._add_table(f"{spelling}.firsts", self._first_rows(spell))

    def _add_format_3(self) -> None:
        language, folded = self._language, self._language.alphabet.folded
        speller = TermSpeller(language, self._roots, "exact", str)
        rows: Rows = {}
        for root in alternative_readings(language):
            for key, entry in speller.entries(root, root.word, is_guess=False):
                _keep_cheapest(rows, key, (0, 0), entry)
        self._add_table("alternatives", rows)
        settled = {folded(root.stem_term) for root in self._roots if root.only == "search"}
        self._arrays |= {
            "margins": [language.settings["letters-margin"], language.settings["guess-margin"]],
            "loose_suffixes": self._strings(self._parts.detached(folded)),
            "loose_number_suffixes": self._strings(self._parts.detached_after_digits(folded)),
            "settled_terms": self._strings(sorted(settled)),
        }

    def _strings(self, texts: Iterable[str]) -> list[int]:
        return [code for text in texts for code in (*map(self._codes.__getitem__, text), 0)]

    def _stopwords(self, spelling: str, spell: Spell) -> list[str]:
        words: set[str] = set()
        for line in read_rules(self._language.folder / "stopwords.txt", optional=True):
            exact_only = line.fields[0] == "exact:"
            if spelling == "exact" or not exact_only:
                fields = line.fields[exact_only:]
                words.update(spell(self._language.alphabet.word(line, word)) for word in fields)
        return sorted(words)

    def _add_automaton(self, name: str, states: list[State]) -> None:
        edges = [edge for state in states for edge in state.edges]
        lists: Pool[tuple[Record, ...]] = Pool()
        state_lists = [
            lists.number(
                tuple(
                    (self._kind_sets.number(kinds), cost, self._edits.number(edit))
                    for kinds, cost, edit in state.accepts
                )
            )
            for state in states
        ]
        self._arrays |= {
            f"{name}.edge_starts": starts(state.edges for state in states),
            f"{name}.edge_letters": [self._codes[letter] for letter, _, _ in edges],
            f"{name}.edge_targets": [target for _, target, _ in edges],
            f"{name}.edge_costs": [cost for _, _, cost in edges],
            f"{name}.state_lists": state_lists,
            f"{name}.list_starts": starts(lists.values),
            f"{name}.accepts": flattened(lists.values),
        }

    def _rows(self, shapes: list[Shape], speller: TermSpeller, is_guess: bool) -> Rows:
        rows: Rows = {}
        for shape in shapes:
            place = self._network.number[shape.node], shape.extra
            for key, entry in speller.entries(shape.root, shape.written, is_guess):
                _keep_cheapest(rows, key, place, entry)
        return rows

    def _first_rows(self, spell: Spell) -> Rows:
        rows: Rows = {}
        for word, cost, patterns in self._compounds.firsts:
            for key in (spell(word), self._language.alphabet.plain(spell(word))):
                _keep_cheapest(rows, key, (0, patterns), Entry(cost, key, key))
        return rows

    def _add_table(self, name: str, rows: Rows) -> None:
        keys = sorted(rows)
        lists: Pool[tuple[Record, ...]] = Pool()
        key_lists = [lists.number(self._records(key, rows[key])) for key in keys]
        records = [record for each in lists.values for record in each]
        self._arrays |= {
            f"{name}.keys": self._strings(keys),
            f"{name}.key_lists": key_lists,
            f"{name}.list_starts": starts(lists.values),
            f"{name}.entries": [field for *fields, _ in records for field in fields],
            f"{name}.extras": [extra for *_, extra in records],
        }

    def _records(self, key: str, entries: dict[tuple[int, int], Entry]) -> tuple[Record, ...]:
        records = []
        for (kind, extra), entry in sorted(entries.items(), key=lambda item: (item[1], item[0])):
            to_stem = self._edits.number(edit_between(key, entry.stem))
            to_root = self._edits.number(edit_between(key, entry.root))
            records.append((kind, entry.cost, to_stem, to_root, extra))
        return tuple(records)


def _keep_cheapest(rows: Rows, key: str, place: tuple[int, int], entry: Entry) -> None:
    """Of a key's entries of one kind, only the cheapest can win."""
    entries = rows.setdefault(key, {})
    entries[place] = min(entry, entries.get(place, entry))
