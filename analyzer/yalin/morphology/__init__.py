"""Parsing, generating, spelling and labelling, from the same grammar as the stemmer.

Each function is the method of `Morphology` with its name, for one of the packaged languages:
"tr", "az" or "tk". `Morphology(folder)` has the same methods for another rules folder.

A word of over 100 characters has no reading or suggestion, and passes unchanged through `deasciify`
and `syllables`. `generate` refuses a longer root, or over 50 tags. A sentence is cut after 500
words.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cache

from yalin.editions import check_language
from yalin.morphology.api import Morphology
from yalin.morphology.counts import Statistics
from yalin.morphology.labeller import Label
from yalin.morphology.readings import Morpheme, Reading
from yalin.stemmer import Stemmer

__all__ = [
    "Label",
    "Morpheme",
    "Morphology",
    "Reading",
    "Statistics",
    "deasciify",
    "generate",
    "is_negative",
    "is_word",
    "label",
    "label_stream",
    "negate",
    "parse",
    "statistics",
    "stem_corrected",
    "suggest",
    "syllables",
]


@cache
def _load(language: str) -> Morphology:
    return Morphology(language=language)


def _of(language: str) -> Morphology:
    return _load(check_language(language))


def parse(word: str, guess: bool = False, language: str = "tr") -> list[Reading]:
    """Every reading of `word`, best first. With `guess`, also of a word with no listed root."""
    return _of(language).parse(word, guess)


def generate(
    root: str, tags: Iterable[str] = (), pos: str | None = None, language: str = "tr"
) -> str:
    """The written word: kitap with Pl, P1sg and Acc is kitaplarımı."""
    return _of(language).generate(root, tags, pos)


def is_word(word: str, language: str = "tr") -> bool:
    """Whether `word` is spelt right, in any case."""
    return _of(language).is_word(word)


def suggest(word: str, limit: int = 5, language: str = "tr") -> list[str]:
    """At most `limit` words that may have been meant, likeliest first."""
    return _of(language).suggest(word, limit)


def stem_corrected(word: str, stemmer: Stemmer | None = None, language: str | None = None) -> str:
    """The stem of `word`, or of its likeliest correction. The language is the stemmer's."""
    if language is None:
        language = "tr" if stemmer is None else stemmer.options["language"]
    return _of(language).stem_corrected(word, stemmer)


def deasciify(text: str, language: str = "tr") -> str:
    """`text` with the letters restored that an English keyboard lacks."""
    return _of(language).deasciify(text)


def syllables(word: str, language: str = "tr") -> list[str]:
    """The syllables of `word`, in the case typed."""
    return _of(language).syllables(word)


def label(text: str, language: str = "tr") -> list[list[Label]]:
    """The sentences of `text`: each word with its stem and its class in context."""
    return _of(language).label(text)


def label_stream(pieces: Iterable[str], language: str = "tr") -> Iterator[list[Label]]:
    """As `label`, a sentence at a time, for pieces that end between words, such as lines."""
    return _of(language).label_stream(pieces)


def statistics(text: str | Iterable[str], language: str = "tr") -> Statistics:
    """Counts over `text`, or streamed over pieces that end between words."""
    return _of(language).statistics(text)


def negate(verb: str, language: str = "tr") -> str:
    """The negative of `verb`. A word that cannot be a verb raises `InputError`."""
    return _of(language).negate(verb)


def is_negative(verb: str, language: str = "tr") -> bool:
    """Whether `verb` is negative. A word that cannot be a verb is not."""
    return _of(language).is_negative(verb)
