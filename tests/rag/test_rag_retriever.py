import dataclasses
import math
import pickle
from collections import Counter

import pytest

import yalin
from yalin import Analyzer, InputError, Layer, OptionError
from yalin.rag import Retriever, reciprocal_rank_fusion
from yalin_eval import compare, load_dataset

TEXTS = {
    "books": "Çocuklarımızın kitaplarını okuduk",
    "city": "İstanbul'un ışıkları",
    "capital": "Türkiye'nin başkenti Ankara'dır",
    "library": "Kitap, kitap, yine kitap",
    "empty": "",
}
METADATA = {
    "books": {"year": 2023, "tags": ["okul", "aile"]},
    "library": {"year": 2024, "tags": ["okul"], "open": True},
}


@pytest.fixture(scope="module")
def retriever():
    return Retriever(TEXTS, METADATA)


def ids(hits):
    return [hit.id for hit in hits]


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ("cocuk kitabi", ["books", "library"]),
        ("istanbul", ["city"]),
        ("IŞIK", ["city"]),
        ("turkiye", ["capital"]),
        *((nothing, []) for nothing in ("", "  ", "?!", "ve", "zürafa", "stanbul")),
    ],
)
def test_only_documents_that_match_are_found(retriever, query, expected):
    assert ids(retriever.search(query)) == expected


def test_a_hit_has_its_text_metadata_and_spans(retriever):
    hit = retriever.search("cocuk kitabi")[0]
    assert [hit.text[start:end] for start, end in hit.spans] == ["Çocuklarımızın", "kitaplarını"]
    assert pickle.loads(pickle.dumps(hit)).spans == hit.spans
    assert dataclasses.asdict(hit) == {
        "id": "books",
        "score": hit.score,
        "text": TEXTS["books"],
        "metadata": METADATA["books"],
    }
    hit.metadata.clear()
    assert retriever.search("cocuk")[0].metadata == METADATA["books"]


def test_a_list_is_numbered_and_ties_keep_its_order():
    retriever = Retriever(iter(["elma", "armut", "elma", "elma"]), [None, {}, {"a": 1}, None])
    assert ids(retriever.search("elma")) == [0, 2, 3]
    assert ids(retriever.search("elma", k=2)) == [0, 2]
    assert retriever.search("elma", k=0) == []


@pytest.mark.parametrize("documents", [[], {}, [""], ["ve", "?"]])
def test_documents_without_terms_give_no_hits(documents, tmp_path):
    Retriever(documents).save(tmp_path)
    assert Retriever.load(tmp_path).search("kitap ve") == []


def test_scores_are_the_weighted_sum_of_lucenes_bm25(retriever):
    query, expected = "çocuklar kitap", Counter()
    for _, analyzer, weight in yalin.layers():
        documents = {key: analyzer.terms(text) for key, text in TEXTS.items()}
        average = sum(map(len, documents.values())) / len(documents)
        for term in analyzer.terms(query):
            having = {key: terms for key, terms in documents.items() if term in terms}
            idf = math.log(1 + (len(documents) - len(having) + 0.5) / (len(having) + 0.5))
            for key, terms in having.items():
                count, length = terms.count(term), len(terms) / average
                expected[key] += weight * idf * count / (count + 1.2 * (0.25 + 0.75 * length))
    assert {hit.id: hit.score for hit in retriever.search(query)} == pytest.approx(expected)


def test_a_layer_that_only_lifts_makes_no_hit():
    texts = ["karakter", "karakol bahçe", "karakol karakter"]
    hits = Retriever(texts, edition=1).search("karakol")
    assert ids(hits) == [2, 1]
    assert hits[0].spans == [(0, 7)]
    assert sorted(ids(Retriever(texts, prefix=5).search("karakol"))) == [0, 1, 2]


def test_the_harness_ranks_as_the_retriever_does():
    sample = load_dataset("sample")
    (result,) = compare(sample, ["yalin-layered"], baseline="yalin-layered", warn=False)
    retriever = Retriever(sample.documents)
    assert any(result.run.values())
    for query, hits in result.run.items():
        found = retriever.search(sample.queries[query], k=100)
        assert {hit.id: hit.score for hit in found} == pytest.approx(hits)


@pytest.mark.parametrize(
    ("wanted", "expected"),
    [
        ({}, ["library"]),
        ({"year": 2023}, ["books"]),
        ({"year": [2020, 2023]}, ["books"]),
        ({"year": range(2020, 2024)}, ["books"]),
        ({"tags": "aile"}, ["books"]),
        ({"tags": "okul", "year": 2024}, ["library"]),
        ({"tags": "aile", "year": 2024}, []),
        ({"missing": None}, []),
        (lambda metadata: "open" not in metadata, ["books"]),
    ],
)
def test_a_filter_applies_before_the_cut(retriever, wanted, expected):
    assert ids(retriever.search("kitap", k=1, filter=wanted)) == expected


