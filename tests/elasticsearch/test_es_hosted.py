"""A cluster without the plugin: the exported chain of built-in filters, `check` and `eval`."""

import json
import re

import pytest
from engine_samples import (
    DOCUMENTS,
    HARD_TEXT,
    OPTION_SETS,
    TYPED_TEXT,
    generated_documents,
    tokens_of,
)
from node_releases import full_release
from paths import FIXTURES

import yalin
from yalin.elasticsearch import ClusterError, Export, Layout
from yalin.elasticsearch.fields import sides
from yalin_eval import compare
from yalin_eval.analyzers import load_analyzer
from yalin_eval.engines.cluster import ClusterEngine

pytestmark = pytest.mark.engines
NODE = "hosted"


@pytest.fixture
def node(fleet):
    return fleet.hosted()


@pytest.fixture
def exported_index(make_index):
    def make(analyzer, texts, common=0):
        layout = Layout(analyzer=analyzer)
        return make_index(Export(layout, texts, common).settings(), layout.mappings())

    return make


@pytest.mark.parametrize("options", OPTION_SETS, ids=str)
def test_known_words_get_the_plugins_terms_and_positions(exported_index, options):
    analyzer = yalin.Analyzer(**options)
    text = f"Ve bu {HARD_TEXT} {TYPED_TEXT}"
    index = exported_index(analyzer, [text])
    index.add({"offsets that are out of order would be refused": text})
    for side, name in sides("yalin_text", analyzer).items():
        found, expected = index.tokens(text, analyzer=name), tokens_of(analyzer, side, text)
        assert [token[0] for token in found] == [token.term for token in expected]
        if not options.get("pairs"):  # no query reads their positions
            assert [token[1] for token in found] == [token.position for token in expected]


def test_unseen_numbers_and_codes_are_split_as_the_plugin_does(exported_index):
    analyzer = yalin.Analyzer()
    text = (
        "750gram 2,5lt 2.5 0.500 10.000 1.250,75 1,250.75 01.02.2021 3/04/2021 12li 12'li 12 li "
        "XJ-900 a4 160x200 80×150 K.K. 007 kitaplar-evler kitap-\nlar 1000000 1.000.000'dan"
    )
    assert exported_index(analyzer, ["kitaplar evler"]).terms(text) == analyzer.index_terms(text)


@pytest.mark.parametrize("analyzer", [yalin.Analyzer(), yalin.layers()], ids=["stems", "layers"])
def test_a_query_stems_the_words_that_the_rules_have_not_seen(exported_index, cluster, analyzer):
    index = exported_index(analyzer, DOCUMENTS.values())
    index.add({**DOCUMENTS, "later": "Zeytinlerimizden işyerinde yağ çıkardık"})
    layout = Layout.from_cluster(cluster, index.name)
    assert index.found(Layout(analyzer=analyzer).query("teknemizden")) == []
    assert index.found(layout.query("teknemizden")) == ["bay"]
    assert index.found(layout.query("çocuğumuzla bahçelerden", all_words=True)) == ["books"]
    assert index.found(layout.phrase_query("köyümüz ile şehrimiz")) == ["village"]
    assert index.found(layout.phrase_query("köyümüz şehrimiz")) == []
    assert index.found(layout.phrase_query("teknemizden")) == ["bay"]
    assert index.found(layout.as_you_type_query("teknemizden küç")) == ["bay"]
    # A document that came after the export is still found by its own forms.
    for build in (layout.query, layout.phrase_query, layout.as_you_type_query):
        assert index.found(build("zeytinlerimizden işyerinde")) == ["later"]
    (hit,) = index.hits(layout.phrase_query("salonumuz kitaplığı"), highlight=layout.highlight())
    assert re.match("<em>Salondaki(</em> <em>| )kitaplık</em>", layout.fragments(hit)["text"][0])


def test_an_export_of_yalin_1_0_is_recognised(make_index, cluster):
    layout = Layout(analyzer=yalin.layers(edition=1))
    # What release 06a9801 exported for DOCUMENTS, with layers and no common words.
    index = make_index(**json.loads((FIXTURES / "export-06a9801.json").read_bytes()))
    index.add(DOCUMENTS)
    read = Layout.from_cluster(cluster, index.name)
    assert index.found(read.query("teknemizden")) == ["bay"]
    for text in ("çocuk ve kitaplıklarımız", "IĞDIR'ın köyleri"):
        terms = {layer.name: layer.analyzer.terms(text) for layer in read.layers}
        assert terms == {layer.name: layer.analyzer.terms(text) for layer in layout.layers}


def test_exported_rules_rank_as_the_analyzers_themselves_do(node):
    names = ["yalin", "yalin-layered"]
    exported = compare("sample", names, engine=ClusterEngine(node.url, exported=True))
    for result, expected in zip(exported, compare("sample", names, engine=node.url), strict=True):
        assert result.engine.endswith("with exported rules")
        assert result.scores == pytest.approx(expected.scores, abs=0.005)


def test_common_words_are_known_without_being_shown(exported_index):
    text = " ".join(generated_documents(300).values())
    analyzer = yalin.Analyzer()
    assert exported_index(analyzer, [], common=None).terms(text) == analyzer.index_terms(text)


def test_a_known_word_is_found_however_it_is_typed(exported_index):
    index = exported_index(yalin.Analyzer(), ["çocukların Bakanlığı O'Connor"])
    assert index.terms("COCUKLARIN bakanligi’na O´Connor'a") == ["cocuk", "bakanlik", "o'connor"]


