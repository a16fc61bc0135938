"""Why a word gets its stem: the suffixes taken off, and the readings that lost."""

from __future__ import annotations

from functools import cache, lru_cache
from typing import Any, NamedTuple

from yalin.grammar.compounds import Compounds
from yalin.grammar.graph import Graph
from yalin.grammar.guessers import read_guesser
from yalin.grammar.language import packaged
from yalin.grammar.lexicon import lexicon_roots
from yalin.grammar.machines import INFORMAL
from yalin.grammar.parser import Parser
from yalin.grammar.preferences import preferred_roots
from yalin.grammar.roots import Root
from yalin.options import Options, check_options
from yalin.runtime.engine import PythonEngine
from yalin.runtime.stripper import Stripper

MOST_GUESSES = 2


class Reading(NamedTuple):
    stem: str
    root: str
    source: str  # lexicon, compound, guess, user (your roots) or fixed (protected, overridden)
    cost: int  # in tenths of a nat; the lowest wins
    base: str  # the letters before the suffixes
    suffixes: tuple[tuple[str, str], ...]  # as written, and their tags


class Explanation(NamedTuple):
    word: str
    stem: str
    readings: tuple[Reading, ...]  # the winner first


class PartTerms(NamedTuple):
    """The terms of one part of a word."""

    part: str  # as it is written
    term: str
    second: str  # a document's second term, or nothing
    source: str  # of the second term: letters, alternative or guess
    query: str  # the one that a query asks for


def explain_terms(text: str, **options: Any) -> list[PartTerms]:
    """What `Analyzer(stopwords=False, **options)` makes of each part, in a document and a query."""
    checked = check_options(("surface", "whole", "stem", "root"), **{"fold": True, **options})
    return [
        PartTerms(text[part.start : part.end], part.term, *part.second or ("", ""), part.query_term)
        for part in _engine(checked, splits=True).parts_of_text(text)
    ]


def explain(word: str, **options: Any) -> Explanation:
    """The stem that `Stemmer(**options)` gives `word`, and the readings that it chose from."""
    checked = check_options(("stem", "root"), **options)
    engine = _engine(checked, splits=False)
    stem = engine.term(word)
    reader = engine.reader
    bare, strippable = reader.stemmable(word)
    readings = [Reading(stem, stem, "fixed", 0, bare, ())] if bare in reader.fixed else []
    if strippable and reader.stripper:
        bare = reader.squeezed(bare)
        readings += (
            found._replace(suffixes=_suffixes(bare, found, checked.language))
            for found in _readings(bare, reader.stripper)
        )
    return Explanation(word, stem, tuple(readings))


@lru_cache(maxsize=8)
def _engine(options: Options, splits: bool) -> PythonEngine:
    model = options.model()
    return PythonEngine(model, options.settings(model, splits))


def _readings(word: str, stripper: Stripper) -> list[Reading]:
    """The distinct ones, cheapest first, with only the best guesses and with no suffixes yet."""
    distinct: dict[tuple[str, str, int], Reading] = {}
    for cost, source, cut, to_stem, to_root, _ in sorted(
        stripper.candidates(word), key=lambda found: found.cost
    ):
        stem, root = stripper.edited(word, cut, to_stem), stripper.edited(word, cut, to_root)
        distinct.setdefault((stem, root, cut), Reading(stem, root, source, cost, word[:cut], ()))
    guesses = [found for found in distinct.values() if found.source == "guess"]
    return [found for found in distinct.values() if found not in guesses[MOST_GUESSES:]]


def _suffixes(word: str, found: Reading, code: str) -> tuple[tuple[str, str], ...]:
    """The model knows where the suffixes begin, and the rules know their names."""
    if not (rest := word[len(found.base) :]):
        return ()
    plain = packaged(code).alphabet.plain
    before = plain(found.base)
    if found.source == "lexicon":
        family = _families(code).get(plain(found.root), [])
        parser = Parser(_graph(code), family)
    else:
        parser = _seconds(code) if found.source == "compound" else _endings(code)
    parses = [
        (root.cost + path.cost, path.steps)
        for start in range(len(before))
        for root, _, node in parser.shapes_spelt(before[start:])
        if found.source != "compound" or plain(found.root).endswith(plain(root.root_term))
        for path in parser.paths(node, rest)
    ]
    if not parses:  # an earlier edition may know a suffix that today's rules do not
        return ((rest, "?"),)
    _, steps = min(parses, key=lambda parse: parse[0])
    return tuple((step.written, step.transition.tag) for step in steps if step.written)


@cache
def _compounds(code: str) -> Compounds:
    return Compounds(packaged(code))


@cache
def _graph(code: str) -> Graph:
    return Graph(packaged(code), INFORMAL)


@cache
def _families(code: str) -> dict[str, list[Root]]:
    """All the stemmer's roots, by their term at depth "root"."""
    language = packaged(code)
    families: dict[str, list[Root]] = {}
    for root in lexicon_roots(language, _compounds(code), preferred_roots(language)):
        families.setdefault(language.alphabet.plain(root.root_term), []).append(root)
    return families


@cache
def _seconds(code: str) -> Parser:
    return Parser(_graph(code), (root for root, _ in _compounds(code).seconds))


@cache
def _endings(code: str) -> Parser:
    return Parser(_graph(code), read_guesser(packaged(code), "bare").endings)
