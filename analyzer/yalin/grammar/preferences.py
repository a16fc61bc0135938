"""preferences.txt, loans.txt and alternatives.txt: readings that only the stemmer knows."""

from __future__ import annotations

from yalin.grammar.language import Language
from yalin.grammar.roots import Root


def preferred_roots(language: Language) -> list[Root]:
    roots = [*_read(language, "preferences.txt"), *_read(language, "loans.txt")]
    return [root for root in roots if not language.corrections.removes(root)]


def alternative_readings(language: Language) -> list[Root]:
    """Whole words, each with the stem and root of its second reading."""
    return _read(language, "alternatives.txt")


def _read(language: Language, name: str) -> list[Root]:
    path = language.folder / name
    return list(language.reader.read(path)) if path.exists() else []
