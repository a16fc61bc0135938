"""Azerbaijani roots: the core list, and the words whose inflected forms are found on the web."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path

from snowball_rules.trainer import training
from snowball_rules.trainer.turkic import sources
from snowball_rules.trainer.turkic.core import Derived, regular
from yalin.grammar.graph import Graph
from yalin.grammar.language import Language
from yalin.grammar.parser import Parser
from yalin.grammar.roots import Root

SOURCE = Path("/usr/share/tesseract-ocr/5/tessdata/aze.traineddata")
LICENCE: list[str] = []
# How much a verb counts among unlisted roots, beside a noun. Nearly every verb is listed.
UNLISTED_VERBS = 0.03

# Forms that show a word to be of a class, by their tags.
VERB_FORMS = ("Inf", "Inf Dat", "Perf", "Prog", "Fut", "ByDoing", "Vn P3sg", "PastPart P3sg")
CASE_FORMS = ("Gen", "Dat", "Loc", "Abl")
VOWEL_FORMS = ("Gen", "Dat", "Acc", "P3sg Gen", "P3sg Dat", "P3sg Loc", "P1pl")
NOUN_FORMS = (*CASE_FORMS, "Acc", "Pl", "P3sg", "Pl Gen", "Pl P3sg", "P3sg Gen", "P3sg Loc")

# How many of those forms a root needs.
LEAST_FOR_VERB, LEAST_FOR_NAME, LEAST_FOR_AMBIGUOUS_NAME, LEAST_FOR_UNLISTED_NOUN = 2, 1, 2, 4
# A form's share of running text, if it was met in one casing. Commoner ones are met in more.
RAREST_SHARE = 1e-6
# A root must explain about a third of one rare form.
LEAST_SEEN = 0.005
# No dictionary word that is a form of a core word this common is kept: olan, onun.
COMMON_COST = 70
# The most that a name from the lists of people and places costs.
KNOWN_NAME_COST = 120
_NO_ROOT = re.compile(r"(l[aəe]r[ıi]?|(.)\2\2)$")
_SURE_SUFFIX = re.compile(r"(d[aəe]n?|l[aəe]r.{0,5}|[ıiuü]n[ıiuüaəe]|[sn][ıiuü]n?|d[ıiuü]r)$")
_ADJECTIVE_ENDINGS = ("lı", "li", "lu", "lü", "sız", "siz", "suz", "süz", "vi", "ici", "ıcı")


def derive(language: Language, core: list[Root], source: Path) -> Derived:
    language.costs = {}  # what this run writes must not depend on the last
    web = _WebWords(language, sources.tesseract_words(source))
    origins = dict.fromkeys([*core, *_dictionary_roots(web, core)], "dictionary")
    known_names = set(_known_names(web, list(origins)))
    origins |= dict.fromkeys(sorted(known_names), "name")
    origins |= dict.fromkeys(_unlisted_roots(web, list(origins)), "name")
    origins = {
        root: origins.get(root, "dictionary") for root in language.corrections.apply(origins)
    }
    bare_names = set(_bare_names(web, list(origins)))
    origins |= dict.fromkeys(sorted(bare_names), "corpus")
    shares = {word: RAREST_SHARE * casings**3 for word, casings in sorted(web.casings.items())}
    learned = training.learn(language, origins, shares)
    trusted = {*core, *known_names}
    roots = [
        priced._replace(cost=min(root.cost, priced.cost)) if root in trusted else priced
        for root, priced in zip(origins, learned.roots, strict=True)
        if root in trusted or (root not in bare_names and learned.seen[priced] >= LEAST_SEEN)
    ]
    return Derived(roots, learned.suffix_costs, sorted(bare_names))


class _WebWords:
    def __init__(self, language: Language, written: Iterable[str]) -> None:
        self.language = language
        self.graph = Graph(language)
        self.casings: Counter[str] = Counter()
        self.in_lower_case: set[str] = set()
        self._capitals = str.maketrans(language.alphabet.lower)
        for word in written:
            lower = self.lower(word)
            if language.alphabet.spells(lower):
                self.casings[lower] += 1
                if word == lower:
                    self.in_lower_case.add(lower)

    def lower(self, word: str) -> str:
        return word.translate(self._capitals).lower()

    def found(self, root: Root, forms: Iterable[str]) -> set[str]:
        """Those of the root's forms that were met."""
        return {
            word for tags in forms for word in self._inflected(root, tags) if self.casings[word]
        }

    def _inflected(self, root: Root, tags: str) -> Iterator[str]:
        graph = self.graph
        words = list(graph.starts(root))
        for tag in tags.split():
            words = [
                (word + step.written, step.target)
                for word, node in words
                for step in graph.steps(node)
                if step.transition.tag == tag
            ]
        return (word for word, node in words if graph.end_cost(node) is not None)

    def noun(self, word: str, word_class: str) -> Root:
        """With the irregularities that its forms show."""
        plain = Root(word, word_class)
        ends_in_vowel = word[-1] in self.language.sounds.harmony_of
        if len(word) > 3 and word[-2] == word[-1] and not ends_in_vowel:
            return plain._replace(flags=frozenset({"single"}))
        if not word.endswith(("k", "q")):
            return plain
        soft = plain._replace(flags=frozenset({"soft"}))
        as_soft, as_hard = (len(self.found(root, VOWEL_FORMS)) for root in (soft, plain))
        if as_soft == as_hard:
            return regular(self.language, plain)
        return soft if as_soft > as_hard else plain


