"""core.txt: the common words of a language, with rough costs."""

from __future__ import annotations

from yalin.grammar.language import Language
from yalin.grammar.roots import Corrections, Root

HARD = "hard"


def read_core(language: Language) -> list[Root]:
    roots = Corrections(language.folder / "core.txt", language.reader).added
    return [regular(language, root) for root in roots]


def regular(language: Language, root: Root) -> Root:
    """`root` with the flags that its spelling gives it, except `soft` if it is marked `hard`."""
    flags = root.flags | language.sounds.regular_flags(root.word, root.word_class)
    return root._replace(flags=flags - {HARD, "soft"} if HARD in flags else flags)
