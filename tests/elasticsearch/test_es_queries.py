"""Layered queries on real nodes: their hits, type-ahead, highlights, and indexes of edition 1."""

import random
from functools import cache, partial

import pytest
from engine_samples import DOCUMENTS
from query_oracle import WORDS, is_hit, random_documents
from whoosh.fields import STORED, Schema
from whoosh.filedb.filestore import RamStorage

import yalin
from yalin.elasticsearch import Layout
from yalin.query import plan_query
from yalin.whoosh import LayeredParser, layered_document, layered_fields
from yalin_eval.custom import adapt
from yalin_eval.engines.bm25 import Bm25Engine

pytestmark = pytest.mark.engines

RANDOM_DOCUMENTS = {str(number): text for number, text in enumerate(random_documents(1))}
PRODUCTS = {
    "paper": "Selpak Tuvalet Kağıtları 32'li",
    "coffee": "Haftasonu Kahvesi 500gr",
    "apart": "Hafta Sonu Kahvesi 500 gr",
    "salt": "Tuz ve Biber <b>Seti</b>",
    "brush": "Tuvalet Fırçası",
}


def random_texts(count=40):
    generator = random.Random(2)
    words = [word for word in WORDS if not word.startswith("-")]
    return [" ".join(generator.choices(words, k=generator.randint(1, 3))) for _ in range(count)]


TEXTS = random_texts()


@cache  # every node is compared with the same hits
def whoosh_hits(edition, all_words):
    schema = Schema(key=STORED, **layered_fields("text", edition=edition))
    index = RamStorage().create_index(schema)
    with index.writer() as writer:
        for key, text in RANDOM_DOCUMENTS.items():
            writer.add_document(**layered_document(schema, key=key, text=text))
    parser = LayeredParser("text", schema, require_all=all_words)
    with index.searcher() as searcher:
        return [{hit["key"] for hit in searcher.search(parser.parse(t), limit=None)} for t in TEXTS]


@pytest.mark.parametrize("edition", [1, 2])
def test_the_hits_are_those_of_whoosh_and_of_the_harness(filled, edition):
    layers = yalin.layers(edition=edition)
    layout = Layout(analyzer=layers)
    index = filled(layout, RANDOM_DOCUMENTS)
    for all_words in (True, False):
        answers = index.scores(layout.query(text, all_words=all_words) for text in TEXTS)
        found = [set(scores) for scores in answers]
        assert sum(map(bool, found)) > 10
        assert found == whoosh_hits(edition, all_words)
    with Bm25Engine().index(adapt("layers", layers), RANDOM_DOCUMENTS) as harness:
        assert found == [set(hits) for hits in harness.search(TEXTS, 100)]


def test_pairs_reward_word_order_and_are_never_required(filled):
    layout = Layout(analyzer=yalin.layers())
    index = filled(layout, {"swapped": "kitap çocuk masal", "in order": "masal çocuk kitap"})
    assert index.found(layout.query("çocuk kitabı", all_words=True)) == ["in order", "swapped"]
    assert index.found(layout.query("kitap çocuğu", all_words=True)) == ["swapped", "in order"]


@pytest.mark.parametrize("analyzer", [yalin.Analyzer(), yalin.layers()], ids=["stems", "layers"])
def test_all_words_may_be_in_different_fields(make_index, cluster, analyzer):
    layout = Layout(["title", "text"], analyzer)
    index = make_index(layout.settings(), layout.mappings())
    sources = {"both": {"title": "Çocuklar", "text": "kitaplar"}, "one": {"title": "Çocuklar"}}
    cluster.add_documents(index.name, sources.items())
    assert index.found(layout.query("çocuk ve kitap", all_words=True)) == ["both"]
    assert index.found(layout.query("ve", all_words=True)) == []


def test_a_query_of_the_most_words_fits_the_engines_limit(filled):
    layout = Layout(analyzer=yalin.layers())
    words = " ".join(str(number) for number in range(1, 200))
    for stored in (layout, Layout(analyzer=yalin.layers(edition=1))):
        index = filled(stored, {"long": f"{words} kitaplar"})
        for all_words in (False, True):
            assert index.found(layout.query(f"{words} kitap", all_words=all_words)) == ["long"]


def test_each_further_letter_keeps_the_hit(filled):
    layout = Layout(analyzer=yalin.layers())
    index = filled(layout, PRODUCTS)
    typed = {
        "tuvalet kağıtları 32li": {"paper"},
        "TUVALETLER KAGITLARI": {"paper"},
        "haftasonu kahvesi 500gr": {"coffee", "apart"},
        "tuz ve biber": {"salt"},
    }
    for text, wanted in typed.items():
        starts = [text[:end] for end in range(text.index(" "), len(text) + 1)]
        for start, found in zip(
            starts, index.scores(map(layout.as_you_type_query, starts)), strict=True
        ):
            assert wanted <= found.keys(), start
        assert found.keys() == wanted
    assert index.found(layout.as_you_type_query("tuvalet ka")) == ["paper"]
    assert index.found(layout.as_you_type_query("tuvalet ka ")) == []
    assert index.found(layout.as_you_type_query("")) == []
    for build in (layout.as_you_type_query, layout.prefix_query):
        for start in ("haftas", "500g"):
            assert set(index.found(build(start))) == {"coffee", "apart"}, start


