import random
import subprocess
import sys
from collections import Counter

import pytest
from paths import ROOT
from whoosh import fields, highlight, qparser, query
from whoosh_memory import index_in_memory

import yalin
from yalin import limits
from yalin.whoosh import (
    LayeredParser,
    TurkishAnalyzer,
    layered_document,
    layered_fields,
    layered_highlights,
)

TEXTS = [
    "kitaplar geldi",
    "kitabı geldi",
    "kitapçı geldi",
    "köy güzel",
    "koy güzel",
    "karakol yakın",
    "karakter yakın",
    "kalem ve defter",
    "defterler ile kalemler",
]


def build(documents, edition=None, **extra_fields):
    schema = fields.Schema(**layered_fields("body", stored=True, edition=edition), **extra_fields)
    ix = index_in_memory(schema)
    with ix.writer() as writer:
        for document in documents:
            values = {"body": document} if isinstance(document, str) else document
            writer.add_document(**layered_document(schema, **values))
    return ix


@pytest.fixture(scope="module", params=yalin.EDITIONS)
def ix(request):
    return build(TEXTS, request.param)


def ranked(ix, text, names="body", **settings):
    with ix.searcher() as searcher:
        hits = searcher.search(LayeredParser(names, ix.schema, **settings).parse(text))
        return [hit["body"] for hit in hits]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("karakol", ["karakol yakın"]),
        ("KİTAPLAR*", ["kitaplar geldi"]),
        ("k?tab*,", ["kitabı geldi"]),
        ("karakol?", ["karakol yakın"]),
        ("karako?", ["karakol yakın"]),
        ('"kalemi ve defteri"', ["kalem ve defter"]),
        ('"kalem kalem"', []),
        ("yakın NOT karakollar", ["karakter yakın"]),
        ("yakın AND (karakol OR köy)", ["karakol yakın"]),
        ("ve icin *", []),
    ],
)
def test_ranking(ix, text, expected):
    assert ranked(ix, text) == expected


def test_the_word_as_typed_ranks_above_its_relatives(ix):
    derived = ["kitapçı geldi"] if "body__root" in ix.schema else []
    assert ranked(ix, "kitaplar") == ["kitaplar geldi", "kitabı geldi", *derived]
    assert ranked(ix, "KITABI") == ["kitabı geldi", "kitaplar geldi", *derived]


@pytest.mark.parametrize("edition", yalin.EDITIONS)
def test_an_exact_layer_ranks_the_turkish_letters_as_typed_first(edition):
    own = {"body__exact": fields.TEXT(TurkishAnalyzer("surface", fold=False))}
    ix = build(TEXTS, edition, **(own if edition > 1 else {}))
    assert ranked(ix, "köy") == ["köy güzel", "koy güzel"]
    assert ranked(ix, "koy") == ["koy güzel", "köy güzel"]


def test_every_word_may_be_required(ix):
    assert ranked(ix, "yakın karakol") == ["karakol yakın", "karakter yakın"]
    assert ranked(ix, "yakın icin karakol", require_all=True) == ["karakol yakın"]


@pytest.mark.parametrize("edition", yalin.EDITIONS)
def test_the_loose_layer_lifts_hits_of_other_words(edition):
    ix = build(["yeni masa", "yeni elektronik", "eski elektronik"], edition)
    assert ranked(ix, "yeni elektrik") == ["yeni elektronik", "yeni masa"]


@pytest.mark.parametrize("edition", yalin.EDITIONS)
def test_the_top_scores_are_the_weighted_sums_of_the_editions_own_layers(edition):
    generator = random.Random(1)
    words = " ".join(TEXTS).split()
    texts = [" ".join(generator.choices(words, k=generator.randint(2, 9))) for _ in range(300)]
    ix = build(texts, edition)
    parser = LayeredParser("body", ix.schema)
    with ix.searcher() as searcher:
        for text in ["kitabı köy", "kitaplar ve güzel defter", "karakol koy kalemler geldi"]:
            sums = Counter()
            for layer in sorted(yalin.layers(edition=edition), key=lambda it: not it.makes_hits):
                field = "body" if layer.name == "stem" else f"body__{layer.name}"
                for term in layer.analyzer.terms(text):
                    for hit in searcher.search(query.Term(field, term), limit=None):
                        if layer.makes_hits or hit.docnum in sums:
                            sums[hit.docnum] += layer.weight * hit.score
            scores = [hit.score for hit in searcher.search(parser.parse(text), limit=10)]
            assert scores == pytest.approx([score for _, score in sums.most_common(10)])


