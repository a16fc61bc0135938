"""Links each listed word to the stem and the root that it is made from."""

from __future__ import annotations

from yalin.grammar.graph import Graph
from yalin.grammar.language import Language
from yalin.grammar.machines import LISTED, Transition
from yalin.grammar.parser import Parse, Parser
from yalin.grammar.roots import Root

VOICE = {"Caus", "Pass"}
VERBAL_NOUN = {"Vn", "Manner"}
# Inflections that a derivation can be built on: bil-in-mez-lik.
INNER = {*VOICE, *VERBAL_NOUN, "Neg", "Able", "NarrPart", "AorPart", "PresPart", "Ord"}
# Dictionaries list many inflected nouns as adverbs: tarafından, hızla, akşamları.
ADVERB_ENDINGS = {
    *((owner, case) for owner in ("P3sg", "P3pl") for case in ("Dat", "Loc", "Abl", "Ins", "Equ")),
    *((case,) for case in ("Loc", "Abl", "Ins", "Cond", "P3pl")),
    ("Pl", "Loc"),
}
NOMINAL = {"noun", "adj", "adv", "num", "postp", "conj"}
BASES = {"noun", "adj", "adv", "num", "verb", "pron"}
# A base this much rarer than the word (in tenths of a nat) is more likely a look-alike.
RARER_BASE = 35
# How much cheaper a corrected word is made than the reading that the correction rules out.
MARGIN = 20


def makes_verb(transition: Transition) -> bool:
    return transition.tag in VOICE or transition.target == "derived-verb"


def link(language: Language, roots: list[Root]) -> list[Root]:
    families = _Families(language, roots)
    return [families.protected(families.linked(root)) for root in roots]


class _Families:
    def __init__(self, language: Language, roots: list[Root]) -> None:
        self._alphabet = language.alphabet
        self._corrections = language.corrections
        bases = (root for root in roots if root.word_class in BASES)
        self._parser = Parser(Graph(language, LISTED), bases)
        self._linked: dict[Root, Root] = {}
        self._cheapest: dict[tuple[str, bool], int] = {}
        for root in roots:
            key = root.word, root.word_class == "verb"
            self._cheapest[key] = min(root.cost, self._cheapest.get(key, root.cost))

    def linked(self, root: Root) -> Root:
        if root not in self._linked:
            self._linked[root] = root  # in case a correction leads round in a circle
            stem, deepest = self._stem_and_root(root)
            self._linked[root] = root._replace(
                stem=stem if stem != root.word else "", root=deepest if deepest != stem else ""
            )
        return self._linked[root]

    def protected(self, root: Root) -> Root:
        """A word that the corrections keep whole must beat its own parts."""
        if root.word not in self._corrections.whole | self._corrections.own_stem:
            return root
        rivals = (
            parse.cost - (self._parser.graph.end_cost(parse.path.end) or 0) - MARGIN
            for parse in self._readings(root)
            if self._is_made(root, parse)
            and not any(step.transition.use == LISTED for step in parse.path.steps)
        )
        return root._replace(cost=min([root.cost, *rivals]))

    def _stem_and_root(self, root: Root) -> tuple[str, str]:
        if root.root or root.word in self._corrections.whole:
            return root.stem_term, root.root_term
        if root.stem:
            named = self._parser.parses(self._alphabet.plain(root.stem))
            bases = (p.root for p in named if p.root.word == root.stem and p.root != root)
            base = min(bases, key=lambda b: (b.word_class != root.word_class, b.cost), default=None)
            stem = root.word if root.word in self._corrections.own_stem else root.stem
            return stem, self.linked(base).root_term if base else root.stem
        makings = [
            parse
            for parse in (self._readings(root) if root.word_class in {*NOMINAL, "verb"} else ())
            if (self._is_made(root, parse) or _is_inflected(root, parse))
            and self._is_likely(root, parse)
        ]
        if not makings:
            return root.word, root.word
        parse = min(makings, key=lambda parse: _rank(root, parse))
        base = self.linked(parse.root)
        derived = any(step.transition.derives for step in parse.path.steps)
        own = derived or root.word in self._corrections.own_stem
        return root.word if own else base.stem_term, base.root_term

    def _readings(self, root: Root) -> list[Parse]:
        parses = self._parser.parses(self._alphabet.plain(root.word))
        return [parse for parse in parses if any(step.written for step in parse.path.steps)]

    def _is_made(self, root: Root, parse: Parse) -> bool:
        """Whether the reading makes a word of the root's sort, by derivation or voice."""
        steps = [step.transition for step in parse.path.steps]
        return (
            makes_verb(steps[-1]) == (root.word_class == "verb")
            and (steps[-1].derives or steps[-1].tag in VOICE | VERBAL_NOUN)
            and all(step.derives or step.tag in INNER for step in steps)
        )

    def _is_likely(self, root: Root, parse: Parse) -> bool:
        last = parse.path.steps[-1]
        if parse.root.word in self._corrections.whole or (
            last.transition.tag == "Caus" and len(last.written) > 1
        ):
            return True
        own_cost = self._cheapest[root.word, root.word_class == "verb"]
        base_cost = self._cheapest[parse.root.word, parse.root.word_class == "verb"]
        return base_cost - own_cost <= RARER_BASE


def _rank(root: Root, parse: Parse) -> tuple[int, int, bool, int]:
    """Of derivations, the one with the longest base, so that a correction to it is passed on."""
    unproductive = parse.path.steps[-1].transition.use == LISTED
    return _is_inflected(root, parse) * parse.cost, -len(parse.written), unproductive, parse.cost


def _is_inflected(root: Root, parse: Parse) -> bool:
    tags = tuple(step.transition.tag for step in parse.path.steps)
    if root.word_class == "num":
        return tags in (("Ord",), ("Dist",))
    return (
        root.word_class not in ("noun", "verb")
        and parse.root.word_class != "verb"
        and tags in ADVERB_ENDINGS
    )
