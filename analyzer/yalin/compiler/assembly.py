"""Lays a language's automata, roots and word lists out as the model's arrays."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence

from yalin import model
from yalin.compiler.automaton import State, build_suffixes
from yalin.compiler.characters import CharacterTables
from yalin.compiler.network import NO_EDIT, Edit, Network, edit_between
from yalin.compiler.pool import Pool, Record, flattened, starts
from yalin.compiler.tails import build_tails
from yalin.grammar.graph import Graph
from yalin.grammar.guessers import read_guesser
from yalin.grammar.language import Language
from yalin.grammar.lines import read_rules
from yalin.grammar.machines import INFORMAL
from yalin.grammar.roots import Root

# So that kar is snow before it is kâr without its circumflex.
LOST_ACCENT_COST = 10

Spell = Callable[[str], str]
Shape = tuple[Root, str, int]  # a root, one way to write it, and the node where that starts


class Assembly:
    def __init__(self, language: Language) -> None:
        self._language = language
        self._codes = {letter: code for code, letter in enumerate(language.alphabet.letters, 1)}
        self._guessers = {name: read_guesser(language, name) for name in model.GUESSERS}
        graph = Graph(language, INFORMAL)
        lists = {name: guesser.endings for name, guesser in self._guessers.items()}
        lists["roots"] = [*language.roots, *language.misspelt_roots()]
        self._shapes: dict[str, list[Shape]] = {
            name: [(root, *start) for root in roots for start in graph.starts(root)]
            for name, roots in lists.items()
        }
        nodes = (node for shapes in self._shapes.values() for _, _, node in shapes)
        self._network = Network(graph, nodes)
        self._edits: Pool[Edit] = Pool([NO_EDIT])
        self._kind_sets: Pool[int] = Pool()
        self._arrays: dict[str, Sequence[int]] = {}

    def arrays(self) -> dict[str, Sequence[int]]:
        language, arrays = self._language, self._arrays
        self._add_automaton("tails", build_tails(language))
        spells: dict[str, Spell] = {"exact": str, "folded": language.alphabet.folded}
        for spelling, spell in spells.items():
            arrays[f"{spelling}.stopwords"] = self._strings(self._stopwords(spelling, spell))
            self._add_automaton(f"{spelling}.suffixes", build_suffixes(self._network, spell))
            for name, shapes in self._shapes.items():
                self._add_table(f"{spelling}.{name}", shapes, spell)
        characters = CharacterTables(language)
        kinds = max(self._network.kind_count, 1)
        endings = (written for name in model.GUESSERS for _, written, _ in self._shapes[name])
        return {
            **arrays,
            **characters.arrays(),
            **{f"{name}.lengths": guesser.lengths for name, guesser in self._guessers.items()},
            "settings": [
                language.settings["longest-word"],
                characters.apostrophe,
                language.settings["user-root-cost"],
                max(map(len, endings), default=1),
                kinds,
            ],
            "alphabet": [ord(letter) for letter in language.alphabet.letters],
            "edit_shifts": [shift for shift, _ in self._edits.values],
            "edit_texts": self._strings(text for _, text in self._edits.values),
            "kind_sets": b"".join(
                each.to_bytes((kinds + 7) // 8, "little") for each in self._kind_sets.values
            ),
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

    def _spellings(
        self, root: Root, written: str, spell: Spell
    ) -> Iterator[tuple[str, tuple[int, str, str]]]:
        """Keys with their cost, stem and root. An accent that the writer left out stays out."""
        plain = self._language.alphabet.plain
        key, stem, deepest = map(spell, (written, root.stem_term, root.root_term))
        yield key, (root.cost, stem, deepest)
        if plain(key) != key:
            yield plain(key), (root.cost + LOST_ACCENT_COST, plain(stem), plain(deepest))

    def _add_table(self, name: str, shapes: list[Shape], spell: Spell) -> None:
        # Of a key's entries of one kind only the cheapest can win.
        cheapest: dict[str, dict[int, tuple[int, str, str]]] = defaultdict(dict)
        for root, written, node in shapes:
            kind = self._network.number[node]
            for key, entry in self._spellings(root, written, spell):
                cheapest[key][kind] = min(entry, cheapest[key].get(kind, entry))
        keys = sorted(cheapest)
        lists: Pool[tuple[Record, ...]] = Pool()
        key_lists = [
            lists.number(
                tuple(
                    (kind, cost, *(self._edits.number(edit_between(key, term)) for term in terms))
                    for (cost, *terms), kind in sorted((v, k) for k, v in cheapest[key].items())
                )
            )
            for key in keys
        ]
        self._arrays |= {
            f"{name}.keys": self._strings(keys),
            f"{name}.key_lists": key_lists,
            f"{name}.list_starts": starts(lists.values),
            f"{name}.entries": flattened(lists.values),
        }
