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
        self._spell = spell
        self._plain = language.alphabet.plain
        self._verb_mark = language.alphabet.marks["verb-mark"][:1]
        self._tags = {name: each.tag for name, each in language.machines.classes.items()}
        self._other_words = {
            spell(root.word)
            for root in roots
            if self._tags[root.word_class] not in ("VERB", "PROPN") and not root.stem
        }

    def entries(self, root: Root, written: str, is_guess: bool) -> Iterator[tuple[str, Entry]]:
        """An accent that the writer left out stays out."""
        key = self._spell(written)
        is_verb = self._tags[root.word_class] == "VERB" and not is_guess
        stem = self._term(root.stem_term, is_verb)
        deepest = self._term(root.root_term, is_verb and not root.root)
        yield key, Entry(root.cost, stem, deepest)
        plain = self._plain
        if plain(key) != key:
            yield plain(key), Entry(root.cost + LOST_ACCENT_COST, plain(stem), plain(deepest))

    def _term(self, word: str, is_verb: bool) -> str:
        term = self._spell(word)
        return term + self._verb_mark if is_verb and term in self._other_words else term
