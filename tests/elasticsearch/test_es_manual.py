"""The examples of the manual's pages on clusters."""

import shutil

import pytest
from node_releases import OPENSEARCH_3
from paths import ROOT
from tests.packaging.test_docs import BLOCK, run_console, run_pycon

pytestmark = pytest.mark.engines
NODE = OPENSEARCH_3

PAGES = sorted(ROOT.glob("docs/elasticsearch*.md"))


@pytest.fixture
def node(fleet):
    return fleet.with_plugin(NODE)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_the_examples_run_as_shown(page, node, cluster, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    # The page on moving takes for granted that an application searches through an alias.
    before = cluster.request("GET", "/_alias").keys()
    cluster.request("PUT", "/yalin-test-earlier", {"aliases": {"arama": {}}})
    text = page.read_text(encoding="utf-8").replace("localhost:9200", node.url.partition("//")[2])
    examples = [(kind, example) for needs, kind, example in BLOCK.findall(text) if needs]
    assert examples
    names = {}
    try:
        for kind, example in examples:
            if kind == "pycon":
                run_pycon(example, names, page)
            else:
                run_console(example)
    finally:
        for index in cluster.request("GET", "/_alias").keys() - before:
            cluster.request("DELETE", f"/{index}")


def test_the_tutorial_ends_on_a_cluster(node, cluster, tmp_path, monkeypatch):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    page = ROOT / "docs/tutorial.md"
    text = page.read_text(encoding="utf-8").replace("localhost:9200", node.url.partition("//")[2])
    names = {}
    for needs, kind, example in BLOCK.findall(text):
        if kind == "pycon":
            run_pycon(example, names, page)
        elif kind == "python" and not needs:
            exec(example, names)
    assert cluster.request("DELETE", "/shop")["acknowledged"]
