"""The roots that the stemmer knows, which are more than the spell check accepts."""

from __future__ import annotations

from collections.abc import Iterable

from yalin.grammar.compounds import Compounds
from yalin.grammar.language import Language
from yalin.grammar.roots import Root


def lexicon_roots(
    language: Language, compounds: Compounds, preferred: Iterable[Root]
) -> list[Root]:
    """`preferred` comes from preferences.txt, or from the trainer before it writes that."""
    return [*language.roots, *compounds.roots, *language.misspelt_roots(), *preferred]
