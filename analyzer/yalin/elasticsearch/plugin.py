"""The plugin as a cluster sees it: its settings, and the nodes that have it."""

import json
import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from http import HTTPStatus
from typing import Any, Literal, NamedTuple, get_args

from yalin.analyzer import Analyzer
from yalin.editions import load_model
from yalin.elasticsearch.cluster import Cluster, ClusterError
from yalin.errors import OptionError

PLUGIN_NAME = "analysis-yalin"
# Whose terms an analyzer gives: `Analyzer.index_terms`, `query_terms`, or the single `terms`.
Side = Literal["index", "query", "both"]
# The analyzers that need no definition, with the Turkish edition and the side of each.
READY_MADE: dict[str, tuple[int, Side]] = {
    "yalin": (1, "both"),
    "yalin_2": (2, "both"),
    "yalin_3": (3, "index"),
    "yalin_3_query": (3, "query"),
}
# An exported analyzer keeps the plugin's definition of itself under this key. Engines ignore it.
ORIGIN = "yalin"
_BUILT_IN_STOPWORDS = "_yalin_"
_NO_STOPWORDS = "_none_"


class NodeInfo(NamedTuple):
    """A node's name, its engine and version, and the version of its plugin, if it has one."""

    name: str
    engine: str
    plugin_version: str | None


def has_two_sides(analyzer: Analyzer) -> bool:
    """Whether a document's word can have a second term. Unstemmed words have one reading."""
    is_stemmed = analyzer.options["depth"] != "surface"
    return is_stemmed and load_model(analyzer.edition, analyzer.language).version > 2


def analyzer_settings(analyzer: Analyzer, side: Side = "both") -> dict[str, Any]:
    """The definition of a `yalin` analyzer that gives the terms of `analyzer`.

    `side` is "index" for documents, "query" for queries, or "both" where one analyzer serves both.
    """
    stopwords = analyzer.options["stopwords"]
    if stopwords is True:
        stopwords = _BUILT_IN_STOPWORDS
    else:
        # No text yields these two as words, and the plugin would take them for names of lists.
        reserved = (_BUILT_IN_STOPWORDS, _NO_STOPWORDS)
        stopwords = [word for word in stopwords or () if word not in reserved] or _NO_STOPWORDS
    return {**filter_settings(analyzer, side), "type": "yalin", "stopwords": stopwords}


def filter_settings(analyzer: Analyzer, side: Side = "both") -> dict[str, Any]:
    """The definition of a `yalin_stem` filter that stems as `analyzer` does, stop words too."""
    if side not in get_args(Side):
        raise OptionError(f"side must be index, query or both, not {side!r}")
    options = analyzer.options
    for word, stem in options["overrides"].items():
        if "=>" in word or "=>" in stem:
            raise OptionError(f"the plugin cannot take '=>' inside overrides: {word!r}, {stem!r}")
    # Defaults are left out, so that a plugin from before a setting still takes the rest.
    optional = {
        "language": "" if options["language"] == "tr" else options["language"],
        "side": side if side != "both" and has_two_sides(analyzer) else "",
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


def synonym_settings(rules: Iterable[str], analyzer: Analyzer | None = None) -> dict[str, Any]:
    """The definition of the engine's own synonym filter, to follow a `yalin_stem` of `analyzer`.

    The engine refuses a rule in which that filter drops a word, so the rules lose their stop words.
    A `match` query then needs `auto_generate_synonyms_phrase_query: false`, which lets a rule's
    words stand apart, as they do around a stop word. Put the filter on the query side only.
    """
    analyzer = analyzer or Analyzer()
    lines = []
    for rule in rules.splitlines() if isinstance(rules, str) else rules:
        if rule.lstrip().startswith("#"):
            continue
        line = rule
        for start, end in reversed(analyzer.words(rule)):
            if analyzer.is_stopword(rule[start:end]):
                line = line[:start] + line[end:].lstrip(" ")
        if line != rule and not all(map(analyzer.words, re.split(",|=>", line))):
            raise OptionError(f"the synonym rule {rule!r} has an entry of stop words alone")
        lines.append(line)
    return {"type": "synonym_graph", "synonyms": lines}


def analyzer_of(definition: Mapping[str, Any]) -> Analyzer:
    """The reverse of `analyzer_settings` and `filter_settings`. A cluster gives values as text."""
    kind = definition.get("type", "yalin")
    stopwords = _list(definition, "stopwords") or [
        _BUILT_IN_STOPWORDS if kind in READY_MADE else _NO_STOPWORDS
    ]
    overrides = (rule.partition("=>") for rule in _list(definition, "overrides"))
    return Analyzer(
        edition=_value(definition, "edition", READY_MADE[kind][0] if kind in READY_MADE else 1),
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
