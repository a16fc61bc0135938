"""The keys under which a table holds a root, and the terms that they give."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from yalin.grammar.language import Language
from yalin.grammar.roots import Root

# So that kar is snow before it is kâr without its circumflex.
LOST_ACCENT_COST = 10

Spell = Callable[[str], str]


class Entry(NamedTuple):
    cost: int
    stem: str
    root: str


class TermSpeller:
    """For one spelling, exact or folded."""

    def __init__(
        self, language: Language, roots: Iterable[Root], spelling: str, spell: Spell
    ) -> None:
        self._spelling = spelling
        self._spell = spell
        self._plain = language.alphabet.plain
        self._verb_mark = language.alphabet.marks["verb-mark"][:1]
        self._tags = {name: each.tag for name, each in language.machines.classes.items()}
        # From format 3 on, a term of the exact spelling must fold to that of the folded one.
        marks_alike = language.settings["format"] > 2
        self._compared = language.alphabet.folded if marks_alike else self._plain
        self._other_terms = {
            self._compared(spell(root.stem_term))
            for root in roots
            if (marks_alike or root.counts_in(spelling))
            and self._tags[root.word_class] != "PROPN"
            and not self._stem_is_verb(root)
        }

    def entries(self, root: Root, written: str, is_guess: bool) -> Iterator[tuple[str, Entry]]:
        """An accent that the writer left out stays out."""
        if not root.counts_in(self._spelling):
            return
        key = self._spell(written)
        stem_is_verb = self._stem_is_verb(root) and not is_guess
        root_is_verb = stem_is_verb if root.root_term == root.stem_term else root.verb_root
        stem = self._term(root.stem_term, stem_is_verb)
        deepest = self._term(root.root_term, root_is_verb)
        yield key, Entry(root.cost, stem, deepest)
        plain = self._plain
        if plain(key) != key:
            yield plain(key), Entry(root.cost + LOST_ACCENT_COST, plain(stem), plain(deepest))

    def _stem_is_verb(self, root: Root) -> bool:
        return root.verb_stem or self._tags[root.word_class] == "VERB"

    def _term(self, word: str, is_verb: bool) -> str:
        """A verb gets the mark where a word of another class, but no name, has the same term."""
        term = self._spell(word)
        is_shared = is_verb and self._compared(term) in self._other_terms
        return term + self._verb_mark if is_shared else term
