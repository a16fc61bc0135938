"""From edition 2 on, a word can have several terms."""

import pytest
from whoosh import analysis, fields, highlight, qparser
from whoosh_memory import index_in_memory

import yalin
from yalin.whoosh import (
    LayeredParser,
    TurkishAnalyzer,
    TurkishLowercaseFilter,
    TurkishStemFilter,
    TurkishStopFilter,
    TurkishTokenizer,
    layered_document,
    layered_fields,
    layered_highlights,
)

TEXTS = ["Güzel haftasonu tatili", "Güzel hafta sonu tatili", "Sonu gelmeyen hafta", "Kahve 500gr"]


@pytest.fixture(scope="module")
def searcher():
    schema = fields.Schema(
        one=fields.TEXT(analyzer=TurkishAnalyzer(), stored=True, spelling=True),
        chars=fields.TEXT(analyzer=TurkishAnalyzer(), stored=True, chars=True),
        **layered_fields("body", stored=True),
    )
    ix = index_in_memory(schema)
    with ix.writer() as writer:
        for text in TEXTS:
            writer.add_document(**layered_document(schema, one=text, chars=text, body=text))
    with ix.searcher() as searcher:
        yield searcher


def search(searcher, field, text):
    parser = LayeredParser if field == "body" else qparser.QueryParser
    hits = searcher.search(parser(field, searcher.schema).parse(text), terms=True)
    hits.formatter = highlight.UppercaseFormatter()
    return hits


def placed(chain, text, **settings):
    tokens = chain(text, positions=True, chars=True, **settings)
    return [(token.text, token.pos, text[token.startchar : token.endchar]) for token in tokens]


@pytest.mark.parametrize("field", ["one", "body"])
@pytest.mark.parametrize("text", ['"haftasonu"', '"hafta sonu"', '"güzel haftasonları tatil"'])
def test_either_spelling_as_a_phrase_finds_both(searcher, field, text):
    assert {hit.docnum for hit in search(searcher, field, text)} == {0, 1}


def test_an_excluded_compound_is_a_phrase(searcher):
    assert [hit.docnum for hit in search(searcher, "body", "hafta NOT haftasonu")] == [2]


@pytest.mark.parametrize("field", ["one", "chars", "body"])
def test_a_part_is_highlighted_alone(searcher, field):
    hits = search(searcher, field, "tatil AND güzel AND son")
    if field == "chars":
        hits.fragmenter = highlight.PinpointFragmenter()
    (hit,) = [hit for hit in hits if hit.docnum == 0]
    marked = layered_highlights(hit, field) if field == "body" else hit.highlights(field)
    assert "haftaSONU" in marked


def test_the_start_of_a_compound_needs_its_parts_in_order(searcher):
    hits = searcher.search(LayeredParser("body", searcher.schema).parse("haftas*"))
    hits.formatter = highlight.UppercaseFormatter()
    marked = [layered_highlights(hit, "body") for hit in sorted(hits, key=lambda hit: hit.docnum)]
    assert marked == ["Güzel HAFTASONU tatili", "Güzel HAFTA SONU tatili"]


def test_spelling_suggests_the_word_as_it_was_written(searcher):
    assert searcher.suggest("one", "haftasnu") == ["haftasonu"]


def test_a_protected_word_is_never_split():
    chain = TurkishAnalyzer(protected=["haftasonu", "ya-da", "B12"])
    assert [token.text for token in chain("Haftasonu ya-da B12'li")] == [
        "haftasonu",
        "ya-da",
        "b12",
    ]


@pytest.mark.parametrize(
    "tokenizer",
    [TurkishTokenizer(), analysis.SpaceSeparatedTokenizer(), analysis.RegexTokenizer(r"[\w'-]+")],
)
def test_the_filters_split_behind_any_tokenizer(tokenizer):
    chain = tokenizer | TurkishStopFilter() | TurkishLowercaseFilter() | TurkishStemFilter()
    assert placed(chain, "HAFTASONU'nda ve 6 lı tuz-ve-biber 500gr") == [
        ("hafta", 0, "HAFTA"),
        ("son", 1, "SONU'nda"),
        ("6", 2, "6"),
        ("tuz", 3, "tuz"),
        ("biber", 4, "biber"),
        ("500", 5, "500"),
        ("gr", 6, "gr"),
    ]


def test_parts_span_their_word_if_another_filter_changed_its_length():
    chain = TurkishTokenizer() | analysis.SubstitutionFilter("^x", "hafta") | TurkishStemFilter()
    assert placed(chain, "xsonu") == [("hafta", 0, "xsonu"), ("son", 1, "xsonu")]


def test_a_stop_word_among_the_parts_can_be_kept_and_marked():
    tokens = TurkishAnalyzer()("tuz-ve-biber", removestops=False)
    assert [(t.text, t.stopped) for t in tokens] == [("tuz", False), ("ve", True), ("biber", False)]


@pytest.mark.parametrize("edition", yalin.EDITIONS)
def test_pairs(edition):
    assert placed(TurkishAnalyzer(pairs=True, edition=edition), "Evler ve köyler güzel") == [
        ("ev_koy", 0, "Evler ve köyler"),
        ("koy_guzel", 1, "köyler güzel"),
    ]
