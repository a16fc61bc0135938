"""Texts that a query must find, miss or put first. The cases are model-labelled."""

import csv

import pytest
from paths import FIXTURES

import yalin

# Each is a query and its text. A fix makes its test fail, so that it leaves this list.
KNOWN_FAULTS = {
    ("veri", "Bayram alışverişi"),  # its second part, folded, is also verisi
    ("kaz", "Çin kazı yumurtası"),  # kazı is nearly always the dig
    ("sulamak", "Çiftçi her sabah bahçeyi sular"),  # and sular the waters
}


def cases(name):
    with open(FIXTURES / name, encoding="utf-8", newline="") as file:
        for row in csv.DictReader(file, delimiter="\t"):
            key = row["query"], row["text"]
            marks = [pytest.mark.xfail(strict=True)] if key in KNOWN_FAULTS else []
            yield pytest.param(row, id=" in ".join(key), marks=marks)


@pytest.mark.parametrize("case", [*cases("finding-cases.tsv"), *cases("farming-cases.tsv")])
def test_case(case):
    index = yalin.Index()
    index.add_many({name: case[name] for name in ("text", "other") if case[name]})
    hits = [hit.id for hit in index.search(case["query"], match="all", typos=False)]
    index.close()
    if case["check"] == "first":
        assert hits[:1] == ["text"]
    else:
        assert ("text" in hits) == (case["check"] == "finds")
