"""Each zip, installed in a real node of its engine."""

import re
from itertools import pairwise

import pytest
from click.testing import CliRunner
from engine_samples import DOCUMENTS, HARD_TEXT, OPTION_SETS, TYPED_TEXT, tokens_of
from node_releases import OPENSEARCH_2

import yalin
from yalin.cli.es import es
from yalin.elasticsearch import ClusterError, Layout, analyzer_settings, check, filter_settings

pytestmark = pytest.mark.engines


def utf16_tokens(analyzer, side, text):
    """The analyzer's tokens, with offsets counted as Java counts them."""

    def offset(at):
        return len(text[:at].encode("utf-16-le")) // 2

    tokens = tokens_of(analyzer, side, text)
    return [(t.term, t.position, offset(t.start), offset(t.end)) for t in tokens]


def test_the_bare_analyzer_and_filter_mean_edition_1(cluster):
    first = yalin.Analyzer(edition=1)
    assert cluster.analyze(analyzer="yalin", text="Çocukların ve kitapları") == ["cocuk", "kitap"]
    assert cluster.analyze(analyzer="yalin", text=HARD_TEXT) == first.terms(HARD_TEXT)
    stemmed = cluster.analyze(tokenizer="yalin", filter=["yalin_stem"], text=HARD_TEXT)
    assert stemmed == yalin.Analyzer(edition=1, stopwords=False).terms(HARD_TEXT)


def test_the_ready_made_yalin_2_is_edition_2(cluster):
    terms = cluster.analyze(analyzer="yalin_2", text=TYPED_TEXT)
    assert terms == yalin.Analyzer(edition=2).terms(TYPED_TEXT)
    assert terms != yalin.Analyzer(edition=1).terms(TYPED_TEXT)


def test_the_ready_made_yalin_3_has_two_sides(cluster):
    third = yalin.Analyzer(edition=3)
    assert third.index_terms(TYPED_TEXT) != third.query_terms(TYPED_TEXT) != third.terms(TYPED_TEXT)
    assert cluster.analyze(analyzer="yalin_3", text=TYPED_TEXT) == third.index_terms(TYPED_TEXT)
    assert cluster.analyze(analyzer="yalin_3_query", text=TYPED_TEXT) == third.query_terms(
        TYPED_TEXT
    )


def test_terms_positions_and_offsets_are_pythons_under_every_option(make_index):
    analyzers = {
        f"{side}{number}": (yalin.Analyzer(**options), side)
        for number, options in enumerate(OPTION_SETS)
        for side in ("index", "query", "both")
    }
    definitions = {name: analyzer_settings(*each) for name, each in analyzers.items()}
    index = make_index({"analysis": {"analyzer": definitions}})
    text = f"{HARD_TEXT} {TYPED_TEXT}"
    for name, each in analyzers.items():
        assert index.tokens(text, analyzer=name) == utf16_tokens(*each, text), each


def test_a_second_term_is_found_and_marked_and_adds_no_length(filled):
    layout = Layout(analyzer=yalin.layers())
    documents = {
        "second": "Yeni köyü gezdik",
        "first": "Yeni köye gezdik",
        "bay": "Yeni koyu gezdik",
    }
    assert len(yalin.Analyzer().index_terms(documents["second"])) == 4
    index = filled(layout, documents)
    (scores,) = index.scores([layout.query("yeni")])
    assert scores["second"] == scores["first"]
    for query in (layout.phrase_query("yeni köy gezmek"), layout.query("köy")):
        hits = {hit["_id"]: hit for hit in index.hits(query, highlight=layout.highlight())}
        assert hits.keys() == {"second", "first"}
        assert re.search("<em>[^<]*köyü[^<]*</em>", layout.fragments(hits["second"])["text"][0])
    assert set(index.found(layout.query("koyu"))) == {"second", "bay"}
    assert "bay" not in index.found(layout.query("köyü"))


def test_the_filter_takes_every_option_after_the_standard_tokenizer(cluster):
    text = HARD_TEXT.replace("😀", "")
    words = cluster.analyze(tokenizer="standard", text=text)
    for options in OPTION_SETS:
        analyzer = yalin.Analyzer(**options)
        chain = [filter_settings(analyzer)]
        terms = cluster.analyze(tokenizer="standard", filter=chain, text=text)
        # That tokenizer cuts the suffix off 2023'te, and a suffix by itself has no part.
        expected = " ".join(analyzer.term(word) for word in words if analyzer.spans(word)).split(
            " "
        )
        if options.get("pairs"):
            expected = list(map("_".join, pairwise(expected)))
        assert terms == expected, options


