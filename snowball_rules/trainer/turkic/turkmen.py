"""Turkmen roots: the core list, and those of Zemberek's that it lacks."""

from __future__ import annotations

from pathlib import Path

from snowball_rules.trainer.turkic import sources
from snowball_rules.trainer.turkic.core import Derived, regular
from yalin.grammar.graph import Graph
from yalin.grammar.language import Language
from yalin.grammar.parser import Parser
from yalin.grammar.roots import Root

SOURCE = Path("/usr/share/java/zemberek-tk.jar")
LICENCE = [
    "# This file is subject to the Mozilla Public License Version 1.1 (LICENSE.MPL-1.1), and",
    '# is distributed on an "AS IS" basis, WITHOUT WARRANTY OF ANY KIND. The Original Code is',
    "# Zemberek's Turkmen root list, Copyright 2006 Ahmet A. Akın and Mehmet D. Akın, its Initial",
    "# Developers. In December 2026 the yalin authors added and removed words, classes and costs.",
]
ZEMBEREK_COST = 100
# How much a verb counts among unlisted roots, beside a noun.
UNLISTED_VERBS = 0.2
_ADJECTIVE_ENDINGS = ("ly", "li", "syz", "siz", "suz", "süz")


def derive(language: Language, core: list[Root], source: Path) -> Derived:
    parser = Parser(Graph(language), core)
    core_words = {root.word for root in core}
    added = [
        _root(language, entry)
        for entry in sources.zemberek_roots(source)
        if language.alphabet.spells(entry.word)
        and entry.word not in core_words
        and not _is_inflected(parser, entry)
    ]
    return Derived(language.corrections.apply([*core, *added]), {}, [])


def _root(language: Language, entry: sources.ZemberekRoot) -> Root:
    word_class = "adj" if entry.word.endswith(_ADJECTIVE_ENDINGS) else "noun"
    root = Root(entry.word, "verb" if entry.is_verb else word_class, ZEMBEREK_COST)
    return regular(language, root)


def _is_inflected(parser: Parser, entry: sources.ZemberekRoot) -> bool:
    """Its list has forms such as bolýar, and files many verbs as nouns."""
    if entry.is_verb:
        return False
    for parse in parser.parses(entry.word):
        last = parse.path.steps[-1].transition
        makes_noun = last.derives and last.target != "derived-verb"
        is_verbal = parse.root.word_class == "verb" or any(
            step.transition.target == "derived-verb" for step in parse.path.steps
        )
        if not makes_noun and (is_verbal or last.tag in ("Pl", "Abl", "Loc", "P1sg")):
            return True
    return False
