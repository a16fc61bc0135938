"""The commonest Turkish word forms, from wordfreq."""

from __future__ import annotations

from collections.abc import Iterator

from yalin.grammar.language import Language, turkish
from yalin.grammar.lines import read_rules


def word_costs(language: Language) -> Iterator[tuple[str, int]]:
    """Each word of words.txt, commonest first, with its cost in tenths of a nat."""
    for line in read_rules(language.folder / "words.txt", optional=True):
        word, cost = line.expect(2, "WORD COST", 2)
        yield word, line.whole_number(cost)


def common_words() -> Iterator[str]:
    """About 60,000 word forms in lower case, commonest first."""
    return (word for word, _ in word_costs(turkish()))