def test_words_in_settings_stay_words(make_index):
    analyzer = yalin.Analyzer(
        stopwords=["_yalin_"], overrides={"3,5": "a,b", "ev": "${x} #1"}, edition=2
    )
    layout = Layout(analyzer=analyzer)
    index = make_index(layout.settings(), layout.mappings())
    assert index.terms("3,5 ve ev") == ["a,b", "ve", "${x} #1"]


@pytest.mark.parametrize(("kind", "name"), [("analyzer", "yalin"), ("filter", "yalin_stem")])
@pytest.mark.parametrize(
    ("setting", "value"),
    [
        ("depth", "deepest"),
        ("fold", "maybe"),
        ("lexicon", "flase"),
        ("edition", "99"),
        ("prefix", "-3"),
        ("side", "search"),
        ("language", "uz"),
        ("overrides", ["no arrow"]),
    ],
)
def test_a_bad_value_fails_index_creation_and_is_named(make_index, kind, name, setting, value):
    with pytest.raises(ClusterError) as refusal:
        make_index({"analysis": {kind: {"mine": {"type": name, setting: value}}}})
    assert setting in str(refusal.value)
    assert (value if isinstance(value, str) else value[0]) in str(refusal.value)


def test_match_queries(filled):
    layout = Layout()
    index = filled(layout)
    assert set(index.found(layout.query("cocuk kitabi"))) == {"books", "swapped"}
    assert index.found(layout.query("ANKARA’DA")) == ["village"]
    assert set(index.found(layout.query("çocuk bahçe"))) == {"books", "swapped"}
    assert index.found(layout.query("çocuk bahçe", all_words=True)) == ["books"]
    assert index.found(layout.query("ve")) == []
    assert index.found(layout.query('text:* OR "')) == []


def test_phrase_queries_keep_order_and_stop_word_gaps(filled):
    layout = Layout()
    index = filled(layout)
    assert index.found(layout.phrase_query("çocuğun kitabı")) == ["books"]
    assert index.found(layout.phrase_query("köy ve şehir")) == ["village"]
    assert index.found(layout.phrase_query("köy şehir")) == []


def test_a_phrase_finds_a_compound_or_a_unit_in_either_spelling(filled):
    layout = Layout()
    documents = {
        "joined": "Bu haftasonu 500gr kahve aldık",
        "apart": "Hafta sonları 500 gr kahve alırız",
        "swapped": "Son hafta kahve 500 gr",
    }
    index = filled(layout, documents)
    for text in ("haftasonu", "hafta sonu", "500gr kahve", "500 gr kahve"):
        assert set(index.found(layout.phrase_query(text))) == {"joined", "apart"}, text


def test_prefix_queries(filled):
    plain, layered = Layout(), Layout(analyzer=yalin.layers())
    index = filled(plain)
    assert set(index.found(plain.prefix_query("ÇOC"))) == {"books", "swapped"}
    assert index.found(plain.prefix_query(" ")) == []
    assert set(filled(layered).found(layered.prefix_query("KİTAPLAR"))) == {"books", "swapped"}


def test_a_wildcard_in_a_query_string_is_normalised_but_not_stemmed(filled):
    index = filled(Layout(analyzer=yalin.layers()))
    query = {"query_string": {"query": "KİTAPLARIN*", "default_field": "text.surface"}}
    assert index.found(query) == ["books"]
    query = {"query_string": {"query": "KİTAPLARIN*", "default_field": "text"}}
    assert index.found(query) == []


def test_layers_rank_the_word_as_typed_above_its_relatives(make_index):
    layout = Layout(analyzer=yalin.layers(edition=1))
    index = make_index(layout.settings(), layout.mappings())
    index.add({word: word for word in ("kitaplık", "kitabı", "kitaplar", "koy", "köy", "deniz")})
    best, *relatives = index.found(layout.query("kitaplar"))
    assert (best, set(relatives)) == ("kitaplar", {"kitabı", "kitaplık"})
    assert index.found(layout.query("köy")) == ["köy", "koy"]


