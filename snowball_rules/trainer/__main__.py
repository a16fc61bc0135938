"""Derives the root list and every cost of a rules folder from pinned PyPI packages.

    pip install -r snowball_rules/trainer/requirements.txt
    python -m snowball_rules.trainer snowball_rules/turkish

It writes roots.txt, costs.txt, guess-*.txt, words.txt, preferences.txt, loans.txt and
alternatives.txt. No treebank is read.
"""

from __future__ import annotations

import sys
from pathlib import Path

from snowball_rules.trainer import sources
from snowball_rules.trainer.derivation import (
    Sources,
    derive_alternatives,
    derive_lexicon,
    derive_loans,
    derive_preferences,
)
from yalin.errors import RuleError
from yalin.grammar.language import Language


def read_sources(language: Language) -> Sources:
    return Sources(
        sources.dictionary_roots(language),
        sources.frequencies(language),
        sources.people(language),
        sources.abbreviations(language),
    )


def derive(folder: Path) -> None:
    read = read_sources(Language(folder))
    derive_lexicon(folder, read)
    derive_preferences(folder, read)
    derive_loans(folder, read, sources.english_frequencies())
    derive_alternatives(folder, read)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    sources.check_versions()
    try:
        derive(Path(sys.argv[1]))
    except RuleError as error:
        sys.exit(str(error))
