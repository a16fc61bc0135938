"""Cases after public bug reports about Turkish search. The expected values are model-labelled."""

import pytest
from paths import FIXTURES

from yalin_eval.cases import Judge, read_cases

JUDGE = Judge()
CASES = [*read_cases(FIXTURES / "word-cases.tsv"), *read_cases(FIXTURES / "typed-cases.tsv")]
# Sk and Cd have other meanings too, so from edition 3 on it is a query's rewriting that reads them.
SHORT_FORMS = ("Lale Sk.", "Gül Caddesi")


@pytest.mark.parametrize("case", CASES, ids=" ".join)
def test_case(case):
    verdict = (Judge(edition=2) if case.a in SHORT_FORMS else JUDGE).verdict(case)
    assert verdict.a_terms
    assert verdict.right, verdict
