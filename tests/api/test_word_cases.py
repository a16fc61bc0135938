"""Cases after public bug reports about Turkish search. The expected values are model-labelled."""

import pytest
from paths import FIXTURES

from yalin_eval.cases import Judge, read_cases

JUDGE = Judge()
CASES = [*read_cases(FIXTURES / "word-cases.tsv"), *read_cases(FIXTURES / "typed-cases.tsv")]


@pytest.mark.parametrize("case", CASES, ids=" ".join)
def test_case(case):
    verdict = JUDGE.verdict(case)
    assert verdict.a_terms
    assert verdict.right, verdict
