"""Decides which dictionary entries become roots, and which stand for the unlisted ones."""

from __future__ import annotations

from lexicon.training import Learned
from yalin.grammar.graph import Graph
from yalin.grammar.language import Language
from yalin.grammar.parser import Parser
from yalin.grammar.roots import Root

# A village's name must explain at least this much (a third of the rarest word) to be kept.
LEAST_SEEN = 0.005
CAUTIOUS_RARITY, BARE_RARITY = 3.0, 0.0
CAUTIOUS = {"name": 1.0, "noun": 0.3, "adj": 0.3, "verb": 0.05}


def candidates(
    language: Language, origins: dict[Root, str], shares: dict[str, float]
) -> dict[Root, str]:
    corrected = language.corrections.apply(origins)
    return {root: origins.get(root, "dictionary") for root in corrected}


def worth_keeping(learned: Learned, origins: list[str]) -> dict[Root, float]:
    return {
        root: learned.seen[root]
        for root, origin in zip(learned.roots, origins, strict=True)
        if origin != "village" or learned.seen[root] >= LEAST_SEEN
    }


def guesser_examples(seen: dict[Root, float]) -> dict[str, tuple[dict[Root, float], float]]:
    """For each guesser, the roots that it learns from, with their weights, and its rarity."""
    simple = {
        root: weight
        for root, weight in seen.items()
        if root.word_class in CAUTIOUS and root.root_term == root.word
    }
    # Beside the lexicon, an unlisted word is most often a name.
    cautious = {root: CAUTIOUS[root.word_class] for root in simple}
    bare = {root: weight + 0.002 for root, weight in simple.items()}
    return {"cautious": (cautious, CAUTIOUS_RARITY), "bare": (bare, BARE_RARITY)}
