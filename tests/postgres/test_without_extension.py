"""Vectors and queries made in the application, on real servers."""

import socket

import pytest
from command_line import error_of, invoke, json_lines
from paths import ROOT
from query_oracle import is_hit, random_documents, random_queries

import yalin
from yalin.postgres import highlight, rerank, tsquery, tsvector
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
def test_a_query_finds_what_it_should(shared, query, text, expected):
    assert matches(shared, text, query) == expected


@pytest.mark.parametrize("options", [{}, {"require_all": False}, {"as_you_type": True}])
@pytest.mark.parametrize("edition", [2, 3])
def test_any_text_is_a_query_and_means_what_its_plan_does(plain, edition, options):
    analyzer = yalin.Analyzer(edition=edition)
    documents = random_documents(1)
    plain.execute("CREATE TABLE docs (body text, terms tsvector)")
    plain.cursor().executemany(
        "INSERT INTO docs VALUES (%s, %s::tsvector)",
        [(d, tsvector(d, analyzer)) for d in documents],
    )
    for query in random_queries(2):
        found = plain.execute(
            "SELECT body FROM docs WHERE terms @@ %s::tsquery",
            [tsquery(query, analyzer, **options)],
        )
        plan = plan_query(query, analyzer, **{"require_all": True, **options}, wildcards=False)
        assert {body for (body,) in found} == {
            d for d in documents if is_hit(plan.hits, d, gaps=True)
        }, query


def test_a_users_stem_stays_text(plain):
    analyzer = yalin.Analyzer(edition=2, overrides={"ev": "a':* | \\ !b"})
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


def test_a_snippet_has_the_chosen_length():
    text = "Başka şeyler anlatıldı. " * 50 + "Kitabı <aldı>." + " Sonra gitti." * 50
    snippet = highlight(text, "kitap", length=40)
    assert snippet == "… <b>Kitabı</b> &lt;aldı&gt;. Sonra gitti. Sonra gitti. …"


def test_a_slip_and_a_synonym_are_found_only_when_asked_for(shared):
    text = "Köy yumurtası ve tereyağı"
    vocabulary = yalin.Vocabulary([text], edition=2)
    for query, options in [
        ("yumrta", {"vocabulary": vocabulary}),
        ("margarinler", {"synonyms": yalin.Synonyms("margarin => tereyağı")}),
    ]:
        assert not matches(shared, text, query)
        assert matches(shared, text, query, **options)
        assert "<b>" in highlight(text, query, **options)
        assert list(rerank(query, [(1, "Süt"), (2, text)], **options)) == [2, 1]


def test_reranking_puts_the_rare_word_first(shared):
    texts = ["Kanun kanun kanun", *["Kanun hükmü"] * 20, "Zamanaşımı süresi", "Tahliye süresi"]
    statement = """SELECT number, text FROM unnest(%s::text[]) WITH ORDINALITY t (text, number),
                   to_tsvector('yalin', text) terms, CAST(%s AS tsquery) query WHERE terms @@ query
                   ORDER BY ts_rank(terms, query, 1) DESC"""
    hits = shared.execute(
        statement, [texts, tsquery("kanun tahliye", require_all=False)]
    ).fetchall()
    scores = rerank("kanun tahliye", hits)
    assert hits[0][0] == 1
    assert list(scores)[:2] == [23, 1] and len(scores) == len(hits)


def test_reranking_weighs_fields_and_names_a_bad_row():
    rows = [("text", "Fincan", "Kahve"), ("name", "Kahve", None)]
    assert list(rerank("kahve", rows, fields={"name": "A", "text": "B"})) == ["name", "text"]
    assert rerank("kahve", []) == {}
    with pytest.raises(yalin.InputError, match=r"each hit must be \(key, text\)"):
        rerank("kahve", rows)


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
