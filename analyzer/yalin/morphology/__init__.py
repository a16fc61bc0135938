"""Parsing, generating, spelling and labelling, from the same grammar as the stemmer.

The functions are for Turkish. `Morphology(folder)` has the same ones for another rules folder.
"""

from yalin.morphology.api import Morphology
from yalin.morphology.counts import Statistics
from yalin.morphology.labeller import Label
from yalin.morphology.readings import Morpheme, Reading

_turkish = Morphology()

parse = _turkish.parse
generate = _turkish.generate
is_word = _turkish.is_word
suggest = _turkish.suggest
stem_corrected = _turkish.stem_corrected
deasciify = _turkish.deasciify
syllables = _turkish.syllables
label = _turkish.label
label_stream = _turkish.label_stream
statistics = _turkish.statistics
negate = _turkish.negate
is_negative = _turkish.is_negative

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
