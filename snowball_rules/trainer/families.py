"""Links each listed word to the stem and the root that it is made from."""

from __future__ import annotations

from typing import NamedTuple

from yalin.grammar.graph import Graph
from yalin.grammar.language import Language
from yalin.grammar.machines import LISTED, Transition
from yalin.grammar.parser import Parse, Parser
from yalin.grammar.roots import Root

VOICE = {"Caus", "Pass"}
MANNER = "Manner"
VERBAL_NOUN = {"Vn", MANNER}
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


class _Link(NamedTuple):
    word: str
    is_verb: bool


def _stem_of(root: Root) -> _Link:
    return _Link(root.stem_term, root.verb_stem or root.word_class == "verb")


def _root_of(root: Root) -> _Link:
    return _Link(root.root, root.verb_root) if root.root else _stem_of(root)


def makes_verb(transition: Transition) -> bool:
    return transition.tag in VOICE or transition.target == "derived-verb"


def is_manner_noun(tags: tuple[str, ...]) -> bool:
    """Whether these suffixes make a verb, in any voice, a noun in -Iş: aç-ıl-ış."""
    return tags[-1:] == (MANNER,) and VOICE.issuperset(tags[:-1])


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
            has_stem, has_root = stem.word != root.word, deepest.word != stem.word
            self._linked[root] = root._replace(
                stem=stem.word if has_stem else "",
                root=deepest.word if has_root else "",
                verb_stem=has_stem and stem.is_verb,
                verb_root=has_root and deepest.is_verb,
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

    def _stem_and_root(self, root: Root) -> tuple[_Link, _Link]:
        if root.root or root.word in self._corrections.whole:
            return _stem_of(root), _root_of(root)
        itself = _Link(root.word, root.word_class == "verb")
        is_own_stem = root.word in self._corrections.own_stem
        if root.stem:
            base = self._named_base(root)
            deepest = _root_of(self.linked(base) if base else root)
            return itself if is_own_stem else _stem_of(root), deepest
        parse = self._making(root)
        if parse is None:
            return itself, itself
        base = self.linked(parse.root)
        steps = [step.transition for step in parse.path.steps]
        # A listed noun in -Iş has a meaning of its own (satış); one in -mA seldom has.
        is_derived = any(step.derives for step in steps) or steps[-1].tag == MANNER
        return itself if is_derived or is_own_stem else _stem_of(base), _root_of(base)

    def _named_base(self, root: Root) -> Root | None:
        """The entry that `root.stem` names, of the root's own class if there is one."""
        parses = self._parser.parses(self._alphabet.plain(root.stem))
        wanted = "verb" if root.verb_stem else root.word_class
        bases = (p.root for p in parses if p.root.word == root.stem and p.root != root)
        return min(bases, key=lambda base: (base.word_class != wanted, base.cost), default=None)

    def _making(self, root: Root) -> Parse | None:
        """The reading that makes the root from another."""
        if root.word_class not in {*NOMINAL, "verb"}:
            return None
        makings = (
            parse
            for parse in self._readings(root)
            if (self._is_made(root, parse) or _is_inflected(root, parse))
            and self._is_likely(root, parse)
        )
        return min(makings, key=lambda parse: _rank(root, parse), default=None)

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
    inflection_cost = parse.cost if _is_inflected(root, parse) else 0
    return inflection_cost, -len(parse.written), unproductive, parse.cost


def _is_inflected(root: Root, parse: Parse) -> bool:
    tags = tuple(step.transition.tag for step in parse.path.steps)
    if root.word_class == "num":
        return tags in (("Ord",), ("Dist",))
    return (
        root.word_class not in ("noun", "verb")
        and parse.root.word_class != "verb"
        and tags in ADVERB_ENDINGS
    )
