"""How often each reading occurs in running text, as far as a list of words can tell."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Mapping

from snowball_rules.trainer.rivals import PERSONS, Rivals, Term, is_bare, tags
from snowball_rules.trainer.selection import NAMES
from snowball_rules.trainer.training import UNITS_PER_NAT
from yalin.grammar.parser import Parse
from yalin.grammar.roots import Root

# The share of a word that the list has no clear form of: under that of the rarest that it has.
UNSEEN = 3e-7
# A form is clear if every other word's reading of it costs this much more.
CLEAR_MARGIN = 20
LONGEST_SHORT = 3
# However many of a word's forms are ambiguous, its clear ones count as this much of its use.
LEAST_CLEAR = 0.1
# Documents say "my" and "your" less than the list's subtitles and tweets do.
PERSON_WEIGHT = 0.2
# The list lacks the forms of names that are written with an apostrophe.
NAME_WEIGHT = 10


class Usage:
    """A word's use is judged by its clear forms: those that no other word explains."""

    def __init__(self, rivals: Rivals, shares: Mapping[str, float]) -> None:
        self._rivals = rivals
        self._clear: dict[Term, float] = defaultdict(float)
        self._unclear_chance: dict[Term, float] = defaultdict(float)
        for word, share in shares.items():
            parses = rivals.readings(rivals.spell(word))
            likely: dict[Term, Parse] = {}
            for parse in parses:
                is_derived = any(step.transition.derives for step in parse.path.steps)
                if parse.cost <= parses[0].cost + CLEAR_MARGIN and not is_derived:
                    likely.setdefault(rivals.term(parse), parse)
            for term, parse in likely.items():
                # Bare, a short word may be anything: a slip, or a word of another language.
                if len(likely) == 1 and not (is_bare(parse) and len(word) <= LONGEST_SHORT):
                    self._clear[term] += share
                else:
                    self._unclear_chance[term] += _chance(parse.path.cost)

    def of_root(self, root: Root) -> float:
        """The share of all its forms."""
        term = self._rivals.own_term(root)
        clear_chance = max(1 - self._unclear_chance.get(term, 0), LEAST_CLEAR)
        share = max(self._clear.get(term, 0) / clear_chance, UNSEEN)
        return share * NAME_WEIGHT if root.word_class in NAMES else share

    def of_reading(self, parse: Parse) -> float:
        weight = 1 if PERSONS.isdisjoint(tags(parse)) else PERSON_WEIGHT
        return self.of_root(parse.root) * _chance(parse.path.cost) * weight

    def cost_within(self, root: Root, least_share: float) -> int:
        """The most that suffixes can cost, in a form of the root that has at least this share."""
        return round(math.log(self.of_root(root) / least_share) * UNITS_PER_NAT)


def _chance(cost: int) -> float:
    return math.exp(-cost / UNITS_PER_NAT)