def test_a_batch_gives_each_querys_hits(retriever):
    queries = ["kitap", "", "ankara"]
    assert retriever.search_batch(iter(queries), k=1) == [retriever.search(q, 1) for q in queries]


def test_the_analyzers_options_reach_every_layer():
    retriever = Retriever(["kitap ve defter"], stopwords=iter(["defter"]), edition=1)
    assert retriever.layers == yalin.layers(stopwords=["defter"], edition=1)
    assert retriever.search("ve") and not retriever.search("defter")


@pytest.mark.parametrize("options", [{"layered": False}, {"fold": False}, {"depth": "root"}])
def test_one_layer(options):
    (layer,) = Retriever([], **options).layers
    assert layer.analyzer == Analyzer(**{k: v for k, v in options.items() if k != "layered"})


def test_own_layers_and_weights():
    own = [Layer("typed", Analyzer("surface"), 1.0)]
    (plain,) = Retriever(["kitap", "kitaplar"], layers=own).search("kitap")
    weights = {"typed": 3, "prefix": 0.5}
    (heavy,) = Retriever(["kitap", "kitaplar"], layers=own, weights=weights).search("kitap")
    assert heavy.score == pytest.approx(3 * plain.score)


@pytest.mark.parametrize(
    ("call", "error", "message"),
    [
        (lambda: Retriever("kitap"), InputError, "not one string"),
        (lambda: Retriever({"a": None}), InputError, "document 'a' must be a string"),
        (lambda: Retriever({1.5: "a"}), InputError, "id must be"),
        (lambda: Retriever(["a"], [{}, {}]), InputError, "2 entries for 1"),
        (lambda: Retriever(["a"], {"year": 1}), InputError, "'year', which is no document"),
        (lambda: Retriever(["a"], ["b"]), InputError, "must be a dict"),
        (lambda: Retriever([], weights={"stme": 1}), OptionError, "'stme'"),
        (lambda: Retriever([], weights={"stem": math.nan}), OptionError, "above 0"),
        (lambda: Retriever([], layers=[]), OptionError, "one or more"),
        (lambda: Retriever([], layers=["stem"]), OptionError, "yalin.Layer"),
        (lambda: Retriever([], layers=yalin.layers(), edition=1), OptionError, "drop edition"),
        (lambda: Retriever([], layered=True, fold=False), OptionError, "fold"),
        (lambda: Retriever([]).search(None), InputError, "query must be a string"),
        (lambda: Retriever([]).search("a", k=-1), OptionError, "k must be"),
        (lambda: Retriever([]).search("a", filter="b"), OptionError, "filter must be"),
        (lambda: Retriever([]).search_batch("kitap"), InputError, "not one string"),
        (lambda: Retriever([]).search_hybrid("a", ["b"]), InputError, "'b', which is no document"),
        (lambda: reciprocal_rank_fusion(["ab"]), InputError, "a ranking must be"),
        (lambda: reciprocal_rank_fusion([[{"id": 1}]]), InputError, "no id"),
        (lambda: reciprocal_rank_fusion([[1]], [1, 1]), OptionError, "2 weights for 1"),
    ],
)
def test_bad_input_is_refused_with_its_cause(call, error, message):
    with pytest.raises(error, match=message):
        call()


def test_fusion_sums_reciprocal_ranks():
    fused = reciprocal_rank_fusion([["a", "b", "a", "c"], ["c", "d"]], [1, 2], constant=10)
    assert [each.id for each in fused] == ["c", "d", "a", "b"]
    assert dict(fused) == pytest.approx(
        {"a": 1 / 11, "b": 1 / 12, "c": 1 / 13 + 2 / 11, "d": 2 / 12}
    )


def test_fusion_takes_hits_pairs_and_scores(retriever):
    expected = [("library", 1 / 61), ("books", 1 / 62)]
    scores = {"books": 0.1, "library": 0.9}
    for ranking in (retriever.search("kitap"), expected, scores):
        assert reciprocal_rank_fusion([ranking]) == expected


def test_a_hybrid_search_gives_whole_hits_and_filters_both_rankings(retriever):
    hits = retriever.search_hybrid("kitap", ["books", "city"])
    assert ids(hits) == ["books", "library", "city"]
    assert (hits[2].text, hits[2].spans) == (TEXTS["city"], [])
    assert ids(retriever.search_hybrid("kitap", ["books"], filter={"year": 2024})) == ["library"]


def test_words_in_the_order_of_the_query_rank_higher():
    texts = ["suyu elma", "elma suyu"]
    assert ids(Retriever(texts, edition=2).search("elma suyu")) == [1, 0]
