"""Runs the comparison on Elasticsearch or OpenSearch."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from functools import partial
from itertools import islice
from typing import Any, NamedTuple
from uuid import uuid4

from yalin.elasticsearch import Cluster, ClusterError, Export, Layout, analyzer_settings
from yalin.elasticsearch.cluster import batches
from yalin.elasticsearch.plugin import has_plugin, list_nodes
from yalin.layering import Layer
from yalin_eval.contender import Contender, Field
from yalin_eval.engines.base import K1, B, Engine, Hits, Index

_BUILT_IN = "turkish"
# Servers cap the tokens of one _analyze request at 10,000.
_WORDS_A_REQUEST = 1_000
# Only the standard tokenizer is on every node. It keeps Latin letters, digits and _ together.
_READY_MADE = {"type": "custom", "tokenizer": "standard"}
_SEPARATOR = re.compile("[^0-9A-Za-zÀ-ÖØ-öø-ɏ]")
# The term dictionary, its index, the postings and the lengths. Stored text is left out.
_INDEX_FILES = ("tim", "tip", "doc", "nvd")
# A serverless project refuses these. Its BM25 has the same constants.
_TUNING = {
    # One shard, so that every term's frequency is counted over all the documents.
    "number_of_shards": 1,
    "number_of_replicas": 0,
    # Elasticsearch does not report the sizes of the parts of a compound file.
    "compound_format": False,
    "similarity": {"default": {"type": "BM25", "k1": K1, "b": B}},
}


class _Column(NamedTuple):
    """A field in the cluster. Without an `analyzer` there, it is sent its terms ready made."""

    field: Field
    analyzer: dict[str, Any] | None

    def value(self, text: str) -> str:
        if self.analyzer:
            return text
        terms = self.field.terms(text)
        return " ".join(_SEPARATOR.sub(lambda match: f"_{ord(match[0])}_", term) for term in terms)


class _Schema(NamedTuple):
    """An index, the document that it takes for a text, and the query."""

    settings: dict[str, Any]
    mappings: dict[str, Any]
    source: Callable[[str], dict[str, str]]
    query: Callable[[str], dict[str, Any]]


class ClusterEngine(Engine):
    """A cluster. yalin's analyzers run in it if every node has the plugin, and here if not.

    With `exported` they run as built-in filters, with rules from the documents alone. The other
    keyword arguments are those of `yalin.elasticsearch.Cluster`.
    """

    def __init__(self, url: str, *, exported: bool = False, **connection: Any) -> None:
        self._cluster = Cluster(url, **connection)
        nodes = list_nodes(self._cluster)
        self._is_serverless = not nodes
        self._exported = exported
        self._has_plugin = has_plugin(nodes) and not exported
        engine = nodes[0].engine if nodes else "Elasticsearch Serverless"
        plugin = "with the plugin" if self._has_plugin else "without the plugin"
        self.name = f"{engine} {'with exported rules' if exported else plugin}"
        self._built_in = Field(_BUILT_IN, self._built_in_terms)

    def baseline(self) -> Contender | None:
        try:
            self._built_in_terms("kitaplar")
        except ClusterError as error:
            if error.status == 400:
                return None
            raise
        return Contender(_BUILT_IN, (self._built_in,))

    @contextmanager
    def index(self, analyzer: Contender, documents: Mapping[str, str]) -> Iterator[Index]:
        if self._exported and all(field.analyzer for field in analyzer.fields):
            schema = _exported_schema(analyzer, documents)
        else:
            schema = _schema({f"field{n}": self._column(f) for n, f in enumerate(analyzer.fields)})
        settings = {**({} if self._is_serverless else _TUNING), **schema.settings}
        with self._own_index({"settings": settings, "mappings": schema.mappings}) as name:
            sources = ((key, schema.source(text)) for key, text in documents.items())
            # Two steps make two segments. Only a merged segment is not a compound file.
            self._cluster.add_documents(name, islice(sources, 1))
            self._cluster.add_documents(name, sources)
            size = None if self._is_serverless else self._merged_size(name)
            yield Index(partial(self._search, name, schema), size)

    def _built_in_terms(self, text: str) -> list[str]:
        pieces = map(" ".join, batches(text.split(), _WORDS_A_REQUEST))
        analyze = self._cluster.analyze
        return [term for piece in pieces for term in analyze(analyzer=_BUILT_IN, text=piece)]

    def _column(self, field: Field) -> _Column:
        if field is self._built_in:
            return _Column(field, {"type": _BUILT_IN})
        if field.analyzer and self._has_plugin:
            return _Column(field, analyzer_settings(field.analyzer))
        return _Column(field, None)

    @contextmanager
    def _own_index(self, body: dict[str, Any]) -> Iterator[str]:
        # The name is new, so whatever bears it was made here, even if the answer was lost.
        name = f"yalin-eval-{uuid4().hex}"
        try:
            self._cluster.request("PUT", f"/{name}", body)
        except BaseException:
            with suppress(ClusterError):
                self._cluster.request("DELETE", f"/{name}")
            raise
        try:
            yield name
        finally:
            try:
                self._cluster.request("DELETE", f"/{name}")
            except ClusterError as error:
                raise ClusterError(f"{error}; the index {name} is left", error.status) from None

    def _merged_size(self, name: str) -> int:
        self._cluster.request("POST", f"/{name}/_forcemerge?max_num_segments=1")
        self._cluster.request("POST", f"/{name}/_refresh")
        path = f"/{name}/_stats/segments?include_segment_file_sizes=true"
        files = self._cluster.request("GET", path)["_all"]["primaries"]["segments"]["file_sizes"]
        return sum(files[kind]["size_in_bytes"] for kind in _INDEX_FILES if kind in files)

    def _search(self, name: str, schema: _Schema, queries: list[str], limit: int) -> Iterator[Hits]:
        options = {"size": limit, "_source": False, "track_total_hits": False}
        bodies = ({"query": schema.query(text), **options} for text in queries)
        # A serverless project picks the number of shards, so term frequencies must be pooled.
        pooling = {"search_type": "dfs_query_then_fetch"} if self._is_serverless else {}
        for hits in self._cluster.search(name, bodies, **pooling):
            yield {hit["_id"]: hit["_score"] for hit in hits}


def _schema(columns: Mapping[str, _Column]) -> _Schema:
    analyzers = {path: each.analyzer or _READY_MADE for path, each in columns.items()}
    fields = {
        path: {"type": "text", "analyzer": path, "index_options": "freqs"} for path in columns
    }
    return _Schema(
        {"analysis": {"analyzer": analyzers}},
        {"properties": fields},
        lambda text: {path: column.value(text) for path, column in columns.items()},
        partial(_query, columns),
    )


def _exported_schema(contender: Contender, documents: Mapping[str, str]) -> _Schema:
    layers = [Layer(f.name, f.analyzer, f.weight) for f in contender.fields if f.analyzer]
    layout = Layout("text", layers if len(layers) > 1 else layers[0].analyzer, exported=True)
    settings = Export(layout, documents.values(), common=0).settings()
    return _Schema(settings, layout.mappings(), lambda text: {"text": text}, layout.query)


def _query(columns: Mapping[str, _Column], text: str) -> dict[str, Any]:
    making: list[dict[str, Any]] = []
    lifting: list[dict[str, Any]] = []
    for path, column in columns.items():
        clause = {"match": {path: {"query": column.value(text), "boost": column.field.weight}}}
        (making if column.field.makes_hits else lifting).append(clause)
    # With nothing to lift, every field makes hits.
    hits = {"must": {"bool": {"should": making}}} if making else {}
    return {"bool": {**hits, "should": lifting}}
