"""Learns what unlisted roots look like, from the lengths and last letters of listed ones."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping

from snowball_rules.trainer.training import UNITS_PER_NAT
from yalin.grammar.language import Language
from yalin.grammar.roots import Root
from yalin.grammar.sounds import ANY_HARMONY

LETTER_COST = 3.1
# How much of the belief rests on endings of one, two and three letters.
SHARES = {1: 0.1, 2: 0.25, 3: 1.0}
# An ending needs this many roots, so that the table holds shapes and no words.
LEAST_ROOTS = 3
LONGEST_LENGTH = 14
KEPT_FLAGS = {"soft", "aorist-a", "short"}


def guesser_lines(language: Language, weights: Mapping[Root, float], rarity: float) -> list[str]:
    """The lines of a guess-*.txt. `rarity` is the cost, in nats, of a root being unlisted."""
    total = sum(weights.values())
    lengths: dict[int, float] = defaultdict(float)
    shares: dict[Root, float] = defaultdict(float)
    support: Counter[Root] = Counter()
    for root, weight in weights.items():
        lengths[len(root.word)] += weight / total
        for size in SHARES:
            if size <= len(root.word):
                ending = Root(root.word[-size:], root.word_class, flags=root.flags & KEPT_FLAGS)
                shares[ending] += weight / total
                support[ending] += 1
    chances = {
        ending: share * SHARES[len(ending.word)]
        for ending, share in shares.items()
        if support[ending] >= LEAST_ROOTS and len(ending.word) > 1
    }
    for ending in _last_letters(language):
        own = shares.get(ending._replace(flags=ending.flags - {ANY_HARMONY}), 0)
        chances[ending] = (own + 1e-4) * SHARES[1]
    costs = {e: -math.log(chance) - LETTER_COST * len(e.word) for e, chance in chances.items()}
    # The length carries all that it can, since runtimes skip a cut by its length's cost alone.
    least = min(costs.values())
    length_costs = (
        rarity + least + LETTER_COST * length - math.log(lengths[length] + 1e-5)
        for length in range(1, LONGEST_LENGTH + 1)
    )
    return [
        "lengths: " + " ".join(str(round(cost * UNITS_PER_NAT)) for cost in length_costs),
        *sorted(
            e._replace(cost=round((c - least) * UNITS_PER_NAT)).line() for e, c in costs.items()
        ),
    ]


def _last_letters(language: Language) -> Iterator[Root]:
    """Any letter can end a root, with any harmony: iphonelar. Users' roots rely on these."""
    for letter in language.alphabet.letters:
        for word_class, flags in (("noun", ()), ("noun", ("soft",)), ("name", ()), ("verb", ())):
            shapes = list(language.sounds.shapes(letter, frozenset(flags)))
            if not flags or len(shapes) > 1:
                yield Root(letter, word_class, flags=frozenset({ANY_HARMONY, *flags}))
