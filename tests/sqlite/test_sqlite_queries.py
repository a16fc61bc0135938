"""`yalin.sqlite.match`, on the tokenizer and on ready-made terms in the standard library."""

import itertools
import sqlite3
from contextlib import closing

import apsw
import pytest
from query_oracle import is_hit, random_documents, random_queries

import yalin
from yalin import limits
from yalin.query import plan_query
from yalin.sqlite import TERMS_TOKENIZER, add_collation, highlight, match, terms, tokenizer
from yalin.sqlite.ready_made import table_layers


@pytest.fixture(params=["tokenizer", "ready-made"])
def searcher(request, connection):
    """Indexes texts, and gives a function from a query to its hits' scores."""

    def make(texts, analyzer=None):
        if request.param == "tokenizer":
            own, tokenize = connection, tokenizer(analyzer) if analyzer else "'yalin'"
        else:
            own, tokenize = plain, TERMS_TOKENIZER
            texts = [terms(text, analyzer) for text in texts]
        own.execute(f"CREATE VIRTUAL TABLE f USING fts5(t, tokenize={tokenize})")
        own.executemany("INSERT INTO f (rowid, t) VALUES (?, ?)", enumerate(texts))
        return lambda query, **flags: dict(
            own.execute("SELECT rowid, rank FROM f(?)", [match(query, analyzer, **flags)])
        )

    with closing(sqlite3.connect(":memory:")) as plain:
        yield make


def test_what_people_type_finds_what_was_written(searcher):
    search = searcher(["Çocuklarımızın kitaplarını", "500 gr", "hafta sonu", "O'Connor", "çocuk"])
    queries = ["cocuk kitabi", "500gr", "haftasonu", "O'Connor'ın"]
    assert [list(search(query)) for query in queries] == [[0], [1], [2], [3]]
    assert set(search("cocuk kitabi", require_all=False)) == {0, 4}
    assert list(search("çocuk AND ve -kitap")) == [4]
    assert list(search("çocuğun kitapl", as_you_type=True)) == list(search("kitapl*")) == [0]


def test_the_start_of_a_compound_needs_its_parts_side_by_side(searcher):
    search = searcher(["suçlar", "suçiçeği", "su çiçeği", "su gibi akan çay", "çay su"])
    assert set(search("suç*")) == set(search("suç", as_you_type=True)) == {0, 1, 2}


def test_a_term_is_not_analyzed_again(searcher):
    analyzer = yalin.Analyzer(overrides={"defter": "kitaplar"}, edition=2)
    assert list(searcher(["defter", "kitap"], analyzer)("defter")) == [0]


@pytest.mark.parametrize("query", ["", " ", "ve", "...", '""', "*", "-kitap", "\0", "\ud800", "()"])
def test_a_query_with_nothing_to_find_matches_nothing(searcher, query):
    assert searcher(["kitap ve kalem", "ev", ""])(query) == {}


def test_the_marks_of_fts5_and_of_our_terms_are_punctuation(searcher):
    search = searcher(["kitaplar near t", "kitap"])
    for query in ["::kitabı", "=kitabı", "~kitabı", "^kitabı", "{kitabı}:", "kitabı + '"]:
        assert set(search(query)) == {0, 1}
    assert list(search("t:NEAR(kitap)")) == [0]


def test_a_loose_phrase_allows_words_between(searcher):
    search = searcher(["ev yol su", "ev masa yol masa su", "ev masa masa yol masa masa su"])
    assert [set(search(f'"ev yol su"~{slop}')) for slop in (1, 2, 999_999)] == [
        {0},
        {0, 1},
        {0, 1, 2},
    ]


@pytest.mark.parametrize("flags", [{}, {"require_all": False}, {"as_you_type": True}], ids=str)
@pytest.mark.parametrize("edition", yalin.EDITIONS)
@pytest.mark.slow
def test_any_query_finds_what_its_plan_says(searcher, edition, flags):
    analyzer = yalin.Analyzer(edition=edition)
    texts = [text for text in random_documents(5) if analyzer.terms(text)]
    search = searcher(texts, analyzer)
    with_hits = 0
    for query in random_queries(edition, 150):
        found = set(search(query, **flags))
        planning = {"require_all": True, **flags}
        plan = plan_query(query, table_layers(analyzer), wildcards=False, **planning)
        if "~" not in query:  # NEAR takes any order
            hits = plan.hits if plan.wanted else None
            assert found == {n for n, text in enumerate(texts) if is_hit(hits, text)}, query
        with_hits += bool(found)
    assert with_hits > 30