def test_an_unseen_word_is_folded_and_cut_at_its_apostrophe_but_not_stemmed(exported_index):
    index = exported_index(yalin.Analyzer(), ["kitaplar"])
    assert index.terms("GÖZLÜKLERİ ve Iğdır'dan kitaplar") == ["gozlukleri", "igdir", "kitap"]


def test_a_stem_that_is_spelled_like_a_stop_word_is_kept(exported_index):
    for edition in yalin.EDITIONS:
        analyzer = yalin.Analyzer(edition=edition, stopwords=["ev"])
        assert exported_index(analyzer, ["evler"]).terms("evler ev") == ["ev"]


@pytest.mark.parametrize("inline", [True, False], ids=["inline", "file"])
def test_rule_syntax_in_users_words_stays_text(node, make_index, inline):
    stems = {"ev": "a, kalem => b", "1,5": "#1\nkalem => c", "kedi": "$1\\", "a=>b": "d", "#": "e"}
    analyzer = yalin.Analyzer(overrides=stems, stopwords=["2,5", "_english_"], edition=2)
    layout = Layout(analyzer=analyzer)
    text = "ev 1,5 kedi kalem 2,5 the 3,5 3,5'xq a=>b"
    export = Export(layout, [text], common=0)
    for name, rules in export.rule_files().items():
        node.add_config_file(f"syntax/{name}", rules.encode())
    index = make_index(export.settings(None if inline else "syntax"), layout.mappings())
    assert index.terms(text) == analyzer.index_terms(text)
    assert index.terms("ev kalem") == ["a, kalem => b", "kalem"]


def test_second_terms_follow_the_letters_of_each_word(exported_index, cluster):
    documents = {"work": "İşi'nin sonu", "heat": "Isı yalıtımı", "ascii": "isi bitti"}
    index = exported_index(yalin.layers(), ["işi ısı sonu"])
    index.add(documents)
    layout = Layout.from_cluster(cluster, index.name)
    for build in (layout.query, lambda text: {"match": {"text": text}}):
        assert index.found(build("iş")) == index.found(build("işi")) == ["work"]
        assert set(index.found(build("isi"))) == documents.keys()
    assert index.found(layout.phrase_query("işin sonu")) == ["work"]


def test_endless_words_do_not_cost_the_document(exported_index):
    index = exported_index(yalin.Analyzer(), ["kitaplar"])
    index.add({"long": " ".join(["ğ" * 40_000, "a'" * 20_000, "1." * 20_000, "kitaplar"])})
    assert index.found({"match": {"text": "kitap"}}) == ["long"]


def test_the_command_exports_layers_with_rule_files(node, make_index, yalin_command, tmp_path):
    lines = [json.dumps({"text": text}) for text in DOCUMENTS.values()]
    (tmp_path / "documents.jsonl").write_text("\n".join(lines))
    flags = ("--layered", "--common", "1000", "--rules-folder", "out/rules-1")
    body = yalin_command("es", "export", "documents.jsonl", *flags).json()
    for file in (tmp_path / "out/rules-1").iterdir():
        node.add_config_file(f"rules-1/{file.name}", file.read_bytes())
    index = make_index(body["settings"], body["mappings"])
    index.add(DOCUMENTS)
    layout = Layout(analyzer=yalin.layers())
    assert set(index.found(layout.query("cocuk kitabi", all_words=True))) == {"books", "swapped"}
    assert index.found(layout.phrase_query("köy ve şehir")) == ["village"]
    assert index.found(layout.prefix_query("KİTAPLI")) == ["bookcase"]
    (hit,) = index.hits(layout.query("ankara"), highlight=layout.highlight(encoder="default"))
    assert layout.fragments(hit)["text"][0].startswith("<em>Ankara'nın</em> ")


def test_check_says_that_the_plugin_is_missing(node, yalin_command):
    done = yalin_command("es", "check", node.url)
    assert "analysis-yalin is missing on hosted" in done.error()
    assert done.stdout.splitlines()[1].lower().split() == ["hosted", *full_release(), "missing"]


def test_an_evaluation_has_turkish_for_its_baseline(node, yalin_command, tmp_path):
    flags = ("-a", "yalin", "--ascii-queries", "--json", "--report", "report.html")
    done = yalin_command("eval", "ir", "sample", "--engine", node.url, *flags)
    assert done.returncode == 0, done.stderr
    records = [json.loads(line) for line in done.stdout.splitlines()]
    ascii_scores = {r["analyzer"]: r["nDCG@10"] for r in records if r["ascii_queries"]}
    assert ascii_scores["yalin"] > ascii_scores["turkish"] > 0
    assert {r["engine"].lower() for r in records} == {
        f"{' '.join(full_release())} without the plugin"
    }
    assert (tmp_path / "report.html").exists()


def test_an_evaluation_removes_its_own_indexes_and_no_others(node, cluster):
    cluster.request("PUT", "/yalin-eval-of-someone-else")
    try:
        before = index_names(cluster)
        engine, analyzer = ClusterEngine(node.url), load_analyzer("yalin")
        with pytest.raises(KeyboardInterrupt), engine.index(analyzer, {"a": "kitap"}):
            assert len(index_names(cluster) - before) == 1
            raise KeyboardInterrupt
        too_long_an_id = {"x" * 600: "kitap"}
        with (
            pytest.raises(ClusterError, match="too long"),
            engine.index(analyzer, too_long_an_id),
        ):
            pass
        assert index_names(cluster) == before
    finally:
        cluster.request("DELETE", "/yalin-eval-of-someone-else")


def index_names(cluster):
    return set(cluster.request("GET", "/yalin-*/_alias"))
