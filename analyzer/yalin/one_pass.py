"""The terms that several analyzers give a document, for those who build an index of layers."""

from __future__ import annotations

from array import array
from collections.abc import Iterable, Sequence
from itertools import islice
from typing import NamedTuple

from yalin.analyzer import Analyzer


class JoinedTerms(NamedTuple):
    """A text's `index_terms`, as one string."""

    text: str  # the first terms, each after the prefix, with spaces between them
    length: int  # how many those are
    seconds: list[tuple[int, str]]  # each second term, unprefixed, with the index of its first


class NumberedTerms(NamedTuple):
    """Several texts' `index_terms`, as numbers. A term gets the next number when it is new."""

    new_terms: list[str]
    numbers: array[int]  # of every text's terms in turn, second terms too
    ends: array[int]  # where each text's numbers end
    lengths: array[int]  # how many terms each text has, without its second terms


class TermJoiner:
    """Has a prefix for each analyzer. Threads can share it."""

    def __init__(self, analyzers: Iterable[Analyzer], prefixes: Iterable[str]) -> None:
        self._layers = list(zip(analyzers, prefixes, strict=True))

    def join(self, text: str) -> list[JoinedTerms]:
        return [_joined(analyzer, prefix, text) for analyzer, prefix in self._layers]


class TermNumberer:
    """Numbers each analyzer's terms from 0, and keeps the numbers from one call to the next."""

    def __init__(self, analyzers: Iterable[Analyzer]) -> None:
        self._layers: list[tuple[Analyzer, dict[str, int]]] = [(each, {}) for each in analyzers]

    def number(self, texts: Iterable[str]) -> list[NumberedTerms]:
        listed = list(texts)
        return [_numbered(analyzer, known, listed) for analyzer, known in self._layers]


def _joined(analyzer: Analyzer, prefix: str, text: str) -> JoinedTerms:
    firsts: list[str] = []
    seconds = []
    last_position = -1
    for term, position, _, _ in analyzer.index_tokens(text):
        if position == last_position:
            seconds.append((len(firsts) - 1, term))
        else:
            firsts.append(prefix + term)
        last_position = position
    return JoinedTerms(" ".join(firsts), len(firsts), seconds)


def _numbered(analyzer: Analyzer, known: dict[str, int], texts: Sequence[str]) -> NumberedTerms:
    known_before = len(known)
    numbers, ends, lengths = array("I"), array("I"), array("I")
    for text in texts:
        tokens = analyzer.index_tokens(text)
        numbers.extend(known.setdefault(token.term, len(known)) for token in tokens)
        ends.append(len(numbers))
        lengths.append(len({token.position for token in tokens}))
    return NumberedTerms(list(islice(known, known_before, None)), numbers, ends, lengths)
