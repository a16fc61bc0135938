"""Turns claims into roots that make the stemmer honour them.

A claimant gets cheaper, which wins it its rarer forms too, but only as far as that takes no other
known word from its owner. Each form that it still loses is then listed whole.
"""

from __future__ import annotations

from collections.abc import Collection, Iterator

from snowball_rules.trainer.claims import Claims
from snowball_rules.trainer.rivals import Rivals
from snowball_rules.trainer.selection import NAMES
from yalin.grammar.language import Language
from yalin.grammar.roots import Root

WHOLE_FORM = "form"  # the class of a word that takes no suffix
MOST_DISCOUNT = 80
# Text puts an apostrophe after a name, so training sees few of its forms and prices it too high.
FAVOURED_COST = 95


def settle(
    language: Language, rivals: Rivals, claims: Claims, favoured: Collection[Root]
) -> Iterator[Root]:
    """The roots to add. Those in `favoured` get cheaper too, to beat the guesser."""
    discounts = _discounts(language, rivals, claims, favoured)
    for root, discount in discounts.items():
        yield root._replace(cost=root.cost - discount, only=rivals.spelling)
    end_cost = rivals.end_cost(WHOLE_FORM)
    for form, root in claims.owners.items():
        own = rivals.own_term(root)
        costs = {p: p.cost - discounts.get(p.root, 0) for p in rivals.readings(form)}
        least = min(costs.values())
        is_lost = any(rivals.term(parse) != own for parse in costs if costs[parse] == least)
        # The compiler marks a verb for sharing its spelling with any class but a name.
        shadows_verb = root.word_class in NAMES and any(
            rivals.term(parse) == (own.text, True) for parse in costs
        )
        if is_lost or shadows_verb:
            yield Root(
                form,
                WHOLE_FORM,
                max(least - end_cost - 1, 0),
                stem=own.text if own.text != form else "",
                root=root.root,
                verb_root=root.verb_root,
                only=rivals.spelling,
            )


def _discounts(
    language: Language, rivals: Rivals, claims: Claims, favoured: Collection[Root]
) -> dict[Root, int]:
    needed = dict.fromkeys(claims.contested, 0)
    needed |= {root: root.cost - FAVOURED_COST for root in favoured}
    allowed = dict.fromkeys(needed, MOST_DISCOUNT)
    for word in _words_at_stake(language, rivals, claims, needed):
        parses = rivals.readings(word)
        for parse in parses:
            if parse.root not in needed:
                continue
            margin = parse.cost - parses[0].cost
            if claims.owners.get(word) == parse.root:
                needed[parse.root] = max(needed[parse.root], margin + 1)
            elif rivals.term(parse) != rivals.term(parses[0]):
                allowed[parse.root] = min(allowed[parse.root], margin - 1)
    discounts = {root: min(need, allowed[root], root.cost) for root, need in needed.items()}
    return {root: discount for root, discount in discounts.items() if discount > 0}


def _words_at_stake(
    language: Language, rivals: Rivals, claims: Claims, cheapened: Collection[Root]
) -> Iterator[str]:
    """The known words and plain nouns that begin with one of the `cheapened` roots."""
    words = {*claims.shares, *claims.owners}
    for root in language.roots:
        words.add(rivals.spell(root.word))
        if claims.has_life(root):
            words.update(form for form, _ in rivals.plain_forms(root))
    starts = {shape for root in cheapened for shape in rivals.shapes(root)}
    return (word for word in words if any(word[: n + 1] in starts for n in range(len(word))))