def test_several_weighted_fields(make_index, cluster):
    layout = Layout({"title": 3, "page.body": 1}, yalin.layers())
    index = make_index(layout.settings(), layout.mappings())
    sources = {
        "in body": {"title": "deniz", "page": {"body": "kitaplar"}},
        "in title": {"title": "kitaplar", "page": {"body": "deniz"}},
    }
    cluster.add_documents(index.name, sources.items())
    assert index.found(layout.query("kitap")) == ["in title", "in body"]


def test_an_endless_word_does_not_cost_the_document(make_index):
    layout = Layout()
    index = make_index(layout.settings(), layout.mappings())
    index.add({"long": "ğ" * 40_000 + " kitaplar"})
    assert index.found(layout.query("kitap")) == ["long"]


def test_a_partly_failed_bulk_request_names_the_document(make_index, cluster):
    index = make_index(mappings={"properties": {"pages": {"type": "integer"}}})
    sources = {"good": {"pages": 3}, "bad": {"pages": "çok"}, "also good": {"pages": 4}}
    with pytest.raises(
        ClusterError, match=r"rejected 1 of a batch of 3 .*2 are stored.*'bad'.*pages"
    ):
        cluster.add_documents(index.name, sources.items())


def test_a_failed_search_is_an_error(cluster):
    with pytest.raises(ClusterError, match="no such index"):
        list(cluster.search("yalin-test-absent", [{}]))


def test_the_commands_make_an_index_and_search_it(node, make_index, yalin_command):
    body = yalin_command("es", "settings", "--layered").json()
    index = make_index(body["settings"], body["mappings"])
    index.add(DOCUMENTS)
    search = yalin_command(
        "es", "query", "--layered", "--match", "all", "--query-language", "cocuk -erken"
    ).json()
    assert index.found(search["query"]) == ["books"]
    flags = ("--index", f"{node.url}/{index.name}", "--match", "as-you-type", "--highlight")
    (hit,) = index.hits(**yalin_command("es", "query", *flags, "cocuk bahçesin").json())
    assert any("<em>bahçesinde</em>" in texts[0] for texts in hit["highlight"].values())


def test_check_passes(node, yalin_command, tmp_path):
    (tmp_path / "sample.txt").write_text(f"{HARD_TEXT} {TYPED_TEXT}", encoding="utf-8")
    report = yalin_command("es", "check", node.url, "--sample", "sample.txt", "--json").json()
    assert report["problems"] == []
    assert report["compared"] > 10_000
    assert {each["plugin_version"] for each in report["nodes"]} == {yalin.__version__}


@pytest.mark.parametrize(
    "options", [{"edition": 1}, {"edition": 2}, {"language": "az"}, {"language": "tk"}], ids=str
)
def test_check_passes_for_the_other_models(cluster, options):
    report = check(cluster, [TYPED_TEXT], **options)
    assert report.problems == []
    assert report.compared > 300


def test_check_fails_and_shows_the_words_when_terms_differ(node, monkeypatch):
    def unfolded(analyzer, side):
        return {**filter_settings(analyzer, side), "fold": False}

    monkeypatch.setattr("yalin.elasticsearch.checking.filter_settings", unfolded)
    result = CliRunner().invoke(es, ["check", node.url])
    assert result.exit_code == 1
    assert "terms differ" in result.output
    assert re.search(r"surface +ÇOCUKLARIMIZIN +cocuklarimizin +çocuklarımızın", result.output)


def test_an_index_keeps_its_options_and_hits_when_it_is_opened_again(node, release, filled):
    """Opening builds the analyzers from the stored settings. One release restarts as well."""
    layout = Layout(analyzer=yalin.layers(overrides={"tekneler": "gemi"}))
    index = filled(layout)
    before = index.hits(layout.query("gemi kitabı"))
    assert {"bay", "books"} <= {hit["_id"] for hit in before}
    if release == OPENSEARCH_2:
        node.stop()
        node.launch()
    else:
        for action in ("_close", "_open"):
            index.cluster.request("POST", f"/{index.name}/{action}")
    node.wait_for("wait_for_status=green", index.name)
    assert index.hits(layout.query("gemi kitabı")) == before
    index.add({"new": "Tekneler döndü."})
    assert set(index.found(layout.phrase_query("gemi"))) == {"bay", "new"}
