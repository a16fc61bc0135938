"""The filter among an engine's built-in ones."""

import pytest
from engine_samples import DOCUMENTS
from node_releases import full_release

import yalin
from yalin.elasticsearch import Layout, filter_settings, synonym_settings

pytestmark = pytest.mark.engines
NODE = full_release()

STEM = {"type": "yalin_stem", "edition": 2}
RULES = [
    "Araba, otomobil",
    "ev, konut, oturma yeri",
    "haftasonu, tatil",
    "sabun, el için jel",
    "köy ekmeği, somun",
]


@pytest.fixture
def node(fleet):
    return fleet.with_plugin(NODE)


def analyze(cluster, text, *chain):
    return cluster.analyze(tokenizer="standard", filter=chain, text=text)


def test_keyword_marker_stops_stemming_but_not_casing(cluster):
    marker = {"type": "keyword_marker", "keywords": ["Kitaplar"]}
    assert analyze(cluster, "Kitaplar evlerde", marker, STEM) == ["kitaplar", "ev"]


def test_stemmer_override_has_the_last_word(cluster):
    override = {"type": "stemmer_override", "rules": ["evlerde => konutlar"]}
    assert analyze(cluster, "kitaplar evlerde", override, STEM) == ["kitap", "konutlar"]


def test_keyword_repeat_keeps_the_word_beside_its_stem(cluster):
    terms = analyze(cluster, "Kitaplar ev", "keyword_repeat", STEM, "remove_duplicates")
    assert terms == ["kitaplar", "kitap", "ev"]


@pytest.mark.parametrize("edition", yalin.EDITIONS[1:])
def test_synonyms_after_the_filter_match_every_inflection(make_index, cluster, edition):
    analyzer = yalin.Analyzer(edition=edition)
    filters = {
        side: {**filter_settings(analyzer, side), "stopwords": "_yalin_"}
        for side in ("index", "query")
    }
    analysis = {
        "tokenizer": {"words": {"type": "yalin", "edition": edition}},
        "filter": {**filters, "synonyms": synonym_settings(RULES, analyzer)},
        "analyzer": {
            "indexing": {"tokenizer": "words", "filter": ["index"]},
            "searching": {"tokenizer": "words", "filter": ["query", "synonyms"]},
        },
    }
    field = {"type": "text", "analyzer": "indexing", "search_analyzer": "searching"}
    index = make_index({"analysis": analysis}, {"properties": {"text": field}})
    index.add({"car": "Otomobillerin fiyatı", "home": "Oturma yerleri", "other": "Kitapların yeri"})
    assert index.found({"match": {"text": "ARABALARDAN"}}) == ["car"]
    assert index.found({"match": {"text": "evlerde"}}) == ["home"]
    index.add({"rest": "Hafta sonlarında", "baby": "Bebek şampuanı", "gel": "El için jel"})
    assert index.found({"match": {"text": "tatiller"}}) == ["rest"]

    options = {"operator": "and", "auto_generate_synonyms_phrase_query": False}
    for text, wanted in {
        "bebek için şampuan": "baby",
        "sabunlar": "gel",
        "el için jel": "gel",
    }.items():
        assert index.found({"match": {"text": {"query": text, **options}}}) == [wanted]

    index.add({"flat": "Konutlar", "loaf": "Somun"})
    for layout in (Layout(), Layout.from_cluster(cluster, index.name)):
        assert index.found(layout.query("arabanın fiyatı", all_words=True)) == ["car"]
        assert set(index.found(layout.query("oturma yeri"))) == {"home", "flat"}
        # yalin adds köylü to this query, and the rule of two words must still be found.
        assert index.found(layout.query("köy ekmeği", all_words=True)) == ["loaf"]


def test_reindexing_moves_an_index_from_the_turkish_analyzer(make_index, cluster):
    layout = Layout()
    old = make_index(mappings={"properties": {"text": {"type": "text", "analyzer": "turkish"}}})
    old.add(DOCUMENTS)
    new = make_index(layout.settings(), layout.mappings())
    move = {"source": {"index": old.name}, "dest": {"index": new.name}}
    cluster.request("POST", "/_reindex?refresh=true", move)
    query = layout.query("cocuk kitabi", all_words=True)
    assert old.found(query) == []
    assert set(new.found(query)) == {"books", "swapped"}
