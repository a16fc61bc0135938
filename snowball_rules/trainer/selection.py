"""Settles, once costs are known, which roots to keep and which of two rivals should win."""

from __future__ import annotations

import math
from collections import defaultdict
from typing import NamedTuple

from snowball_rules.trainer.training import UNITS_PER_NAT, Learned
from yalin.grammar.graph import Graph
from yalin.grammar.language import Language
from yalin.grammar.parser import Parse, Parser
from yalin.grammar.roots import Root

# A village's name must explain at least this much (a third of the rarest word) to be kept.
LEAST_SEEN = 0.005
# A listed word this many times commoner than its rival's other forms predict is itself.
SURPRISE = {"noun": 50.0, "name": 15.0, "place": 15.0, "num": 0.0}
NAMES = ("name", "place")

# Beside the lexicon, an unlisted word is most often a name.
CAUTIOUS = {"name": 1.0, "noun": 0.6, "adj": 0.6, "verb": 0.005}
CAUTIOUS_RARITY, CAUTIOUS_EAGERNESS = 3.0, 0.4
# So that the guesser without a lexicon learns from roots that no word has shown.
LEAST_WEIGHT = 0.002


class Examples(NamedTuple):
    """What a guesser learns from: see `endings.guesser_lines`."""

    weights: dict[Root, float]
    rarity: float
    eagerness: float


class Selection:
    def __init__(self, language: Language, learned: Learned, shares: dict[str, float]) -> None:
        self._plain = language.alphabet.plain
        self._corrected = language.corrections.whole | language.corrections.own_stem
        self._learned = learned
        self._shares = shares
        self._parser = Parser(Graph(language), learned.roots)
        self._family_shares: dict[str, float] = defaultdict(float)
        for word, share in shares.items():
            if best := self._best(word):
                self._family_shares[best.root.word] += share

    def _best(self, word: str, inflected: bool = False) -> Parse | None:
        parses = self._parser.parses(self._plain(word))
        if inflected:
            parses = (p for p in parses if p.path.steps and p.root.word_class not in NAMES)
        return min(parses, key=lambda parse: parse.cost, default=None)

    def is_standard(self, word: str) -> bool:
        return self._best(word) is not None

    def kept(self, origins: list[str]) -> dict[Root, float]:
        """The roots worth keeping, with the weight of the words that each explains."""
        seen = self._learned.seen
        return {
            self._rescued(root): seen[root]
            for root, origin in zip(self._learned.roots, origins, strict=True)
            if origin != "village" or seen[root] >= LEAST_SEEN
        }

    def _rescued(self, root: Root) -> Root:
        """Training flattens frequencies, and so misses that salı is far too common to be sal-ı."""
        share = self._shares.get(root.word)
        surprise = SURPRISE.get(root.word_class)
        if root.word in self._corrected and root.word_class not in (*NAMES, "verb"):
            surprise = 0.0
        if not share or surprise is None:
            return root
        rival = self._best(root.word)
        if not rival or not any(step.written for step in rival.path.steps):
            return root
        other_forms = self._family_shares[rival.root.word] - share
        if share < surprise * other_forms * math.exp(-rival.path.cost / UNITS_PER_NAT):
            return root
        own = [p.cost for p in self._parser.parses(self._plain(root.word)) if p.root == root]
        if not own:
            return root
        deficit = min(own) - rival.cost
        return root._replace(cost=root.cost - deficit - 1)

    def guesser_examples(self, seen: dict[Root, float]) -> dict[str, Examples]:
        # Names such as Hacılar would teach it that roots end in suffixes.
        simple = {
            root: weight
            for root, weight in seen.items()
            if root.word_class in CAUTIOUS
            and root.root_term == root.word
            and not (root.word_class in NAMES and self._best(root.word, inflected=True))
        }
        cautious = {root: CAUTIOUS[root.word_class] for root in simple}
        bare = {root: weight + LEAST_WEIGHT for root, weight in simple.items()}
        return {
            "cautious": Examples(cautious, CAUTIOUS_RARITY, CAUTIOUS_EAGERNESS),
            "bare": Examples(bare, 0.0, 0.0),
        }
