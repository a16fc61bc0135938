"""preferences.txt: roots that only the stemmer reads, where a query differs from prose."""

from __future__ import annotations

from yalin.grammar.language import Language
from yalin.grammar.roots import Root


def preferred_roots(language: Language) -> list[Root]:
    path = language.folder / "preferences.txt"
    roots = language.reader.read(path) if path.exists() else ()
    return [root for root in roots if not language.corrections.removes(root)]
