"""A cluster without the plugin: the exported chain of built-in filters, `check` and `eval`."""

import json

import pytest
from engine_samples import DOCUMENTS, HARD_TEXT, OPTION_SETS, generated_documents
from node_releases import full_release

import yalin
from yalin.elasticsearch import ClusterError, Export, Layout
from yalin_eval.analyzers import load_analyzer
from yalin_eval.engines.cluster import ClusterEngine

pytestmark = pytest.mark.engines


@pytest.fixture
def node(hosted_node):
    return hosted_node


@pytest.fixture
def exported_index(make_index):
    def make(analyzer, texts, common=0):
        layout = Layout(analyzer=analyzer)
        return make_index(Export(layout, texts, common).settings(), layout.mappings())

    return make


@pytest.mark.parametrize("options", OPTION_SETS, ids=str)
def test_known_words_get_the_plugins_terms_and_positions(exported_index, options):
    analyzer = yalin.Analyzer(**options)
    tokens = exported_index(analyzer, [HARD_TEXT]).tokens(HARD_TEXT)
    assert [token[:2] for token in tokens] == [token[:2] for token in analyzer.tokens(HARD_TEXT)]


def test_common_words_are_known_without_being_shown(exported_index):
    text = " ".join(generated_documents(300).values())
    analyzer = yalin.Analyzer()
    assert exported_index(analyzer, [], common=None).terms(text) == analyzer.terms(text)


def test_a_known_word_is_found_however_it_is_typed(exported_index):
    index = exported_index(yalin.Analyzer(), ["çocukların Bakanlığı O'Connor"])
    assert index.terms("COCUKLARIN bakanligi’na O´Connor'a") == ["cocuk", "bakanlik", "o'connor"]


def test_an_unseen_word_is_folded_and_cut_at_its_apostrophe_but_not_stemmed(exported_index):
    index = exported_index(yalin.Analyzer(), ["kitaplar"])
    assert index.terms("GÖZLÜKLERİ ve Iğdır'dan kitaplar") == ["gozlukleri", "igdir", "kitap"]


def test_a_stem_that_is_spelled_like_a_stop_word_is_kept(exported_index):
    assert exported_index(yalin.Analyzer(), ["dediler"]).terms("dediler de") == ["de"]


@pytest.mark.parametrize("inline", [True, False], ids=["inline", "file"])
def test_rule_syntax_in_users_words_stays_text(node, make_index, inline):
    stems = {"ev": "a, kalem => b", "1,5": "#1\nkalem => c", "kedi": "$1\\", "a=>b": "d", "#": "e"}
    analyzer = yalin.Analyzer(overrides=stems, stopwords=["2,5", "_english_"])
    layout = Layout(analyzer=analyzer)
    text = "ev 1,5 kedi kalem 2,5 the 3,5 3,5'xq a=>b"
    export = Export(layout, [text], common=0)
    for name, rules in export.rule_files().items():
        node.add_config_file(f"syntax/{name}", rules.encode())
    index = make_index(export.settings(None if inline else "syntax"), layout.mappings())
    assert index.terms(text) == analyzer.terms(text)
    assert index.terms("ev kalem") == ["a, kalem => b", "kalem"]


def test_endless_words_do_not_cost_the_document(exported_index):
    index = exported_index(yalin.Analyzer(), ["kitaplar"])
    index.add({"long": " ".join(["ğ" * 40_000, "a'" * 20_000, "1." * 20_000, "kitaplar"])})
    assert index.found({"match": {"text": "kitap"}}) == ["long"]


def test_the_command_exports_layers_with_rule_files(node, make_index, yalin_command, tmp_path):
    lines = [json.dumps({"text": text}) for text in DOCUMENTS.values()]
    (tmp_path / "documents.jsonl").write_text("\n".join(lines))
    body = yalin_command(
        "es", "export", "documents.jsonl", "--layered", "--rules-folder", "out/rules-1"
    ).json()
    for file in (tmp_path / "out/rules-1").iterdir():
        node.add_config_file(f"rules-1/{file.name}", file.read_bytes())
    index = make_index(body["settings"], body["mappings"])
    index.add(DOCUMENTS)
    layout = Layout(analyzer=yalin.layers())
    assert set(index.found(layout.query("cocuk kitabi", all_words=True))) == {"books", "swapped"}
    assert index.found(layout.phrase_query("köy ve şehir")) == ["village"]
    assert index.found(layout.prefix_query("KİTAPLI")) == ["bookcase"]
    hits = index.hits(layout.query("ankara"), highlight={"fields": {"text": {}}})
    assert hits[0]["highlight"]["text"][0].startswith("<em>Ankara'nın</em> ")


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
