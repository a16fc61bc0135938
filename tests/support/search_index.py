"""The index of `yalin search --engine sqlite` over a list of texts. Each is a line, from 1."""

import json
from contextlib import nullcontext

import pytest
from command_line import write_files

from yalin.reading.folders import find_sources
from yalin.search.sqlite_index import open_sqlite


def sqlite_index(folder, texts, **options):
    write_files(folder, {"a.jsonl": "\n".join(map(json.dumps, texts))})
    sources = find_sources(folder / "a.jsonl", None, pytest.fail)
    return open_sqlite(folder, options, sources, None, pytest.fail, lambda *_: nullcontext(id))
