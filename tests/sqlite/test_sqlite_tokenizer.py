"""The C tokenizer in a real SQLite, with MATCH strings as a user writes them by hand."""

import os
import random
import shlex
from concurrent.futures import ThreadPoolExecutor
from itertools import groupby
from pathlib import Path

import apsw
import pytest
from paths import FIXTURES
from query_oracle import random_documents

import yalin
import yalin.sqlite

SENTENCE = "🙂 Çocuklarımızın kitaplarını IŞIKTA okuduk."
TEXTS = [
    SENTENCE,
    "Haftasonu 500gr kahve ve e-posta; 15.07.2020, 3,14",
    "O'Connor'ın “Kanun”un T.C. Türkiye nin 6 lı kitap-\nları",
    "ve ile",
    "Ayı işi köyü işi, C++ ve C# kahve'de",
    "",
]
OPTIONS = [
    {},
    {"edition": 1},
    {"edition": 2, "overrides": {"kahve": "çaylar"}},
    {"depth": "whole"},
    {"overrides": {"kahve": "köyü-ve-haftasonu"}, "pairs": True},
    {"overrides": {"kahve": "ve-işi-haftasonu"}},
    {"depth": "root", "fold": False},
    {"depth": "surface", "stopwords": False},
    {"lexicon": False, "prefix": 4},
    {"pairs": True},
    {"language": "az"},
    {"language": "tk"},
    {"stopwords": ["kahve"], "protected": ["haftasonu", "O'Connor"], "roots": ["okuduk"]},
    {"stopwords": ["true"], "overrides": {"kahve": "çay", "3,14": "pi"}},
]


def create(connection, texts, arguments="tokenize='yalin'"):
    connection.execute(f"CREATE VIRTUAL TABLE f USING fts5(t, {arguments})")
    connection.executemany("INSERT INTO f (rowid, t) VALUES (?, ?)", enumerate(texts))


def rows(connection, match, what="rowid"):
    return [
        row for (row,) in connection.execute(f"SELECT {what} FROM f(?) ORDER BY rowid", [match])
    ]


def check_integrity(connection):
    connection.execute("INSERT INTO f (f, rank) VALUES ('integrity-check', 1)")


def indexed_terms(connection, count):
    """For each document, the set of terms at each of its positions."""
    connection.execute("CREATE VIRTUAL TABLE v USING fts5vocab(f, instance)")
    terms = [{} for _ in range(count)]
    query = "SELECT doc, offset, term FROM v WHERE term NOT GLOB '[=~]*' ORDER BY doc, offset"
    for document, offset, term in connection.execute(query):
        terms[document].setdefault(offset, set()).add(term)
    return [list(by_offset.values()) for by_offset in terms]


def expected_terms(analyzer, texts):
    stacks = (groupby(analyzer.index_tokens(text), lambda t: t.position) for text in texts)
    return [[{token.term for token in stack} for _, stack in of_text] for of_text in stacks]


@pytest.mark.parametrize("options", OPTIONS, ids=str)
def test_a_table_holds_pythons_terms(connection, options):
    analyzer = yalin.Analyzer(**options)
    samples = [path.read_text(encoding="utf-8") for path in FIXTURES.glob("languages/*.txt")]
    texts = [*TEXTS, *samples, *random_documents(1)]
    create(connection, texts, f"tokenize={yalin.sqlite.tokenizer(analyzer)}")
    assert indexed_terms(connection, len(texts)) == expected_terms(analyzer, texts)
    check_integrity(connection)


@pytest.mark.parametrize("options", OPTIONS, ids=str)
def test_a_query_has_pythons_query_terms_and_offsets(connection, options):
    analyzer = yalin.Analyzer(**options)
    tokenize = connection.fts5_tokenizer(
        "yalin", shlex.split(yalin.sqlite.tokenizer(analyzer)[1:-1])[1:]
    )
    for text in TEXTS:
        data = text.encode()
        tokens = tokenize(data, apsw.FTS5_TOKENIZE_QUERY, None)
        found = [(data[start:end].decode(), *terms) for start, end, *terms in tokens]
        assert found == [(text[t.start : t.end], t.term) for t in analyzer.query_tokens(text)]


