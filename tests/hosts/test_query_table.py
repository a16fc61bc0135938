"""The table of queries in the hosts that need no server. The others' folders run it too."""

import sqlite3
from contextlib import closing

import apsw
import pytest
from paths import ROOT
from query_table import DOCUMENTS, FIELDS, ROWS, check, every_row
from whoosh import fields
from whoosh_memory import index_in_memory

import yalin
import yalin.sqlite
from yalin.rag import Retriever
from yalin.whoosh import LayeredParser, layered_document, layered_fields


def index():
    with yalin.Index(fields=FIELDS) as built:
        built.add_many(DOCUMENTS)

        def search(query, require_all, vocabulary=None, **settings):
            match, typos = "all" if require_all else "any", vocabulary is not None
            found = built.search(query, 99, match=match, typos=typos, **settings)
            return [hit.id for hit in found]

        yield search


def retriever():
    texts = {key: "\n".join(document.values()) for key, document in DOCUMENTS.items()}
    built = Retriever(texts, DOCUMENTS, query_language=True)
    yield lambda query, **settings: [hit.id for hit in built.search(query, 99, **settings)]


def whoosh():
    schema = fields.Schema(id=fields.STORED, **layered_fields("name"), **layered_fields("text"))
    built = index_in_memory(schema)
    with built.writer() as writer:
        for key, document in DOCUMENTS.items():
            writer.add_document(**layered_document(schema, id=key, **document))
    with built.searcher() as searcher:

        def search(query, **settings):
            parser = LayeredParser(FIELDS, schema, query_language=True, **settings)
            return [hit["id"] for hit in searcher.search(parser.parse(query), limit=None)]

        yield search


def sqlite_tokenizer():
    with closing(apsw.Connection(":memory:")) as db:
        yalin.sqlite.register(db)
        yield fts5_table(db, yalin.sqlite.tokenizer(yalin.Analyzer()), lambda text, _: text)


def sqlite_terms():
    with closing(sqlite3.connect(":memory:")) as db:
        yield fts5_table(db, yalin.sqlite.TERMS_TOKENIZER, yalin.sqlite.terms)


def fts5_table(db, tokenize, stored):
    analyzer = yalin.Analyzer()
    db.execute(f"CREATE VIRTUAL TABLE t USING fts5(id UNINDEXED, name, text, tokenize={tokenize})")
    for key, document in DOCUMENTS.items():
        values = (stored(text, analyzer) for text in document.values())
        db.execute("INSERT INTO t VALUES (?, ?, ?)", [key, *values])

    def search(query, **settings):
        match = yalin.sqlite.match(query, analyzer, fields=FIELDS, **settings)
        return [key for (key,) in db.execute("SELECT id FROM t(?)", [match])]

    return search


@pytest.fixture(scope="module", params=[index, retriever, whoosh, sqlite_tokenizer, sqlite_terms])
def host(request):
    for search in request.param():
        yield request.param.__name__.partition("_")[0], search


@every_row
def test_every_host_finds_the_same_documents(host, row):
    check(row, *host)


def test_the_manual_names_each_limit_and_each_limit_is_one():
    page = (ROOT / "docs" / "hosts.md").read_text(encoding="utf-8")
    manual = " ".join(page.replace("`", "").lower().split())
    for row in ROWS:
        for hits, why in row.limits.values():
            assert hits != row.hits, row.query
            assert why.lower() in manual