def _dictionary_roots(web: _WebWords, core: list[Root]) -> Iterator[Root]:
    language = web.language
    in_core = {(root.word, root.word_class == "verb") for root in core}
    core_words = {root.word for root in core}
    common = Parser(web.graph, (root for root in core if root.cost <= COMMON_COST))
    any_core = Parser(web.graph, core)
    for word in sorted(set(sources.nltkaz_words())):
        # The core list has the words of two letters that matter.
        if len(word) < 3 or not language.alphabet.spells(word):
            continue
        verb = regular(language, Root(word, "verb"))
        is_verb = len(web.found(verb, VERB_FORMS)) >= LEAST_FOR_VERB
        if is_verb and (word, True) not in in_core:
            yield verb
        if (word, False) in in_core or _is_inflected(common, word):
            continue
        noun = web.noun(word, "adj" if word.endswith(_ADJECTIVE_ENDINGS) else "noun")
        if is_verb or word in core_words or _is_inflected(any_core, word):
            # Its other forms are also those of the other word: yazın, yaza.
            is_noun = len(web.found(noun, ("Pl Gen", "Loc", "Abl", "P3sg Loc"))) > 1
        else:
            is_noun = bool(web.casings[word] or web.found(noun, NOUN_FORMS))
        if is_noun:
            yield noun


def _is_inflected(parser: Parser, word: str) -> bool:
    """Whether it is a form of a verb or pronoun, or ends in a suffix that few roots end in."""
    for parse in parser.parses(word):
        steps = [step.transition for step in parse.path.steps]
        if steps and not any(step.derives for step in steps):
            is_nominal = parse.root.word_class in ("noun", "adj", "adv", "num", "name", "postp")
            if not is_nominal or steps[-1].tag in ("Pl", "Loc", "Abl", "Equ", "Ord", "AsIf"):
                return True
    return False


def _known_names(web: _WebWords, listed: list[Root]) -> Iterator[Root]:
    """One that is also a form of a listed word (Yaşar, Sevin) is left to that word."""
    parser = Parser(web.graph, listed)
    for word in {web.lower(name) for name in sources.azerbaijani_names()}:
        if web.language.alphabet.spells(word) and not any(parser.parses(word)):
            yield web.noun(word, "name")._replace(cost=KNOWN_NAME_COST)


def _unlisted_roots(web: _WebWords, listed: list[Root]) -> Iterator[Root]:
    """Names and new words, known by their forms. Folding finds those that only lack letters."""
    folded = web.language.alphabet.folded
    parser = Parser(web.graph, listed, folded)
    explained = {root.word for root in listed}

    def has_reading(word: str) -> bool:
        return any(parser.parses(folded(word)))

    for word in sorted(web.casings, key=lambda word: (len(word), word)):
        if len(word) < 3 or word in explained or _NO_ROOT.search(word):
            continue
        is_name = word not in web.in_lower_case
        root = web.noun(word, "name" if is_name else "noun")
        forms = web.found(root, CASE_FORMS if is_name else NOUN_FORMS)
        least = LEAST_FOR_NAME if is_name else LEAST_FOR_UNLISTED_NOUN
        if forms and has_reading(word):
            least = max(least, LEAST_FOR_AMBIGUOUS_NAME)
        if len(forms) >= least and sum(not has_reading(form) for form in forms) >= least:
            explained |= web.found(root, (*NOUN_FORMS, "P1pl"))
            yield root


def _bare_names(web: _WebWords, listed: list[Root]) -> Iterator[Root]:
    """Names met with no suffix. Many are misprints, so they only show what names look like."""
    folded = web.language.alphabet.folded
    parser = Parser(web.graph, listed, folded)
    for word in web.casings:
        if word in web.in_lower_case or len(word) < 4 or _SURE_SUFFIX.search(word):
            continue
        has_shorter = any(web.casings[word[:-cut]] for cut in (1, 2, 3) if len(word) - cut > 3)
        if not has_shorter and not any(parser.parses(folded(word))):
            yield Root(word, "name")