def test_a_second_term_is_found_in_phrases_and_marked_and_adds_no_length(connection):
    texts = ["Hakemin işi zordu", "Hakemin iş zordu", "Odanın ısı düzeyi", *["başka"] * 5]
    create(connection, texts, "tokenize='yalin edition 3'")
    assert rows(connection, "iş") == rows(connection, '"hakem işi zor"') == [0, 1]
    assert rows(connection, "isi") == [0, 2]
    assert rows(connection, "iş", "highlight(f, 0, '[', ']')")[0] == "Hakemin [işi] zordu"
    with_second, without = rows(connection, "hakem", "bm25(f)")
    assert with_second == without < 0


@pytest.mark.parametrize("options", ["depth whole", "overrides 'kahve=>ve-haftasonu'"])
def test_written_parts_are_kept_where_terms_do_not_line_up_with_them(connection, options):
    create(connection, ["Haftasonu kahve-çay"], f'tokenize="yalin edition 3 {options}"')
    for start in ["haftas", "sonu", "kahv", "ça"]:
        assert rows(connection, f"{start}*") == [0], start
    check_integrity(connection)


def test_terms_and_offsets_are_those_of_edition_2(connection):
    """YALIN_TEXT names a larger text to compare on."""
    text = Path(os.environ.get("YALIN_TEXT", FIXTURES / "typed-cases.tsv")).read_text("utf-8")
    tokenize, analyzer = connection.fts5_tokenizer("yalin"), yalin.Analyzer(edition=2)
    written = yalin.Analyzer("surface", edition=2)
    for line in [*TEXTS, *text.splitlines()]:
        data = line.encode()
        tokens = tokenize(data, apsw.FTS5_TOKENIZE_DOCUMENT, None)
        found = [(data[start:end].decode(), term, part) for start, end, term, part, *_ in tokens]
        expected = zip(analyzer.tokens(line), written.terms(line), strict=True)
        assert found == [(line[t.start : t.end], t.term, "=" + part) for t, part in expected]


@pytest.mark.parametrize(
    ("query", "text"),
    [
        ("cocuk kitabi", "Çocuklarımızın kitaplarını"),
        ("500gr", "500 gr"),
        ("haftasonu", "hafta sonu"),
        ('"hafta sonu"', "haftasonu"),
        ("\"O'Connor'ın\"", "O'Connor"),
        ("ışık", "IŞIK"),
        ('"ali ayse"', "Ali ve Ayşe"),
        ('"çocuğun kitapla"*', "Çocuklarımızın kitaplarını"),
        ("ve*", "vergiler"),
        ("^çocuk NEAR(kitap okudu, 1)", SENTENCE),
    ],
)
def test_a_query_finds_its_text(connection, query, text):
    create(connection, [text, "kitap çocuk, gram 50, son hafta"])
    assert rows(connection, query)[0] == 0
    assert (1 in rows(connection, query)) == (query == "cocuk kitabi")


@pytest.mark.parametrize("arguments", ["", ", prefix='2 3 4'", ", detail=none"])
def test_every_start_of_a_written_word_finds_it(connection, arguments):
    words = ["Kitaplarını", "IŞIĞI", "haftasonu", "500gr", "15.07.2020", "O'Connor'ın", "e-posta"]
    create(connection, words, "tokenize='yalin'" + arguments)
    for number, word in enumerate(words):
        for end in range(1, len(word) + 1):
            assert number in rows(connection, f'"{word[:end]}"*'), word[:end]
    assert rows(connection, "kitaplarda*") == rows(connection, "isik*") == []
    check_integrity(connection)


def test_a_written_form_never_matches_a_term(connection):
    # The term of the first text is the written form of the second, whose own term is another.
    analyzer = yalin.Analyzer(overrides={"defter": "evler"}, edition=2)
    texts = ["defter", "evler"]
    assert list(map(analyzer.terms, texts)) == [["evler"], ["ev"]]
    create(connection, texts, f"tokenize={yalin.sqlite.tokenizer(analyzer)}")
    for number, query in enumerate(texts):
        built = yalin.sqlite.match(query, analyzer)
        assert rows(connection, query) == rows(connection, built) == [number]


def test_bm25_is_that_of_the_terms_alone(connection):
    texts = random_documents(3)
    create(connection, texts)
    connection.execute(
        f"CREATE VIRTUAL TABLE g USING fts5(t, tokenize={yalin.sqlite.TERMS_TOKENIZER})"
    )
    bare = [" ".join(yalin.Analyzer().terms(text)) for text in texts]
    connection.executemany("INSERT INTO g (rowid, t) VALUES (?, ?)", enumerate(bare))
    for query in ["kitap", "ev OR koy", "500", '"hafta son"']:
        expected = list(connection.execute("SELECT bm25(g) FROM g(?) ORDER BY rowid", [query]))
        assert list(zip(rows(connection, query, "bm25(f)"))) == expected != []


