"""The one table of queries and their hits, tests/hosts/queries.tsv, which every host must answer.

A host indexes `DOCUMENTS` with both fields, and gives `check` a function from a query and the
keyword arguments of `plan_query` to ids. A row's `limits` holds what an engine finds instead, as
`host: ids (why)`, with semicolons between hosts. docs/hosts.md names each reason.
"""

import csv
import re
from functools import cache
from typing import NamedTuple

import pytest
from paths import ROOT

import yalin

FIELDS = ("name", "text")
SYNONYMS = ["lamba, ampul", "eksper => bilirkişi", "wc kağıdı => tuvalet kağıdı"]
_LIMIT = re.compile(r"(?P<hosts>[\w, -]+):(?P<hits>[\w ]*)\((?P<why>[^;]+)\)")


def _read(name):
    with open(ROOT / "tests" / "hosts" / name, encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE, restval=""))


DOCUMENTS = {row.pop("id"): row for row in _read("documents.tsv")}


def settings_of(names):
    """The keyword arguments for a row's `settings`."""
    settings = {"require_all": "all" in names, "as_you_type": "typing" in names}
    if "vocabulary" in names:
        settings["vocabulary"] = _vocabulary()
    if "synonyms" in names:
        settings["synonyms"] = yalin.Synonyms(SYNONYMS)
    return settings


@cache
def _vocabulary():
    return yalin.Vocabulary("\n".join(document.values()) for document in DOCUMENTS.values())


class Row(NamedTuple):
    kind: str
    settings: list[str]
    query: str
    hits: set[str]
    limits: dict[str, tuple[set[str], str]]


def _row(kind, settings, query, hits, limits):
    found = [_LIMIT.fullmatch(limit.strip()) for limit in limits.split(";") if limit]
    by_host = {
        host.strip(): (set(limit["hits"].split()), limit["why"])
        for limit in found
        for host in limit["hosts"].split(",")
    }
    return Row(kind, settings.split(), query, set(hits.split()), by_host)


ROWS = [_row(**row) for row in _read("queries.tsv")]
every_row = pytest.mark.parametrize("row", ROWS, ids=lambda row: f"{row.kind}: {row.query}")


def check(row, host, search):
    expected = row.limits[host][0] if host in row.limits else row.hits
    found = set(search(row.query, **settings_of(row.settings)))
    assert found == expected, f"{sorted(found)} is not {sorted(expected)}"
