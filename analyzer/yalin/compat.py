"""A stand-in for the PyPI package TurkishStemmer: change the import, and get yalin's stems."""

from __future__ import annotations

from collections.abc import Iterable

from yalin.stemmer import Stemmer


class TurkishStemmer:
    """Takes that package's keywords.

    Protected words are never stemmed. The last-consonant and stem-size exceptions are stems, so
    they become roots. The vowel harmony exceptions have no effect: yalin strips saatler and
    iphonelar without being told. Stems are in lower case.
    """

    def __init__(
        self,
        *,
        protectedWords: Iterable[str] = (),
        vowelHarmonyExceptions: Iterable[str] = (),
        lastConsonantExceptions: Iterable[str] = (),
        averageStemSizeExceptions: Iterable[str] = (),
    ) -> None:
        roots = [*lastConsonantExceptions, *averageStemSizeExceptions]
        self._stemmer = Stemmer(protected=protectedWords, roots=roots)

    def stem(self, word: str) -> str:
        return self._stemmer.stem(word)