@pytest.mark.parametrize("shape", ["w{0} OR (x{0} ", "w{0} NOT (", "w{0} (x{0} OR y{0} AND "])
def test_the_deepest_queries_run(searcher, shape):
    depth = limits.MAX_QUERY_DEPTH
    query = "".join(shape.format(chr(0x3B1 + n % 17) * (1 + n // 17)) for n in range(depth))
    assert searcher(["kitap"])(query + "ev" + ")" * depth) == {}


def test_a_query_over_the_limits_is_refused():
    with pytest.raises(yalin.InputError, match="200 words"):
        match("ev " * 201)
    with pytest.raises(yalin.InputError, match="too deep for SQLite"):
        match("ev su OR yol AND NOT (" * 30 + "ev" + ")" * 30)


def test_both_ways_give_the_same_scores(connection):
    texts = random_documents(6)
    for name, tokenize, values in [
        ("f", "'yalin'", texts),
        ("g", TERMS_TOKENIZER, map(terms, texts)),
    ]:
        connection.execute(f"CREATE VIRTUAL TABLE {name} USING fts5(t, tokenize={tokenize})")
        connection.executemany(f"INSERT INTO {name} VALUES (?)", zip(values))
    for query in ["kitap", "karak*", "ev OR köy"]:
        f, g = (
            dict(connection.execute(f"SELECT rowid, rank FROM {t}(?)", [match(query)]))
            for t in "fg"
        )
        assert f == pytest.approx(g)
        assert f


def test_highlight_marks_words_and_keeps_text_as_text():
    text = "<i>Çocuklarımızın</i> & haftasonu kitapları"
    assert highlight(text, "cocuk hafta sonu -kitap") == (
        "&lt;i&gt;<b>Çocuklarımızın</b>&lt;/i&gt; &amp; <b>haftasonu</b> kitapları"
    )
    marks = {"before": "[", "after": "]", "escape": False}
    assert highlight(text, "kitapl", as_you_type=True, **marks) == text.replace(
        "kitapları", "[kitapları]"
    )


@pytest.mark.parametrize("detail", ["column", "none"])
def test_a_table_without_positions_takes_every_kind_of_query(connection, detail):
    options = f"tokenize='yalin', detail={detail}"
    connection.execute(f"CREATE VIRTUAL TABLE f USING fts5(t, {options})")
    connection.executemany("INSERT INTO f VALUES (?)", zip(["Kitaplık", "son hafta", "hafta"]))

    def search(query, **flags):
        rows = connection.execute("SELECT t FROM f(?)", [match(query, detail=detail, **flags)])
        return [text for (text,) in rows]

    assert search("kitapl", as_you_type=True) == ["Kitaplık"]
    assert search("haftasonu") == search('"hafta sonu"~3') == search("haftas*") == ["son hafta"]
    for query in random_queries(4, 60):
        search(query, as_you_type=True)


def test_a_prefix_index_counts_the_mark_as_a_letter(connection):
    words = ["kit" + "".join(end) for end in itertools.product("bcdfghjkmnprstvyz", repeat=3)]
    pages = {}
    for size in (3, 4):
        options = f"tokenize='yalin', prefix='{size}'"
        connection.execute(f"CREATE VIRTUAL TABLE f{size} USING fts5(t, {options})")
        connection.execute(f"INSERT INTO f{size} VALUES (?)", [" ".join(words)])
        connection.status(apsw.SQLITE_DBSTATUS_CACHE_HIT, True)
        assert connection.execute(f"SELECT count(*) FROM f{size}(?)", [match("kit*")]).get == 1
        pages[size] = connection.status(apsw.SQLITE_DBSTATUS_CACHE_HIT)[0]
    assert pages[4] * 2 < pages[3]


def test_a_field_may_have_another_name_than_its_column(connection):
    connection.execute("""CREATE VIRTUAL TABLE f USING fts5("a b", c, tokenize='yalin')""")
    connection.executemany("INSERT INTO f VALUES (?, ?)", [("ev", "su"), ("su", "ev")])
    wanted = match("ad:evler", fields={"ad": "a b"})
    assert connection.execute("SELECT c FROM f(?)", [wanted]).fetchall() == [("su",)]
    assert highlight("ev su", "ad:ev su", fields=["ad", "c"], field="c") == "ev <b>su</b>"


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: tokenizer(yalin.layers()), "must be an Analyzer.*yalin.Index"),
        (lambda: match("ev", yalin.layers()), "must be an Analyzer"),
        (lambda: match("ev", detail="columns"), "detail must be one of"),
        (lambda: match("ev", detail="none", fields="t"), "cannot search one column"),
        (lambda: highlight("ev", "ev", length=0), "length must be"),
        (lambda: add_collation(None, "de"), "language must be"),
    ],
)
def test_a_bad_argument_is_named(call, message):
    with pytest.raises(yalin.OptionError, match=message):
        call()


def test_a_collation_has_its_languages_name_and_order(connection):
    add_collation(connection, "az")
    query = "SELECT column1 FROM (VALUES ('ı'), ('x'), ('ə'), ('f')) ORDER BY 1 COLLATE azerbaijani"
    assert [letter for (letter,) in connection.execute(query)] == ["ə", "f", "x", "ı"]


def test_what_was_typed_ranks_above_a_rarer_synonym(searcher):
    search = searcher(["lamba", "lamba", "ampul", *["ev"] * 9])
    ranks = search("lambalar", synonyms=yalin.Synonyms("lamba, ampul"))
    assert sorted(ranks, key=ranks.get) == [0, 1, 2]
