"""Parsing, generating, spelling and labelling, from the same grammar as the stemmer.

The functions are for Turkish. `Morphology(folder)` has the same ones for another rules folder.
"""

from yalin.morphology.api import Morphology
from yalin.morphology.readings import Morpheme, Reading

_turkish = Morphology()

parse = _turkish.parse
generate = _turkish.generate
is_word = _turkish.is_word
suggest = _turkish.suggest
stem_corrected = _turkish.stem_corrected
deasciify = _turkish.deasciify
syllables = _turkish.syllables
negate = _turkish.negate
is_negative = _turkish.is_negative

__all__ = [
    "Morpheme",
    "Morphology",
    "Reading",
    "deasciify",
    "generate",
    "is_negative",
    "is_word",
    "negate",
    "parse",
    "stem_corrected",
    "suggest",
    "syllables",
]
