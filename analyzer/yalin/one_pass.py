"""The terms that several analyzers give a document, for those who build an index of layers.

The C runtime reads a text once for all of them, and makes no Python object for a word.
`PythonPass` gives the same results.
"""

from __future__ import annotations

from array import array
from collections.abc import Iterable, Sequence
from itertools import islice
from typing import NamedTuple

from yalin.analyzer import Analyzer
from yalin.options import check_options
from yalin.runtime import RUNTIME
from yalin.runtime.interface import Pass, PassLayer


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
        self._pass = _open_pass(list(analyzers), list(prefixes), numbers_terms=False)

    def join(self, text: str) -> list[JoinedTerms]:
        return list(map(JoinedTerms._make, self._pass.join(text)))


class TermNumberer:
    """Numbers each analyzer's terms from 0, and keeps the numbers from one call to the next.

    It serves one thread.
    """

    def __init__(self, analyzers: Iterable[Analyzer]) -> None:
        listed = list(analyzers)
        self._pass = _open_pass(listed, [""] * len(listed), numbers_terms=True)

    def number(self, texts: Iterable[str]) -> list[NumberedTerms]:
        return [
            NumberedTerms(new_terms, array("I", numbers), array("I", ends), array("I", lengths))
            for new_terms, numbers, ends, lengths in self._pass.number(texts)
        ]


class PythonPass:
    def __init__(self, analyzers: Sequence[Analyzer], prefixes: Sequence[str]) -> None:
        self._layers = [_Layer(*each) for each in zip(analyzers, prefixes, strict=True)]

    def join(self, text: str, /) -> list[tuple[str, int, list[tuple[int, str]]]]:
        return [layer.joined(text) for layer in self._layers]

    def number(self, texts: Iterable[str], /) -> list[tuple[list[str], bytes, bytes, bytes]]:
        listed = list(texts)
        return [layer.numbered(listed) for layer in self._layers]


class _Layer:
    def __init__(self, analyzer: Analyzer, prefix: str) -> None:
        self._analyzer = analyzer
        self._prefix = prefix
        self._numbers: dict[str, int] = {}
        self._reported = 0

    def joined(self, text: str) -> JoinedTerms:
        firsts: list[str] = []
        seconds = []
        last_position = -1
        for term, position, _, _ in self._analyzer.index_tokens(text):
            if position == last_position:
                seconds.append((len(firsts) - 1, term))
            else:
                firsts.append(self._prefix + term)
            last_position = position
        return JoinedTerms(" ".join(firsts), len(firsts), seconds)

    def numbered(self, texts: Sequence[str]) -> tuple[list[str], bytes, bytes, bytes]:
        known = self._numbers
        numbers, ends, lengths = array("I"), array("I"), array("I")
        for text in texts:
            tokens = self._analyzer.index_tokens(text)
            numbers.extend(known.setdefault(token.term, len(known)) for token in tokens)
            ends.append(len(numbers))
            lengths.append(len({token.position for token in tokens}))
        new_terms = list(islice(known, self._reported, None))
        self._reported = len(known)
        return new_terms, numbers.tobytes(), ends.tobytes(), lengths.tobytes()


def _open_pass(analyzers: list[Analyzer], prefixes: list[str], numbers_terms: bool) -> Pass:
    # Models differ in where a word ends, and a subclass may have terms of its own.
    models = {(analyzer.language, analyzer.edition) for analyzer in analyzers}
    if RUNTIME != "c" or len(models) != 1 or {type(each) for each in analyzers} != {Analyzer}:
        return PythonPass(analyzers, prefixes)

    from yalin import _native

    engines = {}
    layers = []
    for analyzer, mark in zip(analyzers, prefixes, strict=True):
        given = analyzer.options
        uncut = check_options((given["depth"],), **{**given, "prefix": 0, "pairs": False})
        if uncut not in engines:
            engines[uncut] = uncut.engine(splits=True)
        layers.append(PassLayer(engines[uncut], given["prefix"], given["pairs"], mark))
    return _native.Pass(tuple(layers), numbers_terms, max(each.cache_size for each in engines))
