"""The forms by which a typed word is looked up in synonyms and in a language's usage."""

from __future__ import annotations

from functools import lru_cache

from yalin.analyzer import Analyzer
from yalin.query.typed import IN_ITS_PLACE, Plain, Rewritten, Unfinished, meant


class Wording:
    """These ignore Turkish letters and keep stop words, whatever the index's analyzer does."""

    def __init__(self, analyzer: Analyzer) -> None:
        changes = {"depth": "stem", "fold": True, "stopwords": False, "prefix": 0, "pairs": False}
        self._analyzer = Analyzer(**{**analyzer.options, **changes})
        self.language = analyzer.language

    def folded(self, text: str) -> str:
        return self._analyzer.normalize(text).replace("’", "'")

    def stems(self, text: str) -> tuple[str, ...]:
        return tuple(self._analyzer.query_terms(text))


@lru_cache(maxsize=16)
def wording_of(analyzer: Analyzer) -> Wording:
    return Wording(analyzer)


def placed_terms(text: str, analyzer: Analyzer) -> tuple[tuple[str, int], ...]:
    """What makes two phrases the same to every engine. Some keep the gap of a stop word."""
    tokens = analyzer.query_tokens(text)
    return tuple((token.term, token.position - tokens[0].position) for token in tokens)


def likeliest(word: Plain) -> str:
    """The word as it was corrected or completed, or else as it was typed."""
    return meant(word, IN_ITS_PLACE)


def is_unfinished(word: Plain) -> bool:
    if isinstance(word, Rewritten):
        return is_unfinished(word.typed[-1])
    return isinstance(word, Unfinished)
