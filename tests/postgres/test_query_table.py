"""The table of queries that every host must answer."""

import pytest
from query_table import DOCUMENTS, check, every_row

from yalin import Analyzer
from yalin.postgres import tsquery, tsvector

pytestmark = pytest.mark.slow

FIELDS = {"name": "A", "text": "B"}
BY_THE_EXTENSION = """setweight(to_tsvector('yalin_3_typing', %s), 'A')
                      || setweight(to_tsvector('yalin_3_typing', %s), 'B')"""


@pytest.fixture(scope="module", params=["extension", "python"])
def search(request, server):
    analyzer = Analyzer(edition=3)
    with server.connect(server.new_database()) as db:
        db.execute("CREATE TABLE docs (id text, terms tsvector)")
        db.execute("CREATE INDEX ON docs USING gin (terms); SET enable_seqscan = off")
        if request.param == "extension":
            db.execute("CREATE EXTENSION yalin")
        for key, document in DOCUMENTS.items():
            if request.param == "extension":
                terms, values = BY_THE_EXTENSION, [document[field] for field in FIELDS]
            else:
                terms = "%s::tsvector || %s::tsvector"
                values = [
                    tsvector(document[field], analyzer, weight=weight, as_you_type=True)
                    for field, weight in FIELDS.items()
                ]
            db.execute(f"INSERT INTO docs VALUES (%s, {terms})", [key, *values])

        def ids(query, **settings):
            written = tsquery(query, analyzer, fields=FIELDS, **settings)
            rows = db.execute("SELECT id FROM docs WHERE terms @@ %s::tsquery", [written])
            return [key for (key,) in rows]

        yield ids


@every_row
def test_postgres_finds_the_same_documents(search, row):
    check(row, "postgres", search)
