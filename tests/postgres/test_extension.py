"""The extension, on real servers. YALIN_TEXT names a text file to compare with Python on."""

import json
import os
import time
from contextlib import contextmanager

import psycopg
import pytest
from paths import FIXTURES, ROOT
from postgres_samples import configure, differences, long_lines, short_lines, value

from yalin import Analyzer
from yalin.reading.textfiles import read_text

pytestmark = pytest.mark.slow

MEETINGS = [
    ("cocuk kitabi", "Çocuklarımızın kitaplarını"),
    ("500gr", "500 gr"),
    ("haftasonu", "hafta sonu"),
    ("hafta sonu", "haftasonları"),
    ("O'Connor'ın", "O'Connor"),
    ("ışık", "IŞIK"),
    ("türkiye nin", "Türkiye'nin başkenti"),
]


@pytest.mark.parametrize(
    ("configuration", "edition", "as_you_type"),
    [("yalin", 2, False), ("yalin_3", 3, False), ("yalin_3_typing", 3, True)],
)
def test_terms_and_positions_are_pythons(shared, configuration, edition, as_you_type):
    path = os.environ.get("YALIN_TEXT")
    lines = read_text(path).splitlines() if path else short_lines() + long_lines()
    analyzer = Analyzer(edition=edition)
    assert differences(shared, configuration, analyzer, lines, as_you_type=as_you_type) == []
    vector = value(shared, "SELECT to_tsvector(%s, 'Evler ve kitabı')::text", configuration)
    assert vector.endswith("'ev':1 'kitap':3")


@pytest.mark.parametrize(("release", "version"), [("2.0.0", 1), ("3.0.0", 2)])
def test_an_update_keeps_the_vectors_that_a_release_made(plain, release, version):
    stored = json.loads((FIXTURES / f"release-{release}" / "postgres.json").read_bytes())
    plain.execute(f"CREATE EXTENSION yalin VERSION '{version}'")
    for name, options in stored["dictionaries"].items():
        configure(plain, name, **options)
    plain.execute("""CREATE TABLE docs (config regconfig, body text, released tsvector,
                     terms tsvector GENERATED ALWAYS AS (to_tsvector(config, body)) STORED)""")
    plain.cursor().executemany("INSERT INTO docs VALUES (%s, %s, %s)", stored["vectors"])
    has_edition_3 = value(plain, "SELECT count(*) > 0 FROM pg_ts_config WHERE cfgname = 'yalin_3'")
    assert has_edition_3 == (version > 1)

    plain.execute("ALTER EXTENSION yalin UPDATE")
    same = "SELECT count(*) FROM docs WHERE released = terms AND terms = to_tsvector(config, body)"
    assert value(plain, same) == len(stored["vectors"])
    assert value(plain, "SELECT to_tsvector('yalin_3', 'işi') @@ to_tsquery('yalin_3_query', 'iş')")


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
    edition = options.get("edition", 1 if "language" in options else 2)
    analyzer = Analyzer(**{"edition": edition, **options, **keywords})
    assert differences(db, "own", analyzer, short_lines()) == []
    assert differences(db, "yalin", Analyzer(edition=2), short_lines()) == []


def test_a_dictionary_of_edition_3_takes_options_too(db):
    options = {"edition": 3, "side": "index", "as_you_type": True, "protected": "işyeri"}
    configure(db, "own", "yalin_3", overrides="ışık => zamanaşımı", **options)
    analyzer = Analyzer(edition=3, protected=["işyeri"], overrides={"ışık": "zamanaşımı"})
    assert differences(db, "own", analyzer, short_lines(), as_you_type=True) == []


@pytest.mark.parametrize("copy", ["yalin", "yalin_3"])
def test_a_stop_list_may_stand_ahead(db, copy):
    db.execute("""CREATE TEXT SEARCH DICTIONARY listed
                  (TEMPLATE = simple, STOPWORDS = english, ACCEPT = false)""")
    configure(db, "own", copy, "listed, ", protected="işyeri")
    for text, vector in {
        "işyeri the evler": "'ev':3 'isyeri':1",
        "the işyeri": "'isyeri':2",
        "evler işyeri": "'ev':1 'isyeri':2",
    }.items():
        assert value(db, "SELECT to_tsvector('own', %s)::text", text) == vector
        marked = "SELECT ts_headline('own', %s, 'yok'::tsquery)"
        assert value(db, marked, text) == text


