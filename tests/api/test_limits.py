"""A megabyte of each worst case. Work that grew faster than its input would never end here."""

from itertools import count

import pytest

import yalin
from yalin import limits

MEGABYTE = 1_000_000


def test_the_longest_word_is_stemmed_and_a_longer_one_passes_through():
    longest = "ev" + "lerdeki" * 14
    assert len(longest) == 100
    assert yalin.stem(longest) == "ev"
    assert yalin.stem(longest.upper().replace("I", "İ") + "LER") == longest + "ler"


@pytest.mark.parametrize(
    ("unit", "terms"),
    [("lerdeki", 1), ("'", 0), ("a'", 1), ("\u0301", 0), ("a\u0301", 1), ("1.", 1), ("\u00ad", 0)],
)
def test_a_megabyte_without_a_space(unit, terms):
    text = unit * (MEGABYTE // len(unit))
    analyzer = yalin.Analyzer(fold=False)
    assert len(analyzer.terms(text)) == terms
    assert yalin.stem(text) == analyzer.normalize(text)


def test_an_endless_list_is_refused():
    with pytest.raises(yalin.OptionError, match=f"roots is over .* {limits.MAX_LIST_ENTRIES:,}"):
        yalin.Stemmer(roots=map(str, count()))


def test_an_over_long_entry_is_refused():
    with pytest.raises(yalin.OptionError, match="protected has a word over the limit of 255"):
        yalin.Stemmer(protected=["a" * 256])
