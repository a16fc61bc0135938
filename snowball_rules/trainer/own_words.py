"""Words that the grammar reads as inflected, and that a search must keep apart from their base."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Mapping

from snowball_rules.trainer.families import VOICE
from snowball_rules.trainer.rivals import Rivals, tags
from snowball_rules.trainer.settling import WHOLE_FORM
from yalin.grammar.compounds import Compounds
from yalin.grammar.language import Language
from yalin.grammar.roots import Root
from yalin.grammar.sounds import ANY_HARMONY

NEGATIVE_AORIST = ("Neg", "Aor")
# A verb's -mAz is seldom an adjective if it is this common, or if people say "I do not" of the verb
# this often for each "it does not".
COMMON_VERB_FORM, MOST_PERSONAL = 2e-5, 0.3
RAREST_VERB_COST, RAREST_VOICED_COST = 120, 100
# How much a word of its own undercuts the reading that makes it, so that its forms follow it.
MARGIN = 30
# "Your X" and "to your X" have at most this much of the share of all the forms of X.
MOST_YOURS = 0.1
_YOURS = (("P2sg",), ("P2sg", "Dat"))


def ordinals(rivals: Rivals, language: Language) -> Iterator[Root]:
    """The third person is not three persons. The stem stays the number, as treebanks have it."""
    for number in language.roots:
        if number.word_class == "num" and not number.stem:
            for word in rivals.forms_with(number, ("Ord",)):
                cost = rivals.readings(word)[0].cost - MARGIN - rivals.end_cost("adj")
                yield Root(word, "adj", cost, root=number.word, only="search")


def negative_adjectives(
    rivals: Rivals, language: Language, shares: Mapping[str, float]
) -> Iterator[Root]:
    """Whoever wants yapışmaz (non-stick) does not want yapıştı (it stuck)."""
    for verb in language.roots:
        if verb.word_class != "verb" or verb.cost > RAREST_VERB_COST:
            continue
        personal = (
            shares.get(form, 0)
            for person in ("A1sg", "A2sg", "A1pl")
            for form in rivals.forms_with(verb, (*NEGATIVE_AORIST, person))
        )
        # A passive or a causative is said of things: kırılmaz, sızdırmaz.
        uses_of_people = dict.fromkeys(
            rivals.forms_with(verb, NEGATIVE_AORIST), 0 if verb.stem else sum(personal)
        )
        for voice in VOICE if not verb.stem and verb.cost <= RAREST_VOICED_COST else ():
            uses_of_people |= dict.fromkeys(rivals.forms_with(verb, (voice, *NEGATIVE_AORIST)), 0)
        for word, said_of_people in uses_of_people.items():
            share, best = shares.get(word, 0), rivals.readings(word)[0]
            is_adjective = share < COMMON_VERB_FORM and said_of_people <= MOST_PERSONAL * share
            if is_adjective and rivals.term(best).is_verb:
                deepest = best.root.root_term
                is_verb = best.root.verb_root or not best.root.root
                form = Root(word, WHOLE_FORM, best.cost - 1, root=deepest, verb_root=is_verb)
                yield form._replace(only="search")


def chance_forms(folded: Rivals, shares: Mapping[str, float]) -> Iterator[Root]:
    """Words such as korona, "to your choir", which is far too common beside koro to mean that."""
    winners = {
        word: parses[0] for word in shares if (parses := folded.readings(folded.spell(word)))
    }
    families: dict[str, float] = defaultdict(float)
    for word, winner in winners.items():
        families[folded.term(winner).text] += shares[word]
    for word, winner in winners.items():
        family = families[folded.term(winner).text]
        # After a high vowel the n may be that of a possessive which the root holds: gözaltına.
        is_spelt_so = word.startswith(winner.written) and winner.written[-1] not in "ıiuü"
        if is_spelt_so and tags(winner) in _YOURS and shares[word] > MOST_YOURS * family:
            yield Root(word, "name", winner.cost - folded.end_cost("name") - 1)


def unsplit_loans(compounds: Compounds, folded: Rivals) -> Iterator[Root]:
    """The end of a foreign compound is no word, and its suffix may make it one: wifili, fili."""
    for root in compounds.roots:
        split = compounds.split_of(root)
        for word in folded.forms_with(root, ("With",)) if ANY_HARMONY in root.flags else ():
            ends = folded.readings(word[split:])
            if split and ends and folded.term(ends[0]).text != word[split:]:
                yield Root(
                    word, "adj", folded.readings(word)[0].cost - MARGIN - folded.end_cost("adj")
                )
