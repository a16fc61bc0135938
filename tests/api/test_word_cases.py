"""Words from public bug reports about Turkish search. The expected values are model-labelled."""

import csv

import pytest
from paths import FIXTURES

import yalin

with (FIXTURES / "word-cases.tsv").open(encoding="utf-8") as file:
    CASES = list(csv.reader(file, delimiter="\t", quoting=csv.QUOTE_NONE))[1:]


@pytest.mark.parametrize(("kind", "first", "second"), CASES)
def test_word_case(kind, first, second):
    if kind == "stem":
        assert yalin.stem(first) == second
    else:
        terms = yalin.Analyzer(stopwords=False, fold=kind != "apart-unfolded").terms
        assert terms(first)
        assert (terms(first) == terms(second)) == (kind == "same")
