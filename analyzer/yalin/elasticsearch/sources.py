"""The words of users' documents and word lists, for `Export` and `check`."""

from collections import Counter
from collections.abc import Iterable

from yalin.analyzer import Analyzer
from yalin.reading.folders import read_texts

__all__ = ["count_words", "read_texts"]


def count_words(analyzer: Analyzer, texts: Iterable[str]) -> Counter[str]:
    """How often each word occurs, as it is written."""
    if isinstance(texts, str):
        texts = [texts]
    return Counter(text[start:end] for text in texts for start, end in analyzer.spans(text))
