"""Index settings and queries for Elasticsearch and OpenSearch. See docs/elasticsearch.md."""

from yalin.elasticsearch.checking import CheckReport, Difference, check
from yalin.elasticsearch.cluster import Cluster, ClusterError
from yalin.elasticsearch.exporting import Coverage, Export
from yalin.elasticsearch.layout import Layout
from yalin.elasticsearch.plugin import (
    NodeInfo,
    analyzer_settings,
    filter_settings,
    synonym_settings,
)

__all__ = [
    "CheckReport",
    "Cluster",
    "ClusterError",
    "Coverage",
    "Difference",
    "Export",
    "Layout",
    "NodeInfo",
    "analyzer_settings",
    "check",
    "filter_settings",
    "synonym_settings",
]
