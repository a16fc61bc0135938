"""The extension, on real servers. YALIN_TEXT names a text file to compare with Python on."""

import os
import random
from contextlib import contextmanager

import psycopg
import pytest
from paths import FIXTURES, ROOT
from psycopg import sql

from yalin import Analyzer
from yalin.postgres import tsvector
from yalin.reading.textfiles import read_text
from yalin.wordlist import common_words

pytestmark = pytest.mark.slow

PIECES = [
    *("hafta", "sonu", "İşyeri", "kitabı", "IŞIK", "ve", "bir", "onbir", "nin", "O'Connor", "et"),
    *("500", "gr", "lı", "T.C.", "F-16", "1.250,5", "09.04.2021", "uşaqlar", "köçäniň", "中", "😀"),
    *"    -.,'’”)×\\\n\u00ad\u0307",
    "-\n",
]
MEETINGS = [
    ("cocuk kitabi", "Çocuklarımızın kitaplarını"),
    ("500gr", "500 gr"),
    ("haftasonu", "hafta sonu"),
    ("hafta sonu", "haftasonları"),
    ("O'Connor'ın", "O'Connor"),
    ("ışık", "IŞIK"),
    ("türkiye nin başkenti", "Türkiye'nin başkenti"),
]


def value(db, statement, *parameters):
    return db.execute(statement, parameters or None).fetchone()[0]


def configure(db, name, **options):
    given = (sql.SQL(", {} = {}").format(sql.SQL(key), text) for key, text in options.items())
    create = sql.SQL(f"CREATE TEXT SEARCH DICTIONARY {name} (TEMPLATE = yalin{{}})")
    db.execute(create.format(sql.Composed(list(given))))
    db.execute(f"CREATE TEXT SEARCH CONFIGURATION {name} (COPY = yalin)")
    db.execute(f"ALTER TEXT SEARCH CONFIGURATION {name} ALTER MAPPING REPLACE yalin WITH {name}")


def sample_lines():
    chance = random.Random(1)
    words = list(common_words())[::40]
    return [
        *(" ".join(words[start::50]) for start in range(50)),
        *("".join(chance.choices(PIECES, k=12)) for _ in range(500)),
        "ev " * 20_000 + "kitap",
        "ev " + "a" * 3000 + " kitap " + "ǆ" * 1000 + " " * 5000 + "kalem",
        "",
    ]


def differences(db, configuration, analyzer, lines):
    statement = """SELECT line FROM unnest(%s::text[], %s::tsvector[]) AS given (line, vector)
                   WHERE to_tsvector(%s::regconfig, line) <> vector"""
    vectors = [tsvector(line, analyzer) for line in lines]
    return db.execute(statement, [lines, vectors, configuration]).fetchall()


def test_terms_and_positions_are_pythons(db):
    path = os.environ.get("YALIN_TEXT")
    lines = read_text(path).splitlines() if path else sample_lines()
    assert differences(db, "yalin", Analyzer(edition=2), lines) == []
    assert (
        value(db, "SELECT to_tsvector('yalin', 'Evler ve 6lı su')::text") == "'6':3 'ev':1 'su':4"
    )


@pytest.mark.parametrize(
    ("options", "keywords"),
    [
        ({"edition": 1}, {}),
        ({"depth": "root", "fold": False}, {}),
        ({"depth": "surface", "stopwords": False, "prefix": 5}, {}),
        ({"lexicon": False}, {}),
        ({"language": "az"}, {}),
        ({"language": "tk"}, {}),
        (
            {
                "stopwords": "hafta, ET",
                "protected": "işyeri F-16",
                "overrides": "ışık => lamba",
                "roots": "kitabı",
            },
            {
                "stopwords": ["hafta", "ET"],
                "protected": ["işyeri", "F-16"],
                "overrides": {"ışık": "lamba"},
                "roots": ["kitabı"],
            },
        ),
    ],
)
def test_a_dictionary_takes_the_analyzers_options(db, options, keywords):
    configure(db, "own", **options)
    short_lines = [line for line in sample_lines() if len(line) < 2000]
    assert differences(db, "own", Analyzer(**{**options, **keywords}), short_lines) == []
    assert differences(db, "yalin", Analyzer(), sample_lines()) == []


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"dept": "root"}, '"dept": there is no such option'),
        ({"depth": "deep"}, "surface, stem or root"),
        ({"pairs": True}, "one word at a time"),
        ({"language": "../x"}, "tr, az or tk"),
        ({"edition": 99}, "could not open .*turkish-99.yalin"),
        ({"overrides": "ev"}, "word=>stem"),
        ({"protected": "C++"}, "not one word"),
    ],
)
def test_a_bad_option_is_named(db, options, cause):
    with pytest.raises(psycopg.Error, match=cause):
        configure(db, "own", **options)


def test_each_query_function_finds_each_spelling(db):
    for function in ("websearch_to_tsquery", "plainto_tsquery", "phraseto_tsquery"):
        statement = f"SELECT to_tsvector('yalin', %s) @@ {function}('yalin', %s)"
        for query, text in MEETINGS:
            assert value(db, statement, text, query), (function, query)
        assert not value(db, statement, "o geldi", "oda")


