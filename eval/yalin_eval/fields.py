"""Builds a contender's fields from a stemmer, or from yalin's layers."""

from __future__ import annotations

import functools
from collections.abc import Callable, Iterable

import yalin
from yalin_eval import turkish
from yalin_eval.contender import Contender, Field
from yalin_eval.peers import Stem


def stemmed_terms(
    stem: Stem, *, fold: bool = False, language: str = "tr"
) -> Callable[[str], list[str]]:
    """The chain of Elasticsearch's `turkish` around any stemmer.

    It cuts at the apostrophe, lower-cases, drops stop words and stems. The stop list is yalin's,
    so that a comparison measures the stemmers. With `fold`, it also matches that list in ASCII.
    """
    is_stopword = yalin.Analyzer(depth="surface", fold=fold, language=language).is_stopword

    @functools.cache
    def term(word: str) -> str:
        return "" if is_stopword(word) else stem(word) or word

    return lambda text: list(filter(None, map(term, turkish.bare_words(text, language))))


def from_stemmer(name: str, stem: Stem, language: str = "tr") -> Contender:
    field = Field("text", stemmed_terms(stem, language=language))
    return Contender(name, (field,), lambda word: stem(turkish.bare(word, language)))


def from_layers(name: str, layers: Iterable[yalin.Layer]) -> Contender:
    fields = (Field(own, analyzer.terms, weight, analyzer) for own, analyzer, weight in layers)
    return Contender(name, tuple(fields))