def test_word_order_lifts_a_hit_and_is_never_required():
    ix = build(["kitabı çocuk", "çocuk kitabı", "çocuk ve kitabı"])
    for settings in ({}, {"require_all": True}, {"as_you_type": True}):
        assert ranked(ix, "çocuk kitapları", **settings)[2] == "kitabı çocuk"


def test_a_layer_of_another_edition_may_be_weighted(ix):
    weights = {"exact": 0.1, "root": 0.5, "prefix": 0.1, "pairs": 0.3}
    assert ranked(ix, "karakol", weights=weights) == ["karakol yakın"]


def test_weights_can_be_replaced():
    ix = build(["kitaplar masada duruyor, rafta değil", "kitabı kitabın kitaba"])
    assert ranked(ix, "kitaplar", weights={"surface": 100})[0].startswith("kitaplar")
    assert ranked(ix, "kitaplar", weights={"stem": 100})[0].startswith("kitabı")
    with pytest.raises(yalin.OptionError, match="govde"):
        LayeredParser("body", ix.schema, weights={"govde": 1})


def test_several_texts_and_plain_fields_work_together():
    documents = [
        {"title": "Evler", "body": "bahçeler", "kind": "ilan"},
        {"title": "Bahçeler", "body": "evler", "kind": "yazı"},
    ]
    ix = build(documents, kind=fields.ID(), **layered_fields("title"))
    assert ranked(ix, "ev", {"title": 5, "body": 1}) == ["bahçeler", "evler"]
    assert ranked(ix, "ev", {"title": 1, "body": 5}) == ["evler", "bahçeler"]
    assert ranked(ix, "title:ev") == ["bahçeler"]
    assert ranked(ix, "ev AND kind:yazı", ["title", "body"]) == ["evler"]
    assert ranked(ix, "ev^9 bahçe") == ["evler", "bahçeler"]
    assert ranked(ix, "ev bahçe^9") == ["bahçeler", "evler"]


def test_fuzzy_terms_go_to_the_surface_layer(ix):
    parser = LayeredParser("body", ix.schema)
    parser.add_plugin(qparser.FuzzyTermPlugin())
    with ix.searcher() as searcher:
        hits = searcher.search(parser.parse("kitaplr~"))
        assert [hit["body"] for hit in hits] == ["kitaplar geldi"]


@pytest.mark.parametrize("text", ["kitap", "kitapç* kitab*", "kitaplık NOT masa"])
@pytest.mark.parametrize("record_terms", [False, True])
def test_highlights_see_every_layer(text, record_terms):
    ix = build(["Kitapçının <b> kitabını aldı"], edition=1)
    with ix.searcher() as searcher:
        hits = searcher.search(LayeredParser("body", ix.schema).parse(text), terms=record_terms)
        hits.formatter = highlight.HtmlFormatter(tagname="i", maxclasses=1)
        marked = layered_highlights(hits[0], "body").replace(' class="match term0"', "")
    assert marked == "<i>Kitapçının</i> &lt;b&gt; <i>kitabını</i> aldı"


@pytest.mark.parametrize(
    "text",
    [
        "a" * (limits.MAX_QUERY_LENGTH + 1),
        "ev " * (limits.MAX_QUERY_WORDS + 1),
        "(" * (limits.MAX_QUERY_DEPTH + 1) + "ev",
    ],
    ids=["length", "words", "depth"],
)
def test_queries_have_limits(ix, text):
    with pytest.raises(yalin.InputError, match="over the limit"):
        ranked(ix, text)


def test_a_query_at_the_limits_runs(ix):
    words = " ".join(f"w{number}" for number in range(limits.MAX_QUERY_WORDS - 1))
    assert ranked(ix, "(" * limits.MAX_QUERY_DEPTH + f"{words} karakol") == ["karakol yakın"]


def test_bare_operators_are_refused_or_find_nothing(ix):
    try:
        assert ranked(ix, " NOT NOT ") == []  # whoosh3 alone can parse this
    except yalin.InputError as error:
        assert "operator" in str(error)


def test_a_field_without_layers_is_refused(ix):
    with pytest.raises(yalin.OptionError, match="no layers for 'title'"):
        LayeredParser("title", ix.schema)


def test_the_example_ranks_the_typed_words_first():
    example = ROOT / "examples" / "whoosh_search.py"
    lines = subprocess.check_output([sys.executable, "-X", "utf8", example]).splitlines()
    assert [line.split()[0] for line in lines] == [b"hediye", b"raf"]
