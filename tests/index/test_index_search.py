import math
from collections import Counter

import pytest
from query_oracle import is_hit, random_documents, random_queries

import yalin
from yalin.index.postings import _length_code, length_of
from yalin.query import plan_query

AS_TYPED = {"typos": False}
PRODUCTS = [
    ("süt", {"name": "Tam Yağlı Süt 1 L"}, {"price": 40, "brand": "Çiftlik", "tags": ["a", "b"]}),
    ("kakao", {"name": "Sütler <b>&", "text": "Bol kakao"}, {"price": 15.5, "brand": "Cem"}),
    ("krem", {"name": "El Kremi", "text": "Keçi sütünden"}, {"price": 90, "brand": "Dağ"}),
    ("pizza", {"name": "Karışık Pizza"}, {"brand": "Çiftlik", "tags": ["a"]}),
    ("ekmek", {"name": "Glutensiz Ekmek"}, {"price": None}),
]


def ids(found):
    return [hit.id for hit in found]


@pytest.fixture(scope="module")
def shop():
    index = yalin.Index(fields={"name": 2, "text": 1})
    index.add_many(PRODUCTS)
    return index


@pytest.mark.parametrize("flags", [{}, {"require_all": True}, {"as_you_type": True}], ids=str)
@pytest.mark.parametrize("edition", yalin.EDITIONS)
@pytest.mark.slow
def test_any_query_finds_what_its_plan_says(edition, flags, small_blocks):
    texts = [*random_documents(7), "Ocak ayı, paketleme işi", "ay iş"]
    index = yalin.Index(edition=edition)
    index.add_many(enumerate(texts))
    vocabulary = yalin.Vocabulary(texts, edition=edition)
    match, as_you_type = "all" if flags else "any", "as_you_type" in flags
    loose = ['"kitap ev"~2', '"ev ev"~3', '"çocuk kitap köy"~4', "k?t*", "*lar", "[k*p", "o'*r"]
    for query in [*loose, '"ocak ay"', '"paketleme iş" ', *random_queries(edition, 100)]:
        plan = plan_query(query, index.layers, vocabulary=vocabulary, **AS_TYPED, **flags)
        found = index.search(query, 100, match=match, as_you_type=as_you_type, **AS_TYPED)
        expected = [number for number, text in enumerate(texts) if is_hit(plan.hits, text)]
        assert (sorted(ids(found)), found.total) == (expected, len(expected)), query


@pytest.mark.parametrize("query", ["kitaplar", "çocuk kitabı", "karakol evde"])
def test_a_score_is_the_weighted_sum_of_each_layers_bm25(query, small_blocks):
    texts = [f"{text} kitap" for text in random_documents(8)]
    index = yalin.Index(edition=2)
    index.add_many(enumerate(texts))
    lengths = [len(yalin.Analyzer(edition=2).terms(text)) for text in texts]
    expected = Counter()
    for _, analyzer, weight in index.layers:
        for term in analyzer.terms(query):
            counts = {
                n: c for n, text in enumerate(texts) if (c := analyzer.terms(text).count(term))
            }
            idf = math.log(1 + (len(texts) - len(counts) + 0.5) / (len(counts) + 0.5))
            for number, count in counts.items():
                norm = 1.2 * (0.25 + 0.75 * lengths[number] * len(texts) / sum(lengths))
                expected[number] += weight * idf * 2.2 * count / (count + norm)
    scores = {hit.id: hit.score for hit in index.search(query, 100)}
    assert len(scores) > 5
    assert scores == pytest.approx({number: expected[number] for number in scores})


def test_only_the_best_hits_that_pass_the_filter_are_lifted(monkeypatch):
    monkeypatch.setattr("yalin.index.scoring._MOST_LIFTED", 2)
    index = yalin.Index()
    texts = ["kitabı", "kitaplar ev", "kitabı ev ev", "kitaplar ev ev ev"]
    index.add_many((number, text, {"long": number > 1}) for number, text in enumerate(texts))
    assert ids(index.search("kitaplar")) == [1, 0, 2, 3]
    assert ids(index.search("kitaplar", filter={"long": True})) == [3, 2]


def test_a_stored_length_is_within_three_percent():
    for length in [*range(300), 5_000, 123_456, 2**31]:
        assert _length_code(length) < 1024
        assert length * 0.968 <= length_of(_length_code(length)) <= length


