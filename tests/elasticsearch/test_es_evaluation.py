"""`yalin eval ir --engine URL` and `yalin eval diff` on nodes with the plugin."""

import pytest
from command_line import invoke, json_lines, write_files

import yalin
from yalin.elasticsearch import Layout
from yalin_eval import Contender, Field, compare
from yalin_eval.engines.cluster import ClusterEngine

pytestmark = pytest.mark.engines

ANALYZERS = ["none", "snowball", "yalin", "yalin-layered"]


def test_a_cluster_finds_what_the_default_engine_finds(node):
    engine = ClusterEngine(node.url)
    assert engine.name.endswith(" with the plugin")
    remote = {result.analyzer: result for result in compare("sample", ANALYZERS, engine=engine)}
    for local in compare("sample", ANALYZERS):
        result = remote[local.analyzer]
        assert result.index_bytes > 0
        assert result.scores == pytest.approx(local.scores, abs=0.03)
        assert {query: set(hits) for query, hits in result.run.items()} == {
            query: set(hits) for query, hits in local.run.items()
        }


def test_the_baseline_is_the_built_in_analyzer_where_there_is_one(node, cluster):
    nodes = cluster.request("GET", "/_nodes/plugins")["nodes"].values()
    modules = {module["name"] for each in nodes for module in each["modules"]}
    results = compare("sample", ["snowball", "yalin"], engine=node.url)
    expected = "turkish" if "analysis-common" in modules else "snowball"
    assert {result.baseline for result in results} == {expected}


def test_ready_made_terms_reach_the_index_whole(node):
    terms = ["a b", "a", "A", "a-b", "a_45_b", "3,5", "東京", "!"]
    field = Field("terms", lambda text: [text])
    with ClusterEngine(node.url).index(
        Contender("mine", (field,)), dict(zip(terms, terms, strict=True))
    ) as index:
        assert [list(hits) for hits in index.search(terms, 100)] == [[term] for term in terms]


def test_two_live_indexes_are_compared_on_a_log(node, filled, make_index, tmp_path):
    documents = {"a": "Çocuk kitapları", "b": "Kitap ayracı", "c": "Maden suyu"}
    old, new = make_index(), filled(Layout("text", yalin.layers()), documents)
    old.add(documents)
    write_files(tmp_path, {"log.txt": "cocuk kitabi\nkitap\nsoda\n", "s.txt": "soda => maden suyu"})
    setups = f"{node.url}/{old.name},{node.url}/{new.name}+synonyms={tmp_path / 's.txt'}"
    flags = ("--queries", tmp_path / "log.txt", "--report", tmp_path / "diff.html", "--json")
    lines = json_lines(invoke("eval", "diff", "-a", setups, "--match", "most", *flags))
    assert [(line["a"], sorted(line["b"])) for line in lines] == [
        ([], ["a"]),
        (["b"], ["a", "b"]),
        ([], ["c"]),
    ]
    page = (tmp_path / "diff.html").read_text(encoding="utf-8")
    assert page.count("<mark>Kitap</mark> ayracı") == 2
    assert "<mark>Çocuk</mark> <mark>kitapları</mark>" in page
