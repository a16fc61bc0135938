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
_SPACE = re.compile(f"[ \t\n\r\f{MASK}]+")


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
        if not run or part.position != run[-1].position + 1:
            run = [part]
        elif _are_linked(run[-1], part, text, written):
            run = [*run[1 - _LONGEST_RUN :], part]
            yield from (run[first:] for first in range(len(run) - 1))
        else:
            # altısuyu is no compound, and yet yeraltısuyu is.
            if len(run) > 1 and _is_compound(longest := [*run[-2:], part], text, written):
                yield longest
            run = [part]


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
    if not _SPACE.search(text, first.end, second.start):
        return True
    if any(len(term) == 1 or term[0] in digits for term in (first.terms[0], second.terms[0])):
        return True
    has_punctuation = not _SPACE.fullmatch(text, first.end, second.start)
    return not has_punctuation and _is_compound([first, second], text, written)


def _is_compound(parts: Sequence[Part], text: str, written: Analyzer) -> bool:
    """Whether these, written together, would be split before the last again."""
    *earlier, last = (text[part.start : part.end] for part in parts)
    head = "".join(earlier)
    return any(start == len(head) for start, _ in written.spans(head + last))
