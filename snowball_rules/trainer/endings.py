"""Learns what unlisted roots look like, from the lengths and last letters of listed ones."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Mapping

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
USUAL_LENGTH = 6
KEPT_FLAGS = {"soft", "aorist-a", "short"}
# The share of a last letter, and of a length, that no listed root has.
UNSEEN_LETTER, UNSEEN_LENGTH = 1e-4, 1e-5


def guesser_lines(
    language: Language,
    weights: Mapping[Root, float],
    rarity: float,
    eagerness: float = 0.0,
    more_endings: Iterable[Root] = (),
) -> list[str]:
    """The lines of a guess-*.txt.

    `rarity` is the cost, in nats, of a root being unlisted. `eagerness` is a further cost for each
    letter left on the root, which makes the guesser cut more. `more_endings` have their costs.
    """
    costs = {
        ending: -math.log(chance) - LETTER_COST * len(ending.word)
        for ending, chance in _ending_chances(language, weights).items()
    }
    # The length carries all that it can, since runtimes skip a cut by its length's cost alone.
    least = min(costs.values())
    length_costs = (
        rarity + least + cost + eagerness * (length - USUAL_LENGTH)
        for length, cost in enumerate(_length_costs(weights), 1)
    )
    endings = [ending._replace(cost=_units(cost - least)) for ending, cost in costs.items()]
    return [
        "lengths: " + " ".join(str(_units(cost)) for cost in length_costs),
        *sorted(ending.line() for ending in (*endings, *more_endings)),
    ]


def _units(nats: float) -> int:
    return round(nats * UNITS_PER_NAT)


def _length_costs(weights: Mapping[Root, float]) -> Iterator[float]:
    """Of each length from 1, with that of choosing its letters."""
    total = sum(weights.values())
    shares: dict[int, float] = defaultdict(float)
    for root, weight in weights.items():
        shares[len(root.word)] += weight / total
    for length in range(1, LONGEST_LENGTH + 1):
        yield LETTER_COST * length - math.log(shares[length] + UNSEEN_LENGTH)


def _ending_chances(language: Language, weights: Mapping[Root, float]) -> dict[Root, float]:
    total = sum(weights.values())
    shares: dict[Root, float] = defaultdict(float)
    support: Counter[Root] = Counter()
    for root, weight in weights.items():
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
        in_harmony = ending._replace(flags=ending.flags - {ANY_HARMONY})
        chances[ending] = (shares.get(in_harmony, 0) + UNSEEN_LETTER) * SHARES[1]
    return chances


def _last_letters(language: Language) -> Iterator[Root]:
    """Any letter can end a root, with any harmony: iphonelar. Users' roots rely on these."""
    for letter in language.alphabet.letters:
        for word_class in ("noun", "name", "verb"):
            yield Root(letter, word_class, flags=frozenset({ANY_HARMONY}))
        can_soften = len(list(language.sounds.shapes(letter, frozenset({"soft"})))) > 1
        if can_soften:
            yield Root(letter, "noun", flags=frozenset({ANY_HARMONY, "soft"}))
