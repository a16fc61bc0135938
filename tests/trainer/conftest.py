"""The Turkish grammar with no words, for the trainer to fill from a few."""

import shutil

import pytest
from paths import ROOT

from snowball_rules.trainer import sources
from snowball_rules.trainer.derivation import Sources, derive_lexicon, derive_preferences
from snowball_rules.trainer.rivals import Rivals
from yalin.grammar.language import Language
from yalin.grammar.preferences import preferred_roots

RULES = ROOT / "snowball_rules" / "turkish"
GRAMMAR = ("language", "alphabet", "sounds", "classes", "morphology", "word-groups")
MACHINES = ("nominal-verb", "noun", "verb", "informal", "derivational")


class Trained:
    def __init__(self, folder):
        self.language = Language(folder)
        self.lines = (folder / "roots.txt").read_text(encoding="utf-8").splitlines()

    def root(self, word, word_class):
        (found,) = (root for root in self.language.roots if root.key == (word, word_class))
        return found

    def stems(self, words, spelling="exact", preferences=True):
        """The stem of each word's cheapest listed reading, with a dash after a verb."""
        roots = [*self.language.roots, *(preferred_roots(self.language) if preferences else ())]
        rivals = Rivals(self.language, [r for r in roots if r.counts_in(spelling)], spelling)
        readings = (rivals.readings(rivals.spell(word)) for word in words.split())
        terms = (rivals.term(parses[0]) if parses else ("?", False) for parses in readings)
        return " ".join(text + "-" * is_verb for text, is_verb in terms)


@pytest.fixture
def folder(tmp_path):
    for name in (*GRAMMAR, *MACHINES):
        shutil.copy(RULES / f"{name}.txt", tmp_path)
    return tmp_path


@pytest.fixture
def language(folder):
    return Language(folder)


@pytest.fixture
def train(folder, language):
    def run(entries, counts, *, corrections="", more_words="", people=(), abbreviations=None):
        """`entries` are Zemberek's lines between bars; `counts` is "word:uses in a million ..."."""
        (folder / "corrections.txt").write_text(corrections, encoding="utf-8")
        (folder / "more-words.txt").write_text(more_words, encoding="utf-8")
        read = (sources.Entry(language, line) for line in entries.split("|"))
        roots = {r: "name" if each.capital else "dictionary" for each in read for r in each.roots()}
        pairs = (field.split(":") for field in counts.split())
        ranked = sorted(((word, int(count) / 1e6) for word, count in pairs), key=lambda p: -p[1])
        given = Sources(roots, dict(ranked), set(people), abbreviations or {})
        derive_lexicon(folder, given)
        derive_preferences(folder, given)
        return Trained(folder)

    return run
