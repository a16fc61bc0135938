"""preferences.txt and alternatives.txt: readings that only the stemmer knows."""

from __future__ import annotations

from yalin.grammar.language import Language
from yalin.grammar.roots import Root


def preferred_roots(language: Language) -> list[Root]:
    path = language.folder / "preferences.txt"
    roots = language.reader.read(path) if path.exists() else ()
    return [root for root in roots if not language.corrections.removes(root)]


def alternative_readings(language: Language) -> list[Root]:
    """Whole words, each with the stem and root of its second reading."""
    path = language.folder / "alternatives.txt"
    return list(language.reader.read(path)) if path.exists() else []
