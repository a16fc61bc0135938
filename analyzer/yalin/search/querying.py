"""Turns what the user typed into a query, and its hits into results."""

import re
from pathlib import Path
from typing import NamedTuple

from whoosh import qparser, query
from whoosh.fields import Schema
from whoosh.searching import Searcher

from yalin.search.indexing import CONTENT
from yalin.search.snippets import Snippet, make_snippet
from yalin.whoosh import LayeredParser
from yalin.whoosh.highlighting import matched_words

_BINARY = r"(?:AND|OR)"
_OPERATOR = r"(?:AND|OR|NOT)"
# Two operators in a row (but for AND NOT and OR NOT), or one with nothing on one side of it.
_STRAY_OPERATOR = re.compile(
    rf"(?:^|\()\s*{_BINARY}\b|\b{_OPERATOR}\s*(?:$|\)|{_BINARY}\b)|\bNOT\s+NOT\b"
)


class Result(NamedTuple):
    path: Path
    line: int | None
    score: float
    snippet: Snippet


def parse_query(text: str, schema: Schema, require_all: bool) -> query.Query:
    """Words, "phrases", wildcards, brackets, AND, OR and NOT. Any other mark is punctuation."""
    plugins = [qparser.WildcardPlugin(), qparser.PhrasePlugin(), qparser.GroupPlugin()]
    if not _STRAY_OPERATOR.search(text):
        plugins.append(qparser.OperatorsPlugin(AndNot=None, AndMaybe=None, Require=None))
    parser = LayeredParser(CONTENT, schema, require_all, plugins=plugins)
    return parser.parse(re.sub("[“”„]", '"', text))


def best_results(
    searcher: Searcher, wanted: query.Query, folder: Path, limit: int
) -> tuple[list[Result], int]:
    """The best `limit` results, and the number of hits in all."""
    hits = searcher.search(wanted, limit=limit)
    results = []
    for hit in hits:
        stored = hit.fields()
        snippet = make_snippet(stored[CONTENT], matched_words(hit, CONTENT, stored[CONTENT]))
        results.append(Result(folder / stored["name"], stored.get("line"), hit.score, snippet))
    return results, len(hits)
