"""Layered queries on real nodes: their hits, type-ahead, highlights, and indexes of edition 1."""

import random
from functools import cache, partial
from itertools import combinations, product

import pytest
from elastic_transport import ObjectApiResponse
from engine_samples import DOCUMENTS
from query_oracle import WORDS, is_hit, random_documents, random_queries
from query_table import DOCUMENTS as TABLE_DOCUMENTS
from query_table import FIELDS, ROWS, check
from whoosh.fields import STORED, Schema
from whoosh_memory import index_in_memory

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
    index = index_in_memory(schema)
    with index.writer() as writer:
        for key, text in RANDOM_DOCUMENTS.items():
            writer.add_document(**layered_document(schema, key=key, text=text))
    parser = LayeredParser("text", schema, require_all=all_words)
    with index.searcher() as searcher:
        return [{hit["key"] for hit in searcher.search(parser.parse(t), limit=None)} for t in TEXTS]


@pytest.mark.parametrize("edition", yalin.EDITIONS)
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
        matches = partial(is_hit, hits)
        assert set(found) == {key for key, each in RANDOM_DOCUMENTS.items() if matches(each)}


@pytest.mark.parametrize("edition", yalin.EDITIONS)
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


@pytest.mark.parametrize("factor", [1, 3], ids=["default weights", "own weights"])
def test_an_unchanged_program_ranks_its_index_of_edition_2_as_that_edition_does(filled, factor):
    own, upgraded = (
        Layout(analyzer=[layer._replace(weight=factor * layer.weight) for layer in layers])
        for layers in (yalin.layers(edition=2), yalin.layers())
    )
    index = filled(own, RANDOM_DOCUMENTS)
    texts = [*OLD_TEXTS, "köyü", "çocuk kitapl", "evde", "kitaplar"]
    for write in (Layout.query, partial(Layout.query, all_words=True), Layout.as_you_type_query):
        expected = index.scores(write(own, text) for text in texts)
        assert sum(map(bool, expected)) > 3
        found = index.scores(write(upgraded, text) for text in texts)
        assert found == [pytest.approx(scores) for scores in expected]
    # Edition 2 has no term for ligi.
    required = [index.found(each.query("köy ligi", all_words=True)) for each in (own, upgraded)]
    assert required[0] == required[1] != []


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


@pytest.mark.parametrize("edition", yalin.EDITIONS)
def test_a_layout_is_read_from_the_cluster(filled, cluster, edition):
    layers = yalin.layers(edition=edition, overrides={"tekneler": "gemi"}, stopwords=["koy"])
    layout = Layout(analyzer=layers)
    index = filled(layout, RANDOM_DOCUMENTS)
    stored = Layout.from_cluster(cluster, index.name)
    assert set(stored.layers) == set(layers)
    expected = index.scores(map(layout.query, OLD_TEXTS))
    assert index.scores(map(stored.query, OLD_TEXTS)) == [pytest.approx(e) for e in expected]


def test_the_table_of_queries(make_index, cluster):
    """All rows in one test, since an index is slow to make."""
    made = Layout(FIELDS, yalin.layers())
    index = make_index(made.settings(), made.mappings())
    cluster.add_documents(index.name, TABLE_DOCUMENTS.items())
    stored = cluster.request("GET", f"/{index.name}")

    def search(text, require_all, as_you_type, **rewriting):
        layout = Layout.from_index(stored, stored, query_language=True, **rewriting)
        query = (
            layout.as_you_type_query
            if as_you_type
            else partial(layout.query, all_words=require_all)
        )
        return index.scores([query(text)])[0]

    wrong = []
    for row in ROWS:
        try:
            check(row, "cluster", search)
        except AssertionError as error:
            wrong.append(f"{row.query}: {error}")
    assert wrong == []


