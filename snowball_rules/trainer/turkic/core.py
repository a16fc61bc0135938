"""core.txt, the common words of a language, and what is derived from it."""

from __future__ import annotations

from typing import NamedTuple

from yalin.grammar.language import Language
from yalin.grammar.roots import Corrections, Root

HARD = "hard"


class Derived(NamedTuple):
    roots: list[Root]
    suffix_costs: dict[tuple[str, ...], int]  # empty where there is no text to learn them from
    more_examples: list[Root]  # for the guessers alone


def read_core(language: Language) -> list[Root]:
    roots = Corrections(language.folder / "core.txt", language.reader).added
    return [regular(language, root) for root in roots]


def regular(language: Language, root: Root) -> Root:
    """`root` with the flags that its spelling gives it, except `soft` if it is marked `hard`."""
    flags = root.flags | language.sounds.regular_flags(root.word, root.word_class)
    return root._replace(flags=flags - {HARD, "soft"} if HARD in flags else flags)
