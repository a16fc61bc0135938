"""Terms are stored data. If this fails for a released edition, fix the code, not the file."""

import json

import pytest
from paths import FIXTURES

import yalin

EXPECTED = [
    pytest.param(edition, json.loads(line), id=f"edition {edition}, line {number}")
    for edition in yalin.EDITIONS
    for number, line in enumerate(
        (FIXTURES / f"edition-{edition}-terms.jsonl").read_bytes().splitlines(), 1
    )
]


@pytest.mark.parametrize(("edition", "expected"), EXPECTED)
def test_an_edition_gives_the_terms_that_it_always_gave(edition, expected):
    analyzer = yalin.Analyzer(**expected["options"])
    assert analyzer.edition == edition
    assert [[text, analyzer.terms(text)] for text, _ in expected["cases"]] == expected["cases"]
    texts, terms = map(list, zip(*expected["cases"], strict=True))
    assert list(map(analyzer.index_terms, texts)) == expected.get("index_terms", terms)
    assert list(map(analyzer.query_terms, texts)) == expected.get("query_terms", terms)