def test_the_query_language_finds_what_its_plan_says(filled):
    layout = Layout(analyzer=yalin.layers(), query_language=True)
    index = filled(layout, RANDOM_DOCUMENTS)
    texts = list(random_queries(3, count=120))
    for all_words in (False, True):
        answers = index.scores(layout.query(text, all_words=all_words) for text in texts)
        assert sum(map(bool, answers)) > 40
        for text, found in zip(texts, answers, strict=True):
            hits = plan_query(text, layout.layers, require_all=all_words).hits
            expected = {key for key, each in RANDOM_DOCUMENTS.items() if is_hit(hits, each, True)}
            assert set(found) == expected, text


UNITS = {
    "expert": "Bilirkişi raporu",
    "person": "Bu kişi durumu bilmiyordu",
    "flat": "1+1 daire",
    "large": "3+1 daire",
    "july": "15.07.2020 tarihli",
    "june": "07.06.2020 saat 15",
}


@pytest.mark.parametrize("edition", yalin.EDITIONS)
@pytest.mark.parametrize("analysis", [yalin.Analyzer, yalin.layers], ids=["stems", "layers"])
def test_a_typed_word_is_one_unit_whatever_edition_the_index_has(filled, analysis, edition):
    index = filled(Layout(analyzer=analysis(edition=edition)), UNITS)
    layout = Layout(analyzer=analysis())
    for text, wanted in {"bilirkişi": "expert", "1+1": "flat", "15.07.2020": "july"}.items():
        queries = [layout.query(text), layout.query(text, all_words=True)]
        queries += [layout.phrase_query(text), layout.as_you_type_query(f"{text} ")]
        assert [set(hits) for hits in index.scores(queries)] == [{wanted}] * 4, text


def test_the_start_of_a_compound_is_one_unit_too(filled):
    layout = Layout(analyzer=yalin.layers())
    # More words that begin so than a query may have clauses, and all before yağı.
    others = " ".join(f"yab{a}{b}{c}" for a, b, c in product("bcdfgjklmnp", repeat=3))
    documents = {"oil": f"Sızma Zeytinyağı {others}", "olives": f"Yeşil Zeytin 1 kg {others}"}
    index = filled(layout, documents)
    for build in (layout.as_you_type_query, layout.prefix_query):
        (hit,) = index.hits(build("zeytiny"), highlight=layout.highlight())
        assert "<em>Zeytin" in layout.fragments(hit)["text"][0]


def test_a_layout_outlives_the_move_of_its_alias_to_a_newer_edition(filled, cluster):
    documents = {**PRODUCTS, "one word, so no pair": "Haftasonu", "lone": "Kahveler"}
    indexes = [filled(Layout(analyzer=yalin.layers(edition=n)), documents) for n in yalin.EDITIONS]
    layouts = [Layout.from_cluster(cluster, index.name) for index in indexes]
    texts = ["haftas", "haftasonu kah", "500gr kahv", "kahv", "tuvaletler ka", "tuz v"]
    for older, newer in combinations(range(len(indexes)), 2):
        expected = indexes[newer].scores(map(layouts[newer].as_you_type_query, texts))
        assert all(expected)
        found = indexes[newer].scores(map(layouts[older].as_you_type_query, texts))
        assert found == [pytest.approx(scores) for scores in expected]


def test_a_stale_layout_of_one_analyzer_finds_finished_words(filled):
    stale = Layout(analyzer=yalin.Analyzer(edition=1))
    found = filled(Layout(), PRODUCTS).found(stale.as_you_type_query("haftasonu 500gr kah"))
    assert set(found) == {"coffee", "apart"}


def test_a_layout_is_read_from_the_answers_that_another_client_fetched(filled, cluster):
    layers = [layer._replace(weight=2 * layer.weight) for layer in yalin.layers()]
    index = filled(Layout(analyzer=layers))
    mappings = cluster.request("GET", f"/{index.name}/_mapping")
    for flags in ("", "?flat_settings=true&include_defaults=true"):
        settings = cluster.request("GET", f"/{index.name}/_settings{flags}")
        assert set(Layout.from_index(settings, mappings).layers) == set(layers)
    # The official client wraps its answers.
    wrapped = (ObjectApiResponse(body=each, meta=None) for each in (settings, mappings))
    assert set(Layout.from_index(*wrapped).layers) == set(layers)


