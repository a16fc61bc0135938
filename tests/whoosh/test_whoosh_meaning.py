"""Second terms, typos and synonyms in Whoosh's own query syntax, and one field without layers."""

import pickle

import pytest
from whoosh import fields, highlight, qparser
from whoosh_memory import index_in_memory

import yalin
from yalin.whoosh import (
    LayeredParser,
    TurkishAnalyzer,
    TurkishText,
    layered_document,
    layered_fields,
    layered_highlights,
)

TEXTS = ["El işi örtü", "El ısı örtü", "Ampul kutusu", "Lamba kutusu", "Hafta sonu", "Son hafta"]
SYNONYMS = yalin.Synonyms("lamba, ampul\ntatil günü => hafta sonu")


@pytest.fixture(scope="module")
def searcher():
    schema = fields.Schema(
        plain=fields.TEXT(TurkishAnalyzer(), stored=True),
        one=TurkishText(stored=True),
        old=TurkishText(yalin.Analyzer(edition=1)),
        **layered_fields("body", stored=True),
    )
    ix = index_in_memory(schema)
    with ix.writer() as writer:
        for text in TEXTS:
            values = dict.fromkeys(["plain", "one", "old", "body"], text)
            writer.add_document(**layered_document(schema, **values))
    with ix.searcher() as searcher:
        yield searcher


def search(searcher, text, names="body", **settings):
    hits = searcher.search(LayeredParser(names, searcher.schema, **settings).parse(text))
    hits.formatter = highlight.UppercaseFormatter()
    return hits


def numbers(hits):
    return [hit.docnum for hit in hits]


@pytest.mark.parametrize("name", ["plain", "one"])
def test_whooshs_own_parser_finds_and_marks_second_terms(searcher, name):
    parse = qparser.QueryParser(name, searcher.schema).parse
    for text in ["iş", "işi", '"el iş örtüsü"']:
        hits = searcher.search(parse(text))
        hits.formatter = highlight.UppercaseFormatter()
        assert numbers(hits) == [0]
        assert "işi".upper() in hits[0].highlights(name)
    assert sorted(numbers(searcher.search(parse('"el isi"')))) == [0, 1]


@pytest.mark.parametrize("name", ["one", "body", "body__pairs"])
def test_a_second_term_does_not_make_its_text_longer(searcher, name):
    assert searcher.doc_field_length(0, name) == searcher.doc_field_length(1, name) > 0


def test_a_compound_is_a_unit_in_one_field(searcher):
    assert numbers(searcher.find("one", "haftasonu")) == [4]
    assert numbers(search(searcher, "haftasonu", "plain")) == [4]
    assert numbers(search(searcher, "plain:haftasonu")) == [4]


@pytest.mark.parametrize("query_language", [False, True])
def test_a_synonym_ranks_below_what_was_typed(searcher, query_language):
    settings = {"synonyms": SYNONYMS, "query_language": query_language}
    assert numbers(search(searcher, "lambalar", **settings)) == [3, 2]
    assert numbers(search(searcher, "ampul", **settings)) == [2, 3]
    assert numbers(search(searcher, "tatil günleri", require_all=True, **settings)) == [4]
    assert numbers(search(searcher, "tatil OR gün", **settings)) == []
    assert numbers(search(searcher, "kutu NOT lamba", **settings)) == [2]
    assert layered_highlights(search(searcher, "lamba", **settings)[1], "body") == "AMPUL kutusu"


def test_only_the_best_of_a_word_and_its_synonym_scores(searcher):
    alone = search(searcher, "lamba", "one")[0].score
    both = yalin.Synonyms("lamba => kutu, örtü")
    assert search(searcher, "lamba", "one", synonyms=both)[0].score == pytest.approx(alone)


def test_a_slip_is_mended_only_with_a_vocabulary(searcher):
    parser = LayeredParser("body", searcher.schema, vocabulary=yalin.Vocabulary(TEXTS))
    assert numbers(search(searcher, "lamab")) == []
    for each in (parser, pickle.loads(pickle.dumps(parser))):
        assert numbers(searcher.search(each.parse("body:lamab^2 AND kutu"))) == [3]


@pytest.mark.parametrize("query_language", [False, True])
def test_texts_of_different_editions_are_searched_together(searcher, query_language):
    settings = {"require_all": True, "query_language": query_language}
    assert numbers(search(searcher, "haftasonu", ["old", "body"], **settings)) == [4]
    assert numbers(search(searcher, "old:haftasonu", ["old", "body"], **settings)) == []


def test_a_snippet_has_the_chosen_length_and_is_escaped(searcher):
    hits = search(searcher, "haftasonu")
    hits.formatter = highlight.HtmlFormatter(tagname="b")
    text = "son " * 50 + "<i> haftasonu " + "hafta " * 50
    snippet = layered_highlights(hits[0], "body", text, length=30)
    assert snippet == '… &lt;i&gt; <b class="match term0">haftasonu</b> hafta hafta hafta …'


@pytest.mark.parametrize("query_language", [False, True])
@pytest.mark.parametrize(("title", "expected"), [(False, [0, 1]), (True, [1, 0])])
def test_in_a_title_the_thing_itself_ranks_first(title, expected, query_language):
    schema = fields.Schema(**layered_fields("name", stored=True, title=title))
    ix = index_in_memory(schema)
    with ix.writer() as writer:
        for name in ["Yumurta Fırçası", "Köy Yumurtası 10'lu", "Silikon Fırça", "5 kg"]:
            writer.add_document(**layered_document(schema, name=name))
    with ix.searcher() as searcher:
        hits = search(searcher, "yumurta", "name", query_language=query_language)
        assert numbers(hits) == expected
        assert "YUMURTA" in layered_highlights(hits[0], "name")
