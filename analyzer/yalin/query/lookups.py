"""One typed word, phrase or pattern to the terms that find it in a set of layers."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from string import digits

from yalin.analyzer import Analyzer
from yalin.errors import OptionError
from yalin.layering import STEM, SURFACE, Layer, split_layers
from yalin.query.tree import And, Best, Node, Or, Phrase, PhrasePrefix, Prefix, Term, Wildcard, join
from yalin.runtime.interface import PAIR_JOINER

_WILDCARD = re.compile(r"[*?]")


class Lookups:
    """Each method gives None for text that holds only stop words and punctuation."""

    def __init__(self, analyzer: Analyzer | Iterable[Layer]) -> None:
        layers = [Layer(STEM, analyzer, 1.0)] if isinstance(analyzer, Analyzer) else list(analyzer)
        if not layers or not all(isinstance(layer, Layer) for layer in layers):
            raise OptionError(f"analyzer must be an Analyzer or layers, not {analyzer!r:.60}")
        self.making, self.lifting = split_layers(layers)
        self.pairing = [layer for layer in self.lifting if layer.analyzer.options["pairs"]]
        self.main = next((layer for layer in self.making if layer.name == STEM), self.making[0])
        self.written = next((layer for layer in layers if layer.name == SURFACE), self.main)

    def word(self, text: str, *, is_required: bool = True) -> Node | None:
        """It matches in any layer that makes hits, and its parts only side by side."""
        readings = (self._word(each, is_required) for each in self._readings(text))
        return join(Best, readings)

    def _readings(self, text: str) -> list[str]:
        """In ASCII, a capital I may be i as well as ı: MALI is mali, or malı."""
        if "I" in text and text.isascii():
            query_terms, dotted = self.main.analyzer.query_terms, text.replace("I", "i")
            if query_terms(text) != self.main.analyzer.terms(text) == query_terms(dotted):
                return [text, dotted]
        return [text]

    def _word(self, text: str, is_required: bool) -> Node | None:
        parts = self.count_terms(text)
        if parts > 1:
            return join(Or, self.phrases(self.making, text, is_word=True))
        # An unfolded layer takes icin for a word, but what the main layer drops is never required.
        if is_required and not parts:
            return None
        return join(Or, self.terms(self.making, text))

    def quote(self, text: str, slop: int = 1) -> Node | None:
        if self.count_terms(text) < 2:
            return self.word(text)
        readings = (self.phrases(self.making, each, slop) for each in self._readings(text))
        return join(Best, (join(Or, phrases) for phrases in readings))

    def pattern(self, text: str) -> Node | None:
        if not _WILDCARD.sub("", text):
            return None
        start = text.rstrip("*")
        if not _WILDCARD.search(start):
            # Stems are shorter than words: where there are only stems, kitaplar* needs its own.
            whole = self.word(start) if self.written is self.main else None
            return join(Or, [self.starts(start), whole])
        wildcard = Wildcard(self.written, self.written.analyzer.normalize(text))
        # A closing ? may be a wildcard or end a question, so it is tried as both.
        if (bare := without_question_mark(text)) is None:
            return wildcard
        word = self.word(bare)
        return None if word is None else join(Or, [word, wildcard])

    def starts(self, text: str) -> Node | None:
        """The words that begin with `text`, as they are written."""
        layer = self.written
        # A stop word among the parts would leave a gap, in an engine that keeps gaps.
        is_unbroken = len(layer.analyzer.spans(text)) == len(layer.analyzer.terms(text))
        readings: list[Node | None] = []
        for before, start in layer.analyzer.starts(text):
            # Where 05 is indexed as 5, a 0 may go on to be any number.
            is_dropped_zero = not start.strip("0") and layer.analyzer.term("05") == "5"
            for each in digits if is_dropped_zero else [start]:
                in_order = PhrasePrefix(layer, before, each)
                is_phrase = before and is_unbroken and holds_phrases(layer)
                readings.append(in_order if is_phrase else join(And, [in_order.anywhere()]))
        return join(Or, readings)

    def may_be_name(self, stopword: str) -> bool:
        """Whether it is dropped only for looking like a loose suffix, as Dan and Li do."""
        return self.main.analyzer.may_be_suffix(stopword, after=stopword)

    def count_terms(self, text: str) -> int:
        return len(self.main.analyzer.query_terms(text))

    def terms(self, layers: Iterable[Layer], text: str) -> Iterator[Term]:
        for layer in layers:
            yield from (Term(layer, term) for term in layer.analyzer.query_terms(text))

    def phrases(
        self, layers: Iterable[Layer], text: str, slop: int = 1, *, is_word: bool = False
    ) -> Iterator[Phrase]:
        for layer in layers:
            if layer is self.main or holds_phrases(layer):
                tokens = layer.analyzer.query_tokens(text)
                positions = tuple(token.position - tokens[0].position for token in tokens)
                if len(tokens) > 1:
                    terms = tuple(token.term for token in tokens)
                    opening = self._opening(text, terms) if is_word else None
                    yield Phrase(layer, terms, positions, slop, is_word, opening)

    def _opening(self, word: str, stems: tuple[str, ...]) -> Term | Prefix | None:
        """None for a code, and for a part that has another spelling than its stem: meyva."""
        parts, stem = self.written.analyzer.terms(word), stems[0].rstrip(PAIR_JOINER)
        if not (word.isalpha() and len(parts) == len(stems) and parts[0].startswith(stem)):
            return None
        return (Term if parts[0] == stem else Prefix)(self.written, parts[0])


def holds_phrases(layer: Layer) -> bool:
    """Positions cost indexing time, and a phrase of mere relatives is not the phrase asked for."""
    options = layer.analyzer.options
    return not (options["depth"] == "root" or options["prefix"] or options["pairs"])


def without_question_mark(pattern: str) -> str | None:
    """The word, if the pattern's only wildcards may be the end of a question."""
    bare = pattern.rstrip("?")
    return None if _WILDCARD.search(bare) else bare
