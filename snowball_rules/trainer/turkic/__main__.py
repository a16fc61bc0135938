"""Derives the roots of Azerbaijani or Turkmen from core.txt and from pinned packages.

    apt-get install tesseract-ocr-aze libzemberek-tk-java
    pip install -r snowball_rules/trainer/requirements.txt nltkaz==0.2.0
    python -m snowball_rules.trainer.turkic snowball_rules/azerbaijani [aze.traineddata]
    python -m snowball_rules.trainer.turkic snowball_rules/turkmen [zemberek-tk.jar]

It writes roots.txt and guess-*.txt, and for Azerbaijani costs.txt. No labelled text is read.
"""

from __future__ import annotations

import re
import sys
from collections.abc import Iterable
from pathlib import Path

from snowball_rules.trainer import endings, families
from snowball_rules.trainer.turkic import azerbaijani, turkmen
from snowball_rules.trainer.turkic.core import read_core
from yalin.errors import YalinError
from yalin.grammar.language import Language
from yalin.grammar.roots import Root

DERIVERS = {"azerbaijani": azerbaijani, "turkmen": turkmen}
HEADER = "# Written by snowball_rules.trainer.turkic; see NOTICE. Make changes in core.txt."

# The cost, in nats, of a root being unlisted. The lists are short, so it is less than for Turkish.
CAUTIOUS_RARITY = 2.5
# Unlisted roots look like the rarer listed ones, which are longer than the common ones.
RARE_COST = 85
# How much a root of each class counts, without the lexicon.
BARE = {"noun": 1.0, "name": 0.3, "adj": 1.0, "verb": 3.0}
# Words that end so are derived, even where the list lacks their base.
_DERIVED_ENDING = re.compile(r"...([lç][ıyiuü]|l[ıyiuü][kq]|s[ıyiuü]z)$")


def write(path: Path, lines: Iterable[str]) -> None:
    path.write_text("\n".join([HEADER, *lines, ""]), encoding="utf-8", newline="\n")


def derive(folder: Path, source: Path | None = None) -> None:
    deriver = DERIVERS[folder.name]
    language = Language(folder)
    core = read_core(language)
    linked = {root.word for root in core if root.stem}
    language.corrections.own_stem.update({root.word for root in core} - linked)
    roots, learned_costs, more_examples = deriver.derive(language, core, source or deriver.SOURCE)
    if learned_costs:
        language.costs = learned_costs
        costs = (f"{' '.join(key)} {cost}" for key, cost in learned_costs.items())
        write(folder / "costs.txt", sorted(costs))
    roots = families.link(language, roots)
    write(folder / "roots.txt", [*deriver.LICENCE, *sorted({root.line() for root in roots})])
    cautious = {"noun": 1.0, "name": 1.0, "adj": 0.3, "verb": deriver.UNLISTED_VERBS}
    rare = [root for root in (*roots, *more_examples) if root.cost >= RARE_COST]
    for name, examples, rarity in (
        ("cautious", _examples(rare, cautious), CAUTIOUS_RARITY),
        ("bare", _examples(roots, BARE), 0.0),
    ):
        write(folder / f"guess-{name}.txt", endings.guesser_lines(language, examples, rarity))


def _examples(roots: list[Root], weights: dict[str, float]) -> dict[Root, float]:
    """Derived words would teach a guesser that roots end in suffixes."""
    return {
        root: weights[root.word_class]
        for root in roots
        if root.word_class in weights
        and root.root_term == root.word
        and not _DERIVED_ENDING.search(root.word)
    }


if __name__ == "__main__":
    paths = [Path(argument) for argument in sys.argv[1:]]
    if len(paths) not in (1, 2) or paths[0].name not in DERIVERS:
        sys.exit(__doc__)
    try:
        derive(*paths)
    except YalinError as error:
        sys.exit(str(error))
