"""The words of users' documents and word lists, for `Export` and `check`."""

from collections import Counter
from collections.abc import Iterable
from itertools import islice

from yalin.analyzer import Analyzer
from yalin.grammar.language import packaged
from yalin.reading.folders import read_texts
from yalin.wordlist import word_costs

__all__ = ["count_words", "listed_words", "read_texts"]


def count_words(analyzer: Analyzer, texts: Iterable[str]) -> Counter[str]:
    """How often each word occurs, as it is written."""
    if isinstance(texts, str):
        texts = [texts]
    return Counter(text[start:end] for text in texts for start, end in analyzer.words(text))


def listed_words(analyzer: Analyzer, count: int | None) -> list[str]:
    """The commonest word forms of the analyzer's language, if yalin has a list of them."""
    return [word for word, _ in islice(word_costs(packaged(analyzer.language)), count)]
