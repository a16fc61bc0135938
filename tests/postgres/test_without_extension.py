"""Vectors and queries made in the application, on real servers."""

import re
import socket
import subprocess
import sys

import pytest
from command_line import error_of, invoke, json_lines
from paths import ROOT
from query_oracle import is_hit, random_documents, random_queries

import yalin
from yalin.postgres import highlight, tsquery, tsvector
from yalin.query import plan_query

pytestmark = pytest.mark.slow


def matches(db, text, query, **options):
    statement = "SELECT %s::tsvector @@ %s::tsquery"
    return db.execute(statement, [tsvector(text), tsquery(query, **options)]).fetchone()[0]


@pytest.mark.parametrize(
    ("query", "text", "expected"),
    [
        ("cocuk kitabi", "Çocuklarımızın kitaplarını", True),
        ("cocuk kalemi", "Çocuklarımızın kitaplarını", False),
        ("500gr", "500 gr", True),
        ("haftasonu", "hafta sonu", True),
        ("O'Connor'ın", "O'Connor", True),
        ('"ali ve ayşe"', "Ali ile Ayşe", True),
        ('"ali ayşe"~2', "Ali dün Ayşe", True),
        ('"ali ayşe"~2', "Ali dün akşam Ayşe", False),
        ("-ev", "kitap", True),
        ("ve", "ve", False),
        ("", "ev", False),
        ("a" * 3000, "ev " + "a" * 3000, False),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_query_finds_what_it_should(plain, query, text, expected):
    assert matches(plain, text, query) == expected


@pytest.mark.parametrize("options", [{}, {"require_all": False}, {"as_you_type": True}])
def test_any_text_is_a_query_and_means_what_its_plan_does(plain, options):
    documents = random_documents(1)
    plain.execute("CREATE TABLE docs (body text, terms tsvector)")
    plain.cursor().executemany(
        "INSERT INTO docs VALUES (%s, %s::tsvector)", [(d, tsvector(d)) for d in documents]
    )
    for query in random_queries(2):
        found = plain.execute(
            "SELECT body FROM docs WHERE terms @@ %s::tsquery", [tsquery(query, **options)]
        )
        plan = plan_query(
            query, yalin.Analyzer(), **{"require_all": True, **options}, wildcards=False
        )
        assert {body for (body,) in found} == {
            d for d in documents if is_hit(plan.hits, d, gaps=True)
        }, query


def test_a_users_stem_stays_text(plain):
    analyzer = yalin.Analyzer(overrides={"ev": "a':* | \\ !b"})
    statement = "SELECT tsvector_to_array(%(v)s::tsvector), %(v)s::tsvector @@ %(q)s::tsquery"
    row = plain.execute(statement, {"v": tsvector("ev", analyzer), "q": tsquery("ev", analyzer)})
    assert row.fetchone() == (["a':* | \\ !b"], True)


def test_weights():
    assert tsvector("Evler ve evi", weight="A") == "'ev':1A,3A"
    with pytest.raises(yalin.OptionError, match="weight must be one of A, B, C, D"):
        tsvector("ev", weight="E")


def test_a_highlight_is_safe_in_html():
    assert (
        highlight("<i>Kitabı</i> & ev", "kitap -ev") == "&lt;i&gt;<b>Kitabı</b>&lt;/i&gt; &amp; ev"
    )


def blocks(kind):
    page = (ROOT / "docs" / "postgres.md").read_text(encoding="utf-8")
    return re.findall(rf"^```{kind}\n(.*?)^```$", page, re.MULTILINE | re.DOTALL)


def test_the_manuals_sql_runs(server, database):
    output = server.run(
        "psql", "-XAt", "-v", "ON_ERROR_STOP=1", server.url(database), input="".join(blocks("sql"))
    )
    assert "<b>Çocuklarımızın</b> <b>kitaplarını</b>" in output


DJANGO_WITHOUT_A_PROJECT = """
import django.apps, django.conf, django.db, types
django.conf.settings.configure(DATABASES={"default": DATABASE})
django.setup()
django.apps.apps.get_containing_app_config = lambda name: types.SimpleNamespace(label="shop")
"""


def test_the_manuals_psycopg_and_django_examples_run(server, database, plain):
    with_psycopg, model, with_django = blocks("python")
    settings = {
        "ENGINE": "django.db.backends.postgresql",
        "NAME": database,
        "USER": "tester",
        "HOST": f"{server.folder}/data",
    }
    program = "\n".join(
        [
            f"URL = {server.url(database)!r}",
            with_psycopg,
            f"DATABASE = {settings!r}",
            DJANGO_WITHOUT_A_PROJECT,
            model,
            "with django.db.connection.schema_editor() as editor: editor.create_model(Product)",
            with_django,
        ]
    )
    done = subprocess.run(
        [sys.executable, "-X", "utf8", "-c", program], capture_output=True, encoding="utf-8"
    )
    assert done.stdout.splitlines() == [
        "<b>Çocuklarımızın</b> <b>kitaplarını</b> topladık",
        "Türk <b>Kahvesi</b> <b>500</b> <b>gr</b>",
    ], done.stderr


def test_the_harness_compares_with_turkish_and_leaves_nothing(server, database, plain):
    plain.execute("CREATE TABLE yalin_eval AS SELECT 'mine' AS owner")
    sample = ROOT / "eval" / "yalin_eval" / "datasets" / "sample"
    names = ["-a", "yalin", "-a", "yalin-layered"]
    rows = json_lines(
        invoke("eval", "ir", sample, "--engine", server.url(database), *names, "--json")
    )
    scores = {row["analyzer"]: row["nDCG@10"] for row in rows}
    assert 0 < scores["turkish"] < min(scores["yalin"], scores["yalin-layered"])
    tables = plain.execute("SELECT tablename FROM pg_tables WHERE schemaname = 'public'")
    assert tables.fetchall() == [("yalin_eval",)]
    assert plain.execute("TABLE yalin_eval").fetchall() == [("mine",)]


def test_a_server_that_is_not_there_is_one_line_without_the_password():
    with socket.create_server(("127.0.0.1", 0)) as closed:
        port = closed.getsockname()[1]
    sample = ROOT / "eval" / "yalin_eval" / "datasets" / "sample"
    for url in (f"postgresql://me:secret@127.0.0.1:{port}/db", "postgresql://me:secret@[bad"):
        message = error_of(invoke("eval", "ir", sample, "--engine", url))
        assert "postgresql" in message.lower() and "secret" not in message
