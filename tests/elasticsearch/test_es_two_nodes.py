"""A cluster of two nodes, with shards and replicas."""

import pytest
from engine_samples import generated_documents
from node_maven import MavenNode
from node_releases import ELASTICSEARCH_9

import yalin
from yalin.elasticsearch import Layout, check

pytestmark = pytest.mark.engines

QUERIES = ["çocukların kitapları", "sehirlerde", "GÖZLERİ", "evden okula", "geliyorlar", "yıllık"]


@pytest.fixture
def pair(fleet):
    """Two nodes, of which the first runs. Only it can be the master, so it can go on alone."""

    def make(name, own_settings):
        settings = {"discovery.type": None, "cluster.initial_master_nodes": ["first"]}
        return MavenNode(ELASTICSEARCH_9, name, settings={**settings, **own_settings})

    first = fleet.get("first", lambda: make("first", {"discovery.seed_hosts": []}))
    joining = {
        "node.roles": ["data"],
        "discovery.seed_hosts": [f"127.0.0.1:{first.transport_port}"],
        "cluster.initial_master_nodes": None,
    }
    second = fleet.get("second", lambda: make("second", joining))
    fleet.run(first)
    return first, second


def join(fleet, first, second):
    fleet.run(first, second)
    first.wait_for("wait_for_nodes=2")


@pytest.fixture
def node(pair):
    return pair[0]


def test_the_hits_outlive_a_node(pair, fleet, make_index, cluster):
    first, second = pair
    join(fleet, first, second)
    layout = Layout(analyzer=yalin.layers())
    shards = {"number_of_shards": 4, "number_of_replicas": 1}
    index = make_index({**layout.settings(), **shards}, layout.mappings())
    first.wait_for("wait_for_status=green&wait_for_no_relocating_shards=true", index.name)
    documents = generated_documents(3_000)
    index.add(documents)

    def scores(query):
        return {hit["_id"]: hit["_score"] for hit in index.hits(query, size=3_000, _source=False)}

    before = {text: scores(layout.query(text)) for text in QUERIES}
    for text, found in before.items():
        assert found
        assert found.keys() == matching(documents, text)
    report = check(cluster)
    assert ([node.name for node in report.nodes], report.problems) == (["first", "second"], [])

    second.stop()
    first.wait_for("wait_for_nodes=1&wait_for_status=yellow", index.name)
    for text in QUERIES:
        assert scores(layout.query(text)) == pytest.approx(before[text])


def matching(documents, query):
    """The documents that share a term with `query` in a layer that makes hits."""
    found = set()
    for layer in (layer for layer in yalin.layers() if layer.makes_hits):
        wanted = set(layer.analyzer.terms(query))
        found |= {
            key for key, text in documents.items() if wanted & set(layer.analyzer.terms(text))
        }
    return found


def test_check_names_the_node_that_lacks_the_plugin(pair, fleet, yalin_command):
    first, second = pair
    second.run_tool("plugin", "remove", "analysis-yalin")
    try:
        join(fleet, first, second)
        assert yalin_command("es", "check", first.url).error().endswith("is missing on second")
    finally:
        second.stop()
        second.install_plugin()
