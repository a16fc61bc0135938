"""A cluster of two nodes, with shards and replicas."""

import pytest
from engine_samples import generated_documents
from node_fleet import JOINABLE_RELEASE

import yalin
from yalin.elasticsearch import Layout, check

pytestmark = pytest.mark.engines
NODE = JOINABLE_RELEASE

QUERIES = ["çocukların kitapları", "sehirlerde", "GÖZLERİ", "evden okula", "geliyorlar", "yıllık"]


@pytest.fixture
def node(fleet):
    return fleet.from_maven(NODE)


def test_the_hits_outlive_a_node(node, fleet, make_index, cluster):
    second = fleet.join("second", plugin=True)
    layout = Layout(analyzer=yalin.layers())
    shards = {"number_of_shards": 4, "number_of_replicas": 1}
    index = make_index({**layout.settings(), **shards}, layout.mappings())
    node.wait_for("wait_for_status=green&wait_for_no_relocating_shards=true", index.name)
    documents = generated_documents(3_000)
    index.add(documents)

    def scores(query):
        return {hit["_id"]: hit["_score"] for hit in index.hits(query, size=3_000, _source=False)}

    before = {text: scores(layout.query(text)) for text in QUERIES}
    for text, found in before.items():
        assert found
        assert found.keys() == matching(documents, text)
    report = check(cluster)
    assert ([each.name for each in report.nodes], report.problems) == (["first", "second"], [])

    second.stop()
    node.wait_for("wait_for_nodes=1&wait_for_status=yellow", index.name)
    for text in QUERIES:
        assert scores(layout.query(text)) == pytest.approx(before[text])


def matching(documents, query):
    """The documents that share a term with `query` in a layer that makes hits."""
    found = set()
    for layer in (layer for layer in yalin.layers() if layer.makes_hits):
        wanted = set(layer.analyzer.query_terms(query))
        found |= {
            key for key, text in documents.items() if wanted & set(layer.analyzer.index_terms(text))
        }
    return found


def test_check_names_the_node_that_lacks_the_plugin(node, fleet, yalin_command):
    bare = fleet.join("bare", plugin=False)
    try:
        assert yalin_command("es", "check", node.url).error().endswith("is missing on bare")
    finally:
        bare.stop()
        node.wait_for("wait_for_nodes=1")
