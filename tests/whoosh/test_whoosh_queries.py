"""The query language on a real Whoosh index."""

import pytest
from query_oracle import is_hit, random_documents, random_queries
from whoosh import fields
from whoosh_memory import index_in_memory

import yalin
from yalin.query import plan_query
from yalin.whoosh import LayeredParser, layered_document, layered_fields
from yalin.whoosh.writing import Writer

PRODUCTS = [
    "Tuvalet Kağıtları 32'li",
    "Tuvalet fırçası",
    "Tuz ve Karabiber Değirmeni",
    "Haftasonu Kahvesi 500gr",
    "Soda 6 lı 1,5 L (Cam)",
    "Wi-Fi Priz 10.000 mAh 4*200",
    "Telefon A05 No 007",
]


def index_of(texts, edition=None):
    schema = fields.Schema(**layered_fields("body", edition=edition), **layered_fields("title"))
    ix = index_in_memory(schema)
    with ix.writer() as writer:
        for text in texts:
            values = text if isinstance(text, dict) else {"body": text}
            writer.add_document(**layered_document(schema, **values))
    return ix


def numbers(searcher, wanted):
    hits = searcher.search(wanted, limit=3)
    everything = {hit.docnum for hit in searcher.search(wanted, limit=None)}
    assert len(hits) == len(everything)
    assert set(searcher.docs_for_query(wanted)) == everything
    return everything


@pytest.mark.parametrize("edition", yalin.EDITIONS)
@pytest.mark.parametrize("settings", [{}, {"require_all": True}, {"as_you_type": True}], ids=str)
@pytest.mark.slow
def test_whoosh_finds_what_the_plan_says(edition, settings):
    documents = random_documents(edition)
    layers = yalin.layers(edition=edition)
    with index_of(documents, edition).searcher() as searcher:
        writer = Writer(searcher.schema, {"body": 1.0})
        for text in random_queries(len(str(settings)), count=40):
            plan = plan_query(text, layers, **settings)
            expected = {n for n, document in enumerate(documents) if is_hit(plan.hits, document)}
            assert numbers(searcher, writer.plan(plan)) == expected, text


def typing(searcher, text, names="body"):
    return numbers(searcher, LayeredParser(names, searcher.schema, as_you_type=True).parse(text))


@pytest.mark.parametrize("spelling", [str.upper, yalin.Analyzer().normalize])
def test_each_further_letter_keeps_the_hit(spelling):
    with index_of(PRODUCTS).searcher() as searcher:
        for number, name in enumerate(map(spelling, PRODUCTS)):
            for length in range(1, len(name) + 1):
                assert number in typing(searcher, name[:length]), name[:length]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("tuvalet ka", {0}),
        ("tuvaletler kağıdı", {0}),
        ("tuv kağıt", set()),
        ("tuvalet ka ", set()),
        ("tuvalet -kağıt f", {1}),
        ("hafta so", {3}),
        ("kahve 500 g", {3}),
        ("soda 6l", {4}),
        ("v", {2}),
        ('(" AND', set()),
    ],
)
def test_what_is_typed_narrows_the_hits(text, expected):
    with index_of(PRODUCTS).searcher() as searcher:
        assert typing(searcher, text) == expected


def test_the_words_may_lie_in_several_texts():
    with index_of([{"title": "Kalem", "body": "mavi"}, {"title": "Kalem"}]).searcher() as searcher:
        assert typing(searcher, "kalemler ma", ["title", "body"]) == {0}


@pytest.mark.parametrize("require_all", [False, True])
def test_the_parser_finds_what_the_plan_says_with_alternatives(require_all):
    documents = random_documents(3)
    synonyms = yalin.Synonyms("ev, köy, hafta sonu\nkar => çocuk kitabı, et")
    settings = {"require_all": require_all, "synonyms": synonyms}
    with index_of(documents).searcher() as searcher:
        parser = LayeredParser(["body", "title"], searcher.schema, query_language=True, **settings)
        for text in random_queries(4, count=40):
            hits = plan_query(text, yalin.layers(), **settings).hits
            expected = {n for n, document in enumerate(documents) if is_hit(hits, document)}
            assert numbers(searcher, parser.parse(text)) == expected, text