def test_as_you_type_finds_what_its_plan_says(filled):
    layers = yalin.layers()
    layout = Layout(analyzer=layers)
    texts = [text[: len(text) - number % 4] for number, text in enumerate(TEXTS)]
    answers = filled(layout, RANDOM_DOCUMENTS).scores(map(layout.as_you_type_query, texts))
    for text, found in zip(texts, answers, strict=True):
        hits = plan_query(text, layers, as_you_type=True, operators=False).hits
        matches = partial(is_hit, hits, phrase_prefixes=False)
        assert set(found) == {key for key, each in RANDOM_DOCUMENTS.items() if matches(each)}


@pytest.mark.parametrize("edition", [1, 2])
def test_every_kind_of_hit_is_highlighted(filled, release, edition):
    layout = Layout(analyzer=yalin.layers(edition=edition))
    index = filled(layout, {**DOCUMENTS, **PRODUCTS})
    cases = [
        (layout.query("ankara sehir"), "<em>Ankara&#x27;nın</em> köylerinde ve <em>şehirlerinde<"),
        (layout.prefix_query("KİTAPLI"), "<em>kitaplık</em>"),
        (layout.as_you_type_query("selpak kağıtl"), "<em>Selpak</em> Tuvalet <em>Kağıtları</em>"),
        (layout.as_you_type_query("tuvaleti kağıtl"), "<em>Tuvalet</em> <em>Kağıtları</em>"),
        (layout.query("biber"), "<em>Biber</em> &lt;b&gt;"),
    ]
    if edition == 1:  # a hit through the root layer alone
        cases.append((layout.query("cevizci"), "<em>cevizden</em>"))
    bodies = [layout.highlight()]
    if release and release.has_matched_fields:
        bodies.append(layout.highlight(sub_fields=False))
    for query, marked in cases:
        for highlight in bodies:
            (hit,) = index.hits(query, highlight=highlight)
            assert marked in layout.fragments(hit)["text"][0]


def test_a_part_of_a_word_is_highlighted_by_itself(filled):
    layout = Layout(analyzer=yalin.layers())
    index = filled(layout, {"coffee": PRODUCTS["coffee"]})
    (hit,) = index.hits(layout.query("hafta gram"), highlight=layout.highlight())
    assert layout.fragments(hit) == {"text": ["<em>Hafta</em>sonu Kahvesi 500<em>gr</em>"]}


OLD_TEXTS = ["haftasonu", "500gr kahve", "e-posta etti", "kitapçı çocuk", "karakter", "işe köy"]


def query_of_yalin_1_0(text, operator):
    weights = {"": 1.0, ".exact": 0.2, ".surface": 0.6, ".root": 0.5, ".prefix": 0.5}
    clauses = [
        {"match": {f"text{layer}": {"query": text, "operator": operator, "boost": weight}}}
        for layer, weight in weights.items()
    ]
    return {"bool": {"should": clauses}}


def test_an_unchanged_program_ranks_its_old_index_as_before(filled):
    index = filled(Layout(analyzer=yalin.layers(edition=1)), RANDOM_DOCUMENTS)
    upgraded = Layout(analyzer=yalin.layers())
    for operator in ("or", "and"):
        before = index.scores(query_of_yalin_1_0(text, operator) for text in OLD_TEXTS)
        after = index.scores(upgraded.query(t, all_words=operator == "and") for t in OLD_TEXTS)
        assert sum(map(bool, before)) > 3
        assert after == [pytest.approx(scores) for scores in before]
    holders = {key for key, text in RANDOM_DOCUMENTS.items() if "500gr" in text}
    for query in (upgraded.prefix_query("500g"), upgraded.as_you_type_query("500g")):
        assert set(index.scores([query])[0]) == holders


@pytest.mark.parametrize("edition", [1, 2])
def test_a_layout_is_read_from_the_cluster(filled, cluster, edition):
    layers = yalin.layers(edition=edition, overrides={"tekneler": "gemi"}, stopwords=["koy"])
    layout = Layout(analyzer=layers)
    index = filled(layout, RANDOM_DOCUMENTS)
    stored = Layout.from_cluster(cluster, index.name)
    assert set(stored.layers) == set(layers)
    expected = index.scores(map(layout.query, OLD_TEXTS))
    assert index.scores(map(stored.query, OLD_TEXTS)) == [pytest.approx(e) for e in expected]
