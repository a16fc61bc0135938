"""Terms are stored data. If this fails after edition 1's release, mend the code, not the file."""

import json

import pytest
from paths import FIXTURES

import yalin

with (FIXTURES / "edition-1-terms.jsonl").open(encoding="utf-8") as file:
    EXPECTED = [json.loads(line) for line in file]


@pytest.mark.parametrize("expected", EXPECTED)
def test_edition_1_gives_the_terms_that_it_always_gave(expected):
    analyzer = yalin.Analyzer(**expected["options"])
    assert analyzer.edition == 1
    assert [[text, analyzer.terms(text)] for text, _ in expected["cases"]] == expected["cases"]
