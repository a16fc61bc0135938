"""Why a word gets its stem: the suffixes taken off, and the readings that lost."""

from __future__ import annotations

from functools import cache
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
from yalin.options import check_options
from yalin.runtime.engine import PythonEngine
from yalin.runtime.stripper import Candidate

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


def explain(word: str, **options: Any) -> Explanation:
    """The stem that `Stemmer(**options)` gives `word`, and the readings that it chose from."""
    checked = check_options(("stem", "root"), **options)
    model = checked.model()
    engine = PythonEngine(model, checked.settings(model))
    stem = engine.term(word)
    reader = engine.reader
    bare, strippable = reader.stemmable(word)
    readings = [Reading(stem, stem, "fixed", 0, bare, ())] if bare in reader.fixed else []
    if strippable and reader.stripper:
        bare = reader.squeezed(bare)
        distinct: dict[tuple[str, str, int], Candidate] = {}
        for found in sorted(reader.stripper.candidates(bare), key=lambda found: found.cost):
            distinct.setdefault((found.stem, found.root, found.cut), found)
        guesses = [found for found in distinct.values() if found.source == "guess"]
        readings += (
            _reading(bare, found, checked.language)
            for found in distinct.values()
            if found not in guesses[MOST_GUESSES:]
        )
    return Explanation(word, stem, tuple(readings))


def _reading(word: str, found: Candidate, code: str) -> Reading:
    base, suffixes = word[: found.cut], _suffixes(word, found, code)
    return Reading(found.stem, found.root, found.source, found.cost, base, suffixes)


def _suffixes(word: str, found: Candidate, code: str) -> tuple[tuple[str, str], ...]:
    """The model knows where the suffixes begin, and the rules know their names."""
    if found.cut == len(word):
        return ()
    language, before, rest = packaged(code), word[: found.cut], word[found.cut :]
    plain = language.alphabet.plain
    if found.source == "lexicon":
        roots = _families(code).get(plain(found.root), [])
    elif found.source == "compound":
        roots = [
            root for root in _seconds(code) if plain(found.root).endswith(plain(root.root_term))
        ]
    else:
        roots = _endings(code)
    parser = _parser(code)
    parses = [
        (root.cost + path.cost, path.steps)
        for root in roots
        for written, node in parser.graph.starts(root)
        if plain(before).endswith(plain(written))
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
def _parser(code: str) -> Parser:
    return Parser(Graph(packaged(code), INFORMAL), ())


@cache
def _families(code: str) -> dict[str, list[Root]]:
    """All the stemmer's roots, by their term at depth "root"."""
    language = packaged(code)
    families: dict[str, list[Root]] = {}
    for root in lexicon_roots(language, _compounds(code), preferred_roots(language)):
        families.setdefault(language.alphabet.plain(root.root_term), []).append(root)
    return families


def _seconds(code: str) -> list[Root]:
    return [root for root, _ in _compounds(code).seconds]


@cache
def _endings(code: str) -> list[Root]:
    return read_guesser(packaged(code), "bare").endings