def test_one_endless_hit_does_not_fail_a_highlighted_search(make_index, cluster):
    layout = Layout()
    # The second is as release 2.0 made it, with the engine's own limit.
    new, old = (
        make_index(settings, layout.mappings())
        for settings in (layout.settings(), {"analysis": layout.settings()["analysis"]})
    )
    for index, own in ((new, layout), (old, Layout.from_cluster(cluster, old.name))):
        index.add({"long": "Kitaplar. " + ("deniz" + " " * 95) * 10_001, "short": "Kitabı aldık."})
        hits = index.hits(own.query("kitap"), highlight=own.highlight(), _source=False)
        assert [own.fragments(hit)["text"][0].count("<em>Kita") for hit in hits] == [1, 1]


SHOP = {
    "brush": {"name": "Yumurta Fırçası"},
    "eggs": {"name": "Gezen Tavuk Köy Yumurtası 10'lu"},
    "pasta": {"name": "Burgu Makarna 1 kg"},
    "noodles": {"name": "Ev Yapımı Erişte"},
}


def test_a_slip_and_a_synonym_are_off_unless_given(make_index, cluster):
    plain = Layout("name", yalin.layers())
    index = make_index(plain.settings(), plain.mappings())
    cluster.add_documents(index.name, SHOP.items())
    vocabulary = yalin.Vocabulary(each["name"] for each in SHOP.values())
    synonyms = yalin.Synonyms(["makarna, erişte"])
    layout = Layout.from_cluster(cluster, index.name, vocabulary=vocabulary, synonyms=synonyms)
    assert index.found(plain.query("yumrta")) == []
    assert index.found(layout.query("köy yumrtası", all_words=True)) == ["eggs"]
    assert index.found(plain.query("makarnalar")) == ["pasta"]
    assert index.found(layout.query("makarnalar")) == ["pasta", "noodles"]
    assert index.found(layout.query("erişteler")) == ["noodles", "pasta"]
    assert index.found(layout.query("makrna 1000 g", all_words=True)) == ["pasta"]
    (hit,) = index.hits(layout.query("brugu"), highlight=layout.highlight())
    assert layout.fragments(hit) == {"name": ["<em>Burgu</em> Makarna 1 kg"]}


def test_a_long_query_with_many_alternatives_stays_under_the_limit_on_clauses(make_index, cluster):
    fields = ["a", "b", "c", "d"]
    words = [f"zq{first}{last}x" for first in "bcdfghjklm" for last in "bcdfghjklm"]
    rules = [f"{word}, {word}a {word}b {word}c, {word}d {word}e {word}f" for word in words]
    layout = Layout(fields, yalin.layers(), synonyms=yalin.Synonyms(rules))
    index = make_index(layout.settings(), layout.mappings())
    cluster.add_documents(index.name, [("all", dict.fromkeys(fields, " ".join([*words, *rules])))])
    for count in (10, 40, 100):
        text = " ".join(words[:count])
        queries = [layout.query(text), layout.query(text, all_words=True)]
        assert all(index.scores([*queries, layout.as_you_type_query(text)]))


@pytest.mark.parametrize("analyzer", [yalin.Analyzer(), yalin.layers()], ids=["stems", "layers"])
def test_a_title_ranks_the_thing_itself_first(make_index, cluster, analyzer):
    made = Layout("product.name", analyzer, titles=["product.name"])
    index = make_index(made.settings(), made.mappings())
    sources = {key: made.document({"product": [each]}) for key, each in SHOP.items()}
    sources["with no head"] = {"product.name": "Çok Sayıda Başka Sözcük Arasında Bir Yumurta Var"}
    cluster.add_documents(index.name, sources.items())
    assert index.found(Layout("product.name", analyzer).query("yumurta"))[0] == "brush"
    for layout in (made, Layout.from_cluster(cluster, index.name)):
        assert index.found(layout.query("yumurta")) == ["eggs", "brush", "with no head"]
        assert layout.mappings() == made.mappings()
