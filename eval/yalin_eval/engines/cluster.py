"""Runs the comparison on Elasticsearch or OpenSearch."""

from __future__ import annotations

from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from functools import partial
from itertools import islice
from typing import Any, NamedTuple
from uuid import uuid4

from yalin.elasticsearch import Cluster, ClusterError, Export, Layout
from yalin.elasticsearch.cluster import batches
from yalin.elasticsearch.fields import is_name, main_layer
from yalin.elasticsearch.plugin import has_plugin, list_nodes
from yalin.elasticsearch.queries import Queries
from yalin_eval.contender import Contender, Field, rewriting_of, with_rewriting
from yalin_eval.engines.base import K1, B, Engine, Hits, Index
from yalin_eval.plans import Plans

_BUILT_IN = "turkish"
# Servers cap the tokens of one _analyze request at 10,000.
_WORDS_A_REQUEST = 1_000
# A list of terms: the keyword analyzer, which every node has, leaves each one whole.
_READY_MADE = {"type": "text", "analyzer": "keyword", "position_increment_gap": 0}
# Longer ones would cost the document.
_LONGEST_TERM = 8_000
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


class _Schema(NamedTuple):
    """An index, the document that it takes for a text, and the query."""

    settings: dict[str, Any]
    mappings: dict[str, Any]
    source: Callable[[str], dict[str, Any]]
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
        schema = self._schema(_with_field_names(analyzer), documents)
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

    def _schema(self, contender: Contender, documents: Mapping[str, str]) -> _Schema:
        if contender.fields == (self._built_in,):
            mappings = {"properties": {"text": {"type": "text", "analyzer": _BUILT_IN}}}
            return _Schema({}, mappings, _as_source, lambda text: {"match": {"text": text}})
        plans = Plans(contender)
        if not plans.is_yalin or not (self._has_plugin or self._exported):
            return _ready_made_schema(contender, plans)
        layout, exported = Layout("text", plans.layers), self._exported
        settings = (Export(layout, documents.values(), common=0) if exported else layout).settings()

        def query(text: str) -> dict[str, Any]:
            writer = Queries(text, {"text": 1}, main_layer(plans.layers), exported)
            return writer.planned(plans.plan(text))

        return _Schema(settings, layout.mappings(), _as_source, query)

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


def _as_source(text: str) -> dict[str, Any]:
    return {"text": text}


def _with_field_names(contender: Contender) -> Contender:
    """Users name their own layers, and a cluster is particular about names."""
    names = [field.name for field in contender.fields]
    fields = (
        field if is_name(name) and names.count(name) == 1 else field._replace(name=f"field{number}")
        for number, (name, field) in enumerate(zip(names, contender.fields, strict=True))
    )
    return with_rewriting(contender._replace(fields=tuple(fields)), rewriting_of(contender))


def _ready_made_schema(contender: Contender, plans: Plans) -> _Schema:
    """The terms are made here. Each layer's are a field of the object `text`."""
    fields = {layer.name: each for layer, each in zip(plans.layers, contender.fields, strict=True)}
    # With no typed text and no main layer, the writer gives only terms, and only in those fields.
    writer = Queries("", {"text": 1}, plans.layers[0]._replace(name=""), exported=False)
    return _Schema(
        {},
        {"properties": {"text": {"properties": dict.fromkeys(fields, _READY_MADE)}}},
        lambda text: {"text": {name: _terms(field, text) for name, field in fields.items()}},
        lambda text: writer.planned(plans.plan(text)),
    )


def _terms(field: Field, text: str) -> list[str]:
    """Second terms come last, where they cannot part a compound."""
    firsts = field.terms(text)
    seconds = Counter(field.index_terms(text)) - Counter(firsts) if field.analyzer else Counter()
    return [term for term in (*firsts, *seconds.elements()) if len(term) <= _LONGEST_TERM]
