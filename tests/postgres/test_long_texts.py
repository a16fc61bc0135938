"""A word of several parts is found side by side, even where a vector has forgotten positions."""

import pytest
from postgres_samples import value

from yalin import Analyzer
from yalin.postgres import tsquery, tsvector

pytestmark = pytest.mark.slow

# A query, its spellings in a text, and a text that has only its parts.
WORDS = [
    ("işyeri", ["işyerinde", "iş yeri"], "yer var iş"),
    ("bilirkişi", ["Bilirkişiler"], "kişi durumu bilmiyordu"),
    ("yeraltısuyu", ["yer altı suyu", "Yeraltı suları"], "yeraltı ile su"),
    ("B12", ["B12", "b 12"], "12 numaralı B"),
    ("1+1", ["1+1"], "3+1 daire"),
    ("15.07.2020", ["15.07.2020"], "15.07.2019 ile 01.07.2020"),
    ("e-posta", ["eposta", "e-posta"], "posta kutusu E"),
]
AT_THE_EDGE = ["kelime " * count for count in (16_380, 16_381, 16_382)]
every_word = pytest.mark.parametrize(("query", "spellings", "parts"), WORDS, ids=str)


def beginnings(parts):
    """Those that use up a term's positions, or all positions, and those at the very edge."""
    repeats = [f"{parts} kelime " * count for count in (0, 254, 255, 300)]
    return [*repeats, "kelime " * 253, "kelime " * 16_400, *AT_THE_EDGE]


def finds(db, text, query, edition):
    analyzer = Analyzer(edition=edition)
    vector, written = tsvector(text, analyzer), tsquery(query, analyzer)
    return value(db, "SELECT %s::tsvector @@ %s::tsquery", vector, written)


@every_word
def test_edition_3_is_exact_anywhere(shared, query, spellings, parts):
    statement = """SELECT terms @@ websearch_to_tsquery('yalin_3_query', %s), terms @@ %s::tsquery
                   FROM to_tsvector('yalin_3', %s) terms"""
    queries = [query, tsquery(query, Analyzer(edition=3))]
    for beginning in beginnings(parts):
        for ending in [*spellings, parts]:
            found = shared.execute(statement, [*queries, beginning + ending]).fetchone()
            assert found[0] == (ending != parts), (len(beginning), ending)
            # All later words stand at the last position, so a phrase can match there by chance.
            assert found[1] == found[0] or (found[1] and beginning in AT_THE_EDGE)


@every_word
def test_edition_2_loses_no_hit_and_is_exact_in_the_first_254_words(
    shared, query, spellings, parts
):
    for beginning in beginnings(parts):
        assert finds(shared, beginning + spellings[-1], query, 2), len(beginning)
    assert not finds(shared, parts + " kelime" * 20_000, query, 2)
    assert not finds(shared, "kelime " * (254 - len(Analyzer().spans(parts))) + parts, query, 2)


def test_no_compound_crosses_the_end_of_a_sentence(shared):
    statement = "SELECT to_tsvector('yalin_3', %s) @@ plainto_tsquery('yalin_3_query', 'bilirkişi')"
    assert value(shared, statement, "Bilir <i>kişi</i>")
    assert not value(shared, statement, "Bunu bilir. Kişi gelir.")


def test_a_doubt_excludes_nothing(shared):
    apart = "iş var " * 300 + "yer kitap"
    assert finds(shared, apart, "işyeri", 2)  # the limit of edition 2
    for edition in (2, 3):
        assert finds(shared, apart, "kitap -işyeri", edition)
        assert not finds(shared, "işyeri kitap", "kitap -işyeri", edition)
    assert not finds(shared, apart + " işyeri", "kitap -işyeri", 3)


@pytest.mark.parametrize("edition", [2, 3])
def test_an_index_finds_it_in_joined_and_stripped_vectors(plain, edition):
    analyzer = Analyzer(edition=edition)
    word, half = tsvector("işyeri", analyzer), tsvector("iş var " * 200, analyzer)
    plain.execute(
        """CREATE TABLE docs AS SELECT * FROM (VALUES
           ('joined', %(half)s::tsvector || %(half)s::tsvector || %(word)s::tsvector),
           ('stripped', strip(%(word)s::tsvector)), ('apart', %(apart)s::tsvector)
           ) given (name, terms)""",
        {"word": word, "half": half, "apart": tsvector("yer var iş", analyzer)},
    )
    plain.execute("CREATE INDEX ON docs USING gin (terms); SET enable_seqscan = off")
    search = "SELECT array_agg(name ORDER BY name) FROM docs WHERE terms @@ %s::tsquery"
    assert value(plain, search, tsquery("işyeri", analyzer)) == ["joined", "stripped"]


def test_a_compound_inside_a_phrase(server, shared):
    functions = ["phraseto_tsquery"] + ["websearch_to_tsquery"] * (server.version > 13)
    for function in functions:
        statement = f"SELECT to_tsvector('yalin_3', %s) @@ {function}('yalin_3_query', %s)"
        assert value(shared, statement, "Özel iş yeri hekimleri", '"özel işyeri hekimi"')
        assert not value(shared, statement, "Özel işyeri açan hekim", '"özel işyeri hekimi"')
        assert value(shared, statement, "Coca Cola", "coca-cola")
        assert not value(shared, statement, "Cola ve Coca", "coca-cola")


def test_a_headline_takes_the_query_of_edition_2(shared):
    text = "Başka şeyler anlatıldı. " * 5 + "İşyeri bugün açıldı."
    marked = value(shared, "SELECT ts_headline('yalin', %s, %s::tsquery)", text, tsquery("işyeri"))
    assert "<b>İş</b><b>yeri</b> bugün açıldı" in marked
