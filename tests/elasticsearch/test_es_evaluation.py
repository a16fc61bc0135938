"""`yalin eval ir --engine URL` on nodes with the plugin."""

import pytest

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
