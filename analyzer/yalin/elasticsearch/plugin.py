"""The plugin as a cluster sees it: its settings, and the nodes that have it."""

from http import HTTPStatus
from typing import Any, NamedTuple

from yalin.analyzer import Analyzer
from yalin.elasticsearch.cluster import Cluster, ClusterError
from yalin.errors import OptionError

PLUGIN_NAME = "analysis-yalin"
_BUILT_IN_STOPWORDS = "_yalin_"
_NO_STOPWORDS = "_none_"


class NodeInfo(NamedTuple):
    """A node's name, its engine and version, and the version of its plugin, if it has one."""

    name: str
    engine: str
    plugin_version: str | None


def analyzer_settings(analyzer: Analyzer) -> dict[str, Any]:
    """The definition of a `yalin` analyzer that gives the terms of `analyzer`."""
    stopwords = analyzer.options["stopwords"]
    if stopwords is True:
        stopwords = _BUILT_IN_STOPWORDS
    else:
        # No text yields these two as words, and the plugin would take them for names of lists.
        reserved = (_BUILT_IN_STOPWORDS, _NO_STOPWORDS)
        stopwords = [word for word in stopwords or () if word not in reserved] or _NO_STOPWORDS
    return {**filter_settings(analyzer), "type": "yalin", "stopwords": stopwords}


def filter_settings(analyzer: Analyzer) -> dict[str, Any]:
    """The definition of a `yalin_stem` filter that turns each word into `analyzer.term(word)`."""
    options = analyzer.options
    for word, stem in options["overrides"].items():
        if "=>" in word or "=>" in stem:
            raise OptionError(f"the plugin cannot take '=>' inside overrides: {word!r}, {stem!r}")
    optional = {
        "prefix": options["prefix"],
        "protected": list(options["protected"]),
        "overrides": [f"{word} => {stem}" for word, stem in options["overrides"].items()],
        "roots": list(options["roots"]),
    }
    return {
        "type": "yalin_stem",
        **{name: options[name] for name in ("edition", "depth", "fold", "lexicon")},
        **{name: value for name, value in optional.items() if value},
    }


def list_nodes(cluster: Cluster) -> list[NodeInfo]:
    """Every node of the cluster, by name. A serverless project shows none."""
    try:
        answer = cluster.request("GET", "/_nodes/plugins")
    except ClusterError as error:
        if error.status == HTTPStatus.GONE:
            return []
        raise
    if not isinstance(answer.get("nodes"), dict) or not answer["nodes"]:
        raise ClusterError(f"{cluster.url} does not list its nodes")
    if silent := answer.get("_nodes", {}).get("failed"):
        raise ClusterError(f"{silent} of the nodes of {cluster.url} did not answer")
    nodes = [_describe(node) for node in answer["nodes"].values()]
    return sorted(nodes, key=lambda node: node.name)


def has_plugin(nodes: list[NodeInfo]) -> bool:
    return bool(nodes) and all(node.plugin_version for node in nodes)


def _describe(node: dict[str, Any]) -> NodeInfo:
    # OpenSearch has no flavours. GET / would name the engine, but not every node serves it.
    engine = "Elasticsearch" if "build_flavor" in node else "OpenSearch"
    versions = {plugin["name"]: plugin["version"] for plugin in node.get("plugins", ())}
    return NodeInfo(node["name"], f"{engine} {node['version']}", versions.get(PLUGIN_NAME))