def test_a_headline_keeps_the_text_and_marks_the_words(db):
    statement = "SELECT ts_headline('yalin', %s, websearch_to_tsquery('yalin', %s), %s)"
    text = "“Kitapları” Türkiye nin" + "…" * 2000 + " e-posta"
    marked = value(db, statement, text, "kitap posta", "HighlightAll=true")
    assert marked == text.replace("Kitapları", "<b>Kitapları</b>").replace("posta", "<b>posta</b>")
    long = "Başka şeyler anlatıldı. " * 50 + "Haftasonları açığız."
    assert "<b>Hafta</b><b>sonları</b>" in value(db, statement, long, "haftasonu", "MaxWords=20")


def test_the_dictionary_works_alone_and_behind_the_default_parser(db):
    assert value(db, "SELECT ts_lexize('yalin', 'Haftasonları')") == ["hafta", "son"]
    assert value(db, "SELECT ts_lexize('yalin', 've')") == []
    db.execute("CREATE TEXT SEARCH CONFIGURATION other (COPY = simple)")
    db.execute("ALTER TEXT SEARCH CONFIGURATION other ALTER MAPPING REPLACE simple WITH yalin")
    assert (
        value(db, "SELECT to_tsvector('other', 'haftasonu evler')::text")
        == "'ev':3 'hafta':1 'son':2"
    )
    assert (
        value(db, "SELECT string_agg(token, '|') FROM ts_parse('yalin', '500gr ev')")
        == "|500|gr| |ev"
    )


def test_an_indexed_generated_column_survives_dump_and_restore(server, database, db):
    configure(db, "own", edition=1, protected="evler")
    db.execute("""CREATE TABLE docs (body text,
                  terms tsvector GENERATED ALWAYS AS (to_tsvector('yalin', body)) STORED,
                  own tsvector GENERATED ALWAYS AS (to_tsvector('own', body)) STORED)""")
    db.execute("CREATE INDEX by_terms ON docs USING gin (terms)")
    db.execute("INSERT INTO docs VALUES ('Kitap ve evler'), ('Kitaplar kitabı'), ('Kalem')")
    copy = server.new_database()
    dump = server.run("pg_dump", server.url(database))
    server.run("psql", "-X", "-v", "ON_ERROR_STOP=1", server.url(copy), input=dump)
    search = """SELECT body, own::text FROM docs, websearch_to_tsquery('yalin', 'KİTABI') query
                WHERE terms @@ query ORDER BY ts_rank(terms, query) DESC"""
    with server.connect(copy) as restored:
        restored.execute("SET enable_seqscan = off")
        assert "by_terms" in str(restored.execute("EXPLAIN " + search).fetchall())
        assert restored.execute(search).fetchall() == [
            ("Kitaplar kitabı", "'kitap':1,2"),
            ("Kitap ve evler", "'evler':3 'kitap':1"),
        ]


def test_the_locale_changes_nothing(server):
    with server.connect(server.new_database("LOCALE 'C.utf8'")) as db:
        db.execute("CREATE EXTENSION yalin")
        assert differences(db, "yalin", Analyzer(), sample_lines()) == []


@pytest.mark.parametrize("encoding", ["LATIN5", "SQL_ASCII"])
def test_a_database_that_is_not_utf8_is_refused(server, encoding):
    with (
        server.connect(server.new_database(f"ENCODING '{encoding}'")) as db,
        pytest.raises(psycopg.Error, match=f"needs a UTF8 database, and this one is {encoding}"),
    ):
        db.execute("CREATE EXTENSION yalin")


@contextmanager
def replaced(path, damage):
    sound = path.read_bytes()
    try:
        path.write_bytes(damage(sound)) if damage else path.unlink()
        yield
    finally:
        path.write_bytes(sound)


@pytest.mark.parametrize(
    ("damage", "cause"),
    [
        (None, "could not open"),
        (lambda data: b"", "is damaged: it has no header"),
        (lambda data: data[:-5] + b"wrong", "is damaged: its checksum"),
    ],
)
def test_a_missing_or_damaged_model_is_an_error(server, database, db, damage, cause):
    with server.connect(database) as fresh:
        with (
            replaced(server.models / "turkish-2.yalin", damage),
            pytest.raises(psycopg.Error, match=cause),
        ):
            fresh.execute("SELECT to_tsvector('yalin', 'evler')")
        assert value(fresh, "SELECT to_tsvector('yalin', 'evler')::text") == "'ev':1"


def test_a_long_text_can_be_cancelled(db):
    # Stop words alone, so that nothing but our parser could notice the cancellation.
    db.execute("CREATE TABLE long AS SELECT repeat('ve ', 30000000) AS body")
    db.execute("SET statement_timeout = 200")
    with pytest.raises(psycopg.errors.QueryCanceled):
        db.execute("SELECT to_tsvector('yalin', body) FROM long")


def test_the_benchmark_prints_a_ratio(server, database, db):
    script = ROOT / "plugins" / "postgres" / "benchmark.sql"
    text = (FIXTURES / "word-cases.tsv").read_text(encoding="utf-8")
    row = server.run("psql", "-XqAt", "-f", script, server.url(database), input=text)
    assert float(row.split("|")[2]) > 0