def test_a_prefix_counts_a_word_once(connection):
    create(connection, ["Ankara'da", "Ankara", *["başka"] * 5])
    with_suffix, bare = rows(connection, "ank*", "bm25(f)")
    assert with_suffix == bare < 0


def test_highlight_and_snippet_mark_the_written_words(connection):
    create(connection, [SENTENCE, "bir " * 3 + "masa " * 9 + "500gr kahve " + "masa " * 9])
    marked = "highlight(f, 0, '[', ']')"
    assert rows(connection, "cocuk isik", marked) == [
        "🙂 [Çocuklarımızın] kitaplarını [IŞIKTA] okuduk."
    ]
    assert rows(connection, "kitapl*", marked) == ["🙂 Çocuklarımızın [kitaplarını] IŞIKTA okuduk."]
    (snippet,) = rows(connection, '"500 gr"', "snippet(f, 0, '[', ']', '…', 4)")
    assert snippet == "…masa [500gr] kahve…"


def test_updates_and_deletes_leave_nothing_behind(connection):
    create(connection, TEXTS)
    connection.execute("UPDATE f SET t = 'kalemler' WHERE rowid = 0")
    assert rows(connection, "kitapl* OR çocuk OR kalem") == [0, 2]
    assert rows(connection, "çocuk") == []
    connection.execute("INSERT INTO f VALUES (NULL), (12), (x'ff00fe')")
    check_integrity(connection)
    connection.execute("DELETE FROM f")
    connection.execute("CREATE VIRTUAL TABLE v USING fts5vocab(f, row)")
    assert list(connection.execute("SELECT * FROM v")) == []


def test_any_bytes_and_giant_words_are_safe(connection):
    generator = random.Random(1)
    pieces = [b"\xff", b"\xc3", b"\0", b"\xed\xa0\x80", b"::", b"=", b"'", b" ", "kitabı".encode()]
    noise = [b"".join(generator.choices(pieces, k=12)) for _ in range(300)]
    giant = "ş" * 50_000
    create(connection, [f"ev {giant}'in yol", *noise])
    check_integrity(connection)
    assert rows(connection, f"{giant} yol") == rows(connection, f"{giant}*") == [0]
    query = "SELECT rowid, length(highlight(f, 0, '', '')) FROM f(CAST(? AS TEXT))"
    for number, data in enumerate(noise, 1):
        phrase = b'"' + data.replace(b"\0", b" ") + b'"'
        connection.execute(query, [phrase + b"*"]).fetchall()
        has_word = "kitabı".encode() in data and not data.startswith(b"::")
        assert (number in dict(connection.execute(query, [phrase]))) == has_word, data


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("depth deep", "option depth: it must be surface, whole, stem or root"),
        ("side query", "option side: a table takes none"),
        ("colour red", "option colour: there is no such option"),
        ("edition", "option edition: it has no value"),
        ("edition 99", "turkish-99.yalin"),
        ("overrides kitap", "word=>stem"),
    ],
)
def test_a_wrong_option_is_refused_and_logged(connection, arguments, cause):
    logged = []
    apsw.config(apsw.SQLITE_CONFIG_LOG, lambda _code, message: logged.append(message))
    try:
        with pytest.raises(apsw.SQLError, match="tokenizer"):
            create(connection, [], f"tokenize='yalin {arguments}'")
    finally:
        apsw.config(apsw.SQLITE_CONFIG_LOG, None)
    assert cause in logged[0]


def test_a_list_entry_of_two_words_is_refused():
    with pytest.raises(yalin.OptionError, match="single words in overrides"):
        yalin.sqlite.tokenizer(yalin.Analyzer(overrides={"tc": "türkiye cumhuriyeti"}))


def test_connections_run_in_threads_at_once():
    texts = random_documents(4, 300)

    def is_right(options):
        analyzer = yalin.Analyzer(**options)
        own = apsw.Connection(":memory:")
        yalin.sqlite.register(own)
        create(own, texts, f"tokenize={yalin.sqlite.tokenizer(analyzer)}")
        return indexed_terms(own, len(texts)) == expected_terms(analyzer, texts)

    with ThreadPoolExecutor(8) as pool:
        assert all(pool.map(is_right, OPTIONS * 2))