def test_stopwords_may_name_a_file_of_the_server(db):
    configure(db, "listed", StopWords="turkish")
    configure(db, "single", StopWords="kitap")
    vector = "SELECT tsvector_to_array(to_tsvector(%s, 'Turkish kitap belki'))"
    assert value(db, vector, "listed") == ["kitap", "turkish"]
    assert value(db, vector, "single") == ["belki", "turkish"]


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"dept": "root"}, '"dept": there is no such option'),
        ({"depth": "deep"}, "stem or root"),
        ({"pairs": True}, "one word at a time"),
        ({"language": "../x"}, "tr, az or tk"),
        ({"edition": 99}, "could not open .*turkish-99.yalin"),
        ({"side": "left"}, "query"),
        ({"as_you_type": "maybe"}, "Boolean"),
        ({"overrides": "ev"}, "word=>stem"),
        ({"protected": "C++"}, "not one word"),
    ],
)
def test_a_bad_option_is_named(db, options, cause):
    with pytest.raises(psycopg.Error, match=cause):
        configure(db, "own", **options)


@pytest.mark.parametrize("sides", [("yalin", "yalin"), ("yalin_3", "yalin_3_query")])
def test_each_query_function_finds_each_spelling(shared, sides):
    for function in ("websearch_to_tsquery", "plainto_tsquery", "phraseto_tsquery"):
        statement = "SELECT to_tsvector('{}', %s) @@ {f}('{}', %s)".format(*sides, f=function)
        for query, text in MEETINGS:
            assert value(shared, statement, text, query), (function, query)
        assert not value(shared, statement, "o geldi", "oda")


@pytest.mark.parametrize("sides", [("yalin", "yalin"), ("yalin_3", "yalin_3_query")])
def test_a_headline_keeps_the_text_and_marks_the_words(shared, sides):
    statement = "SELECT ts_headline('{}', %s, websearch_to_tsquery('{}', %s), %s)".format(*sides)
    text = "“Kitapları” Türkiye nin" + "…" * 2000 + " e-posta"
    marked = value(shared, statement, text, "kitap posta", "HighlightAll=true")
    assert marked == text.replace("Kitapları", "<b>Kitapları</b>").replace("posta", "<b>posta</b>")
    long = "Başka şeyler anlatıldı. " * 50 + "Haftasonları açığız."
    marked = value(shared, statement, long, "haftasonu", "MaxWords=20")
    assert "<b>Hafta</b><b>sonları</b> açığız" in marked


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
        == "500|gr| |ev"
    )


def test_an_indexed_generated_column_survives_dump_and_restore(server, database, db):
    configure(db, "own", edition=1, protected="evler")
    db.execute("""CREATE TABLE docs (body text,
                  terms tsvector GENERATED ALWAYS AS (to_tsvector('yalin_3', body)) STORED,
                  own tsvector GENERATED ALWAYS AS (to_tsvector('own', body)) STORED)""")
    db.execute("CREATE INDEX by_terms ON docs USING gin (terms)")
    db.execute("INSERT INTO docs VALUES ('Kitap ve evler'), ('Kitaplar kitabı'), ('Kalem')")
    copy = server.new_database()
    dump = server.run("pg_dump", server.url(database))
    server.run("psql", "-X", "-v", "ON_ERROR_STOP=1", server.url(copy), input=dump)
    search = """SELECT body, own::text FROM docs,
                websearch_to_tsquery('yalin_3_query', 'KİTABI') query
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
        assert differences(db, "yalin", Analyzer(edition=2), short_lines()) == []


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


@pytest.mark.parametrize("configuration", ["yalin", "yalin_3"])
@pytest.mark.parametrize("piece", ["ve ", "a-"])
def test_a_long_text_can_be_cancelled(shared, configuration, piece):
    # Stop words alone, or one endless word: nothing but our parser could notice the cancellation.
    with pytest.raises(psycopg.errors.QueryCanceled), shared.transaction():
        shared.execute("CREATE TABLE long AS SELECT repeat(%s, 15000000) AS body", [piece])
        shared.execute("SET LOCAL statement_timeout = 200")
        started = time.monotonic()
        shared.execute("SELECT to_tsvector(%s, body) FROM long", [configuration])
    assert time.monotonic() - started < 10  # reading it all takes half a minute
    assert value(shared, "SELECT ts_lexize('yalin', 'evler')") == ["ev"]


def test_the_benchmark_prints_a_ratio(server, database, db):
    script = ROOT / "plugins" / "postgres" / "benchmark.sql"
    text = (FIXTURES / "word-cases.tsv").read_text(encoding="utf-8")
    row = server.run("psql", "-XqAt", "-f", script, server.url(database), input=text)
    assert float(row.split("|")[2]) > 0
