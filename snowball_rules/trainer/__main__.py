"""Derives the root list and every cost of a rules folder from pinned PyPI packages.

    pip install -r snowball_rules/trainer/requirements.txt
    python -m snowball_rules.trainer snowball_rules/turkish

It writes roots.txt, costs.txt, guess-*.txt and words.txt. No treebank is read.
"""

from __future__ import annotations

import sys
from collections.abc import Iterable
from pathlib import Path

from snowball_rules.trainer import endings, families, sources, training
from snowball_rules.trainer.selection import Selection
from yalin.errors import RuleError
from yalin.grammar.language import Language

HEADER = "# Written by snowball_rules.trainer; see NOTICE. Make changes in corrections.txt."


def write(path: Path, lines: Iterable[str]) -> None:
    path.write_text("\n".join([HEADER, *lines, ""]), encoding="utf-8", newline="\n")


def derive(folder: Path) -> None:
    language = Language(folder)
    language.costs = {}  # what this run writes must not depend on the last
    shares = sources.frequencies(language)
    listed = sources.dictionary_roots(language)
    origins = {root: listed.get(root, "dictionary") for root in language.corrections.apply(listed)}
    learned = training.learn(language, origins, shares)
    language.costs = learned.suffix_costs
    selection = Selection(language, learned, shares)
    kept = selection.kept(list(origins.values()))
    seen = dict(zip(families.link(language, list(kept)), kept.values(), strict=True))
    write(folder / "roots.txt", sorted({root.line() for root in seen}))
    costs = learned.suffix_costs.items()
    write(folder / "costs.txt", sorted(f"{' '.join(key)} {cost}" for key, cost in costs))
    for name, (weights, rarity) in selection.guesser_examples(seen).items():
        write(folder / f"guess-{name}.txt", endings.guesser_lines(language, weights, rarity))
    words = ((word, share) for word, share in shares.items() if selection.is_standard(word))
    write(folder / "words.txt", (f"{word} {training.cost(share)}" for word, share in words))


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    sources.check_versions()
    try:
        derive(Path(sys.argv[1]))
    except RuleError as error:
        sys.exit(str(error))
