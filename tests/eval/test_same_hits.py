"""Layered means one thing: the harness, `yalin search` and Whoosh find the same documents."""

from functools import cache

import pytest
from query_oracle import WORDS, random_documents
from search_index import sqlite_index
from whoosh import fields
from whoosh.filedb.filestore import RamStorage

import yalin
from yalin.query import plan_query
from yalin.whoosh import LayeredParser, layered_document, layered_fields
from yalin_eval.engines.loading import load_engine
from yalin_eval.fields import from_layers

DOCUMENTS = dict(enumerate([*random_documents(1), "karakter", "işe iade"]))
QUERIES = [*WORDS, "işe", *random_documents(2)]


@pytest.mark.parametrize("edition", yalin.EDITIONS)
@pytest.mark.parametrize("engine", ["bm25s", "whoosh", "sqlite"])
def test_the_harness_finds_what_the_whoosh_parser_finds(engine, edition):
    contender = from_layers("layered", yalin.layers(edition=edition))
    documents = {str(number): text for number, text in DOCUMENTS.items()}
    with load_engine(engine).index(contender, documents) as index:
        by_harness = [set(map(int, hits)) for hits in index.search(QUERIES, 100)]
    assert dict(zip(QUERIES, by_harness, strict=True)) == whoosh_hits(edition)


@pytest.mark.parametrize("edition", yalin.EDITIONS)
def test_yalin_search_on_sqlite_finds_what_the_whoosh_parser_finds(tmp_path, edition):
    with sqlite_index(tmp_path, DOCUMENTS.values(), edition=edition) as index:
        results = {text: index.search(plan_query(text, index.layers), 100) for text in QUERIES}
        by_search = {text: {hit.line - 1 for hit in hits} for text, (hits, _) in results.items()}
    assert by_search == whoosh_hits(edition)


@cache
def whoosh_hits(edition):
    schema = fields.Schema(**layered_fields("body", edition=edition))
    ix = RamStorage().create_index(schema)
    with ix.writer() as writer:
        for text in DOCUMENTS.values():
            writer.add_document(**layered_document(schema, body=text))
    with ix.searcher() as searcher:
        parse = LayeredParser("body", schema).parse
        by_parser = {text: set(searcher.docs_for_query(parse(text))) for text in QUERIES}
    assert any(by_parser.values())
    return by_parser
