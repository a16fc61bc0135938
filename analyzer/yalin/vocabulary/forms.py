"""The forms of a word that the vocabulary compares: as written, folded, and stemmed."""

from __future__ import annotations

import re
from functools import lru_cache

from yalin.analyzer import Analyzer
from yalin.options import check_options
from yalin.runtime.interface import Engine

LONGEST_WORD = 40

_LINE_BREAK = re.compile(r"\W\s+")
_PIECE = re.compile(r"\w+(?:'\w+)*")


def is_word(text: str) -> bool:
    """Whether `text` is letters alone, or a name such as l'oréal. Codes and numbers are not."""
    return len(text) <= LONGEST_WORD and text.replace("'", "").isalpha()


def words_in(token: str) -> list[str]:
    """The words of one of `Forms.tokens`: coca-cola has two, and 500gr has none."""
    pieces = [token] if token.isalpha() else _PIECE.findall(_LINE_BREAK.sub("", token))
    return list(filter(is_word, pieces))


def shared_start(one: str, other: str) -> int:
    """The number of letters that both begin with."""
    for at, (letter, another) in enumerate(zip(one, other, strict=False)):
        if letter != another:
            return at
    return min(len(one), len(other))


class Forms:
    """`analyzer` is the one that gives an index its stems."""

    def __init__(self, analyzer: Analyzer) -> None:
        self.analyzer = analyzer
        self.language = analyzer.language
        self.is_stopword = analyzer.is_stopword
        self.stems = analyzer.terms
        written = _engine(analyzer, depth="surface", fold=False, stopwords=False)
        # In lower case, without the suffixes after an apostrophe, and with compounds whole.
        self.tokens = written.terms
        self.spans = written.words
        self.lower = written.normalize
        self.folded = analyzer.normalize
        # The speller stems many strings that are no words, and they must not fill a cache.
        self._stemmer = _engine(analyzer, splits=True, cache_size=0)
        self.stem = self._stemmer.term
        self.stem_each = self._stemmer.term_list
        # These take a compound whole, and the spelt ones keep accents.
        self.whole_stem = _engine(analyzer, cache_size=0).term
        self.root = _engine(analyzer, depth="root", cache_size=0).term
        self.spelt_stem = _engine(analyzer, fold=False, cache_size=0).term
        self.spelt_root = _engine(analyzer, depth="root", fold=False, cache_size=0).term

    def words(self, text: str) -> list[str]:
        return [word for token in self.tokens(text) for word in words_in(token)]

    def key(self, text: str) -> str:
        """What a word is looked up by: folded, and with no apostrophe."""
        return self.folded(text).replace("'", "")


def _engine(analyzer: Analyzer, splits: bool = False, **changes: object) -> Engine:
    options = {**analyzer.options, **changes}
    return check_options(("surface", "stem", "root"), **options).engine(splits)


@lru_cache(maxsize=8)
def forms_of(analyzer: Analyzer) -> Forms:
    return Forms(analyzer)
