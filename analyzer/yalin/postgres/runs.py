"""Lexemes for two or three neighbours that can be typed as one word: compounds, codes and dates.

A vector forgets positions in a long text, but never a lexeme. So a run proves, anywhere, that its
parts stand side by side. plugins/postgres/lexemes.c must agree with this file.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import groupby, product
from operator import attrgetter
from string import digits
from typing import NamedTuple

from yalin.analyzer import Analyzer
from yalin.postgres.markup import MASK
from yalin.runtime.interface import Token

_LONGEST_RUN = 3
_JOINER = " "
_SPACE = re.compile(f"[ \t\n\r\f{MASK}]")


class Part(NamedTuple):
    position: int
    start: int
    end: int
    terms: list[str]


@lru_cache(maxsize=16)
def written_analyzer(analyzer: Analyzer) -> Analyzer:
    """Gives the same parts as they are written, and has no stop words."""
    return Analyzer(**{**analyzer.options, "depth": "surface", "stopwords": False, "prefix": 0})


def find_runs(text: str, tokens: Iterable[Token], analyzer: Analyzer) -> Iterator[list[Part]]:
    written = written_analyzer(analyzer)
    run: list[Part] = []
    for place, stacked in groupby(tokens, attrgetter("position", "start", "end")):
        part = Part(*place, terms=[token.term for token in stacked])
        is_linked = run and _are_linked(run[-1], part, text, written)
        run = [*run[1 - _LONGEST_RUN :], part] if is_linked else [part]
        yield from (run[first:] for first in range(len(run) - 1))


def run_lexemes(run: Sequence[Part]) -> Iterator[str]:
    return map(_JOINER.join, product(*(part.terms for part in run)))


def runs_of_word(terms: Sequence[str]) -> list[str]:
    """The runs that a document has if it holds these terms as one word."""
    firsts = range(max(1, len(terms) - _LONGEST_RUN + 1))
    return [_JOINER.join(terms[first : first + _LONGEST_RUN]) for first in firsts]


def written_run(forms: Iterable[str]) -> str:
    """The parts written together, so that haftas starts hafta sonu. Two numbers stay apart."""
    run = ""
    for form in forms:
        run += _JOINER + form if run and run[-1] in digits and form[0] in digits else form
    return run


def _are_linked(first: Part, second: Part, text: str, written: Analyzer) -> bool:
    if second.position != first.position + 1:
        return False
    if not _SPACE.search(text, first.end, second.start):
        return True
    if any(len(term) == 1 or term[0] in digits for term in (first.terms[0], second.terms[0])):
        return True
    # Two words that would be split between them again, if they were written together.
    joined = text[first.start : first.end] + text[second.start : second.end]
    return any(start == first.end - first.start for start, _ in written.spans(joined))
