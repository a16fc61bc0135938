"""The plugin as a cluster sees it: its settings, and the nodes that have it."""

import json
from collections.abc import Mapping
from contextlib import suppress
from http import HTTPStatus
from typing import Any, NamedTuple

from yalin.analyzer import Analyzer
from yalin.elasticsearch.cluster import Cluster, ClusterError
from yalin.errors import OptionError

PLUGIN_NAME = "analysis-yalin"
# The analyzers that need no definition, and the Turkish edition of each.
READY_MADE = {"yalin": 1, "yalin_2": 2}
# An exported analyzer keeps the plugin's definition of itself under this key. Engines ignore it.
ORIGIN = "yalin"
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
    """The definition of a `yalin_stem` filter that stems as `analyzer` does, stop words too."""
    options = analyzer.options
    for word, stem in options["overrides"].items():
        if "=>" in word or "=>" in stem:
            raise OptionError(f"the plugin cannot take '=>' inside overrides: {word!r}, {stem!r}")
    # Defaults are left out, so that a plugin from before a setting still takes the rest.
    optional = {
        "language": "" if options["language"] == "tr" else options["language"],
        "prefix": options["prefix"],
        "pairs": options["pairs"],
        "protected": list(options["protected"]),
        "overrides": [f"{word} => {stem}" for word, stem in options["overrides"].items()],
        "roots": list(options["roots"]),
    }
    return {
        "type": "yalin_stem",
        **{name: options[name] for name in ("edition", "depth", "fold", "lexicon")},
        **{name: value for name, value in optional.items() if value},
    }


def analyzer_of(definition: Mapping[str, Any]) -> Analyzer:
    """The reverse of `analyzer_settings` and `filter_settings`. A cluster gives values as text."""
    kind = definition.get("type", "yalin")
    stopwords = _list(definition, "stopwords") or [
        _BUILT_IN_STOPWORDS if kind in READY_MADE else _NO_STOPWORDS
    ]
    overrides = (rule.partition("=>") for rule in _list(definition, "overrides"))
    return Analyzer(
        edition=_value(definition, "edition", READY_MADE.get(kind, 1)),
        language=definition.get("language", "tr"),
        depth=definition.get("depth", "stem"),
        fold=_value(definition, "fold", True),
        lexicon=_value(definition, "lexicon", True),
        prefix=_value(definition, "prefix", 0),
        pairs=_value(definition, "pairs", False),
        stopwords=stopwords == [_BUILT_IN_STOPWORDS]
        or (stopwords != [_NO_STOPWORDS] and stopwords),
        protected=_list(definition, "protected"),
        overrides={word: stem for word, _, stem in overrides},
        roots=_list(definition, "roots"),
    )


def _value(definition: Mapping[str, Any], name: str, default: object) -> Any:
    """A number or a flag. `Analyzer` refuses what is neither."""
    value = definition.get(name, default)
    with suppress(TypeError, ValueError):
        return json.loads(value)
    return value


def _list(definition: Mapping[str, Any], name: str) -> list[str]:
    value = definition.get(name, ())
    return value.split(",") if isinstance(value, str) else list(value)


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