def test_fields_have_weights_and_can_be_named(shop):
    assert ids(shop.search("süt"))[-1] == "krem"
    assert ids(shop.search("text:süt")) == ["krem"]
    assert ids(shop.search("süt kakao", match="all")) == ["kakao"]
    assert ids(shop.search("süt -name:süt")) == ["krem"]
    assert ids(shop.search('"kremi keçi"')) == []


def test_pages_join_up(small_blocks):
    index = yalin.Index()
    index.add_many((n, "kitap " * (n % 3 + 1), {"odd": n % 2}) for n in range(50))
    for settings in [{}, {"sort": "-odd"}, {"filter": {"odd": 1}}]:
        whole = index.search("kitap", 50, **settings)
        pages = [index.search("kitap", 7, offset=at, **settings) for at in range(0, 60, 7)]
        assert [hit for page in pages for hit in page] == whole
        assert {page.total for page in pages} == {len(whole)}
    assert (index.search("kitap", 0), index.search("kitap", 0).total) == ([], 50)


def test_sorting_is_in_turkish_order_with_missing_values_last(shop):
    assert ids(shop.search(None, sort="price")) == ["kakao", "süt", "krem", "pizza", "ekmek"]
    assert ids(shop.search(None, sort="-price")) == ["krem", "süt", "kakao", "pizza", "ekmek"]
    by_brand = ["kakao", "süt", "pizza", "krem", "ekmek"]
    assert ids(shop.search(None, sort=["brand", "-price"])) == by_brand


def test_counts_cover_all_hits(shop):
    counts = shop.search("süt pizza", 1, counts=["brand", "tags"]).counts
    assert list(counts["brand"].items()) == [("Çiftlik", 2), ("Cem", 1), ("Dağ", 1)]
    assert counts["tags"] == {"a": 2, "b": 1}


def test_spans_and_snippets(shop):
    (hit,) = shop.search("süt kakao", match="all")
    assert [hit.text[start:end] for start, end in hit.spans] == ["Sütler", "kakao"]
    assert hit.spans_in("text") == [(4, 9)]
    assert hit.snippet("name") == "<b>Sütler</b> &lt;b&gt;&amp;"
    assert shop.search("keçi")[0].snippet(before="[", after="]") == "[Keçi] sütünden"


@pytest.mark.parametrize(
    ("query", "hits", "left_out"),
    [
        ("süt kakao", ["kakao"], []),
        ("yağlı süt uçaklı", ["süt"], ["uçaklı"]),
        ("glutensiz pizza", ["pizza"], ["glutensiz"]),
        ("pizza 1", ["pizza"], ["1"]),
        ("keçi süt kakao -krem", ["kakao"], ["keçi"]),
        ('"keçi sütü" ve "bol pizza"', ["krem"], ['"bol pizza"']),
        ("uçak gemi", [], []),
    ],
)
def test_most_leaves_out_as_few_words_as_it_can(shop, query, hits, left_out):
    found = shop.search(query, match="most", **AS_TYPED)
    assert (ids(found), found.left_out) == (hits, left_out)


def test_most_counts_only_the_documents_that_pass_the_filter(shop):
    found = shop.search("keçi süt", match="most", filter={"price": {"$lt": 20}})
    assert (ids(found), found.left_out) == (["kakao"], ["keçi"])


@pytest.mark.parametrize(
    ("query", "hits", "others"),
    [
        ("bilirkişi", ["Bilirkişiler", "Bilir kişi raporu"], ["Bildirmeyen kişi"]),
        ("uluslararası", ["Uluslararası", "Ulusları arasında"], ["Ulus bir araya geldi"]),
        ("işyeri", ["İşyeri", "Yeni açılan küçük iş yerinde", "İşi yerine getir"], []),
        ("meyvasuyu", ["Meyve suyu"], []),
        ("C++*", ["C++ dili"], ["C vitamini", "Cam"]),
    ],
)
def test_a_word_of_several_parts_is_found_as_it_is_written(query, hits, others):
    index = yalin.Index()
    index.add_many(enumerate(reversed(hits + others)))
    assert [hit.text for hit in index.search(query, **AS_TYPED)] == hits


def test_a_stop_word_adds_nothing_to_a_score():
    index = yalin.Index()
    index.add_many({"with": "tuz ve biber", "without": "tuz biber"})
    assert len({hit.score for hit in index.search("tuz ve biber")}) == 1
