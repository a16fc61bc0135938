"""Index settings, mappings and queries that agree with each other."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from typing import Any

from yalin.analyzer import Analyzer
from yalin.elasticsearch.cluster import Cluster, index_path
from yalin.elasticsearch.fields import (
    Fields,
    StoredText,
    checked_fields,
    checked_layers,
    checked_name,
    declaration,
    field_path,
    main_layer,
    sides,
)
from yalin.elasticsearch.highlights import Tags, merged_fragments
from yalin.elasticsearch.other_editions import branches, in_any_edition
from yalin.elasticsearch.plugin import analyzer_settings
from yalin.elasticsearch.queries import Queries, Query, any_of
from yalin.elasticsearch.stored import read_indexes
from yalin.elasticsearch.titles import TITLE_KEY, checked_titles, head_path, heads
from yalin.errors import InputError
from yalin.layering import SURFACE, Layer
from yalin.limits import check_query_size
from yalin.query import Best, Plan, Prefix, mark_matches, plan_query
from yalin.query.lookups import Lookups
from yalin.query.rewriting.context import Rewriting
from yalin.query.snippets import SNIPPET_LENGTH
from yalin.query.tree import join

_Layers = tuple[Layer, ...]

# By default an engine fails a search if it has to highlight a text of over a million characters.
_HIGHLIGHT_ANY_LENGTH = {"highlight": {"max_analyzed_offset": 2**31 - 1}}


class Layout:
    """How an index holds Turkish text, and how to search it.

    For an index that exists, use `from_index` or `from_cluster`: the defaults here follow the
    newest edition, and the index keeps its own.

    Args:
        fields: A field's name, several names, or names with their weights.
        analyzer: An `Analyzer` (by default `Analyzer()`), or `yalin.layers()`. With layers, a field
            holds the stem layer, and has a sub-field for each of the others.
        name: The analyzer's name in the index. Each layer's name is added to it.
        exported: The index has the settings of an `Export`, whose rules leave unseen words
            unstemmed. Queries then carry their stems too.
        query_language: Read quotes, -word, field:word and operators. By default they are words.
        titles: The fields that name a thing. Pass each document through `document` then.
        rewriting: What every host takes, such as `vocabulary` and `synonyms`.
    """

    # A layout that an earlier release pickled lacks some of these.
    _exported = False
    _is_confirmed = False
    _declares_layers = False
    _query_language = False
    _titles: tuple[str, ...] = ()
    _rewriting: Mapping[str, Any] = {}
    _highlight_options: Mapping[str, int] = {}

    def __init__(
        self,
        fields: Fields = "text",
        analyzer: Analyzer | Iterable[Layer] | None = None,
        name: str = "yalin_text",
        *,
        exported: bool = False,
        query_language: bool = False,
        titles: str | Iterable[str] = (),
        **rewriting: Any,
    ) -> None:
        Rewriting(**rewriting)  # refuses a wrong option now, and not at the first query
        self._name = checked_name(name)
        self._layers = checked_layers(analyzer)
        self._main = main_layer(self._layers)
        self._fields = checked_fields(fields)
        self._titles = checked_titles(titles, self._fields)
        self._exported = exported
        self._declares_layers = True
        self._query_language = query_language
        self._rewriting = rewriting

    @classmethod
    def from_index(
        cls,
        settings: Mapping[str, Any],
        mappings: Mapping[str, Any],
        fields: Fields | None = None,
        **options: Any,
    ) -> Layout:
        """The layout of an existing index, with its own edition, options, layers and titles.

        Args:
            settings: The index's settings, or the whole answer of GET _settings.
            mappings: Its mappings, or the whole answer of GET _mapping.
            fields: Chooses and weights the fields. By default it is all that yalin analyzes.
            options: `query_language`, and those of rewriting.
        """
        stored = read_indexes(settings, mappings, fields)
        layout = cls(stored.fields, stored.text.layers[0].analyzer, titles=stored.titles, **options)
        layout._layers, layout._name, layout._exported = stored.text
        layout._main = stored.text.layers[0]
        layout._is_confirmed = True
        layout._highlight_options = stored.highlight_options
        return layout

    @classmethod
    def from_cluster(
        cls, cluster: Cluster, index: str, fields: Fields | None = None, **options: Any
    ) -> Layout:
        """As `from_index`, for an index or an alias that is read from a cluster."""
        answer = cluster.request("GET", index_path(index))
        described = [isinstance(each, dict) and "settings" in each for each in answer.values()]
        if not described or not all(described):
            raise InputError(f"{cluster.url} does not describe an index {index}")
        return cls.from_index(answer, answer, fields, **options)

    @property
    def analyzers(self) -> dict[str, Analyzer]:
        """The analyzers by their names in the index."""
        return {self._text.analyzer_name(layer): layer.analyzer for layer in self._layers}

    @property
    def layers(self) -> tuple[Layer, ...]:
        """The layers. A single analyzer is one layer with an empty name."""
        return self._layers

    def settings(self) -> dict[str, Any]:
        """The index settings for a cluster with the plugin. They name the edition."""
        analyzers = {
            name_of_side: analyzer_settings(analyzer, side)
            for name, analyzer in self.analyzers.items()
            for side, name_of_side in sides(name, analyzer).items()
        }
        return {"analysis": {"analyzer": analyzers}, **_HIGHLIGHT_ANY_LENGTH}

    def mappings(self) -> dict[str, Any]:
        properties = {field: self._field_mapping() for field in self._fields}
        for title in self._titles:
            declared = {TITLE_KEY: title.rpartition(".")[2]}
            properties[head_path(title)] = {**self._text.mapping(self._main), "meta": declared}
        return {"properties": properties}

    def document(self, source: Mapping[str, Any]) -> dict[str, Any]:
        """What to index for `source`: a copy, with one more field for each of the titles."""
        return {**source, **heads(source, self._titles, self._main.analyzer)}

    def query(self, text: str, *, all_words: bool = False) -> Query:
        """Finds any word of `text`, or with `all_words` every word. The layers' scores add up."""

        def write(layers: _Layers) -> Query:
            # A program of yalin 1.0, on its old index, had each layer make hits by itself.
            is_old = layers[0].analyzer.edition == 1 < self._main.analyzer.edition
            is_unchanged = not (self._query_language or self._titles or self._rewriting)
            groups = [(layer,) for layer in layers] if is_old and is_unchanged else [layers]
            plans = (self._plan(text, group, require_all=all_words) for group in groups)
            return any_of(self._write(text, plan, layers) for plan in plans)

        return self._in_any_edition(write)

    def as_you_type_query(self, text: str) -> Query:
        """Finds every finished word by its stem, and the last as a start or as a whole word.

        Without a surface layer, a start that goes past the stem finds nothing until it is a word.
        """
        return self._in_any_edition(
            lambda layers: self._write(text, self._plan(text, layers, as_you_type=True), layers)
        )

    def phrase_query(self, text: str) -> Query:
        """Finds the words of `text` in their order, in any inflection."""
        check_query_size(text, self._main.analyzer.spans)
        return self._write(text, Plan(Lookups([self._main]).quote(text), (), ()), self._layers)

    def prefix_query(self, start: str) -> Query:
        """Finds the terms that begin with `start`: words as written if there is a surface layer."""
        check_query_size(start, self._main.analyzer.spans)

        def write(layers: _Layers) -> Query:
            lookups = Lookups(layers)
            # An index of edition 1, and an export's unseen word, have 500gr in one piece.
            whole = lookups.written.analyzer.normalize(start.strip())
            readings = [Prefix(lookups.written, whole), lookups.starts(start)] if whole else []
            return self._write(start, Plan(join(Best, readings), (), ()), layers)

        return self._in_any_edition(write)

    def highlight(self, *, sub_fields: bool = True, **options: Any) -> dict[str, Any]:
        """The `highlight` of a search. It marks what any query of this layout matched.

        `sub_fields` serves engines that ignore `matched_fields`, by highlighting each layer apart.
        Elasticsearch from 8.19 and OpenSearch from 3.1 need none, and False saves them work. The
        engine also marks stop words, and the parts of a half-typed compound wherever they stand.
        `options` are the engine's own, such as `pre_tags`. The text is escaped as HTML unless you
        pass `encoder="default"`.
        """
        fields: dict[str, dict[str, Any]] = {}
        for field in self._fields:
            paths = self._marked_paths(field)
            fields[field] = {"matched_fields": paths} if len(paths) > 1 else {}
            if sub_fields:
                fields.update({path: {} for path in paths[1:]})
        defaults = {"type": "unified", "encoder": "html", **self._highlight_options}
        return {**defaults, **options, "fields": fields}

    def fragments(
        self, hit: Mapping[str, Any], tags: Tags = ("<em>", "</em>")
    ) -> dict[str, list[str]]:
        """A hit's highlights by field, with the marks of all layers. `tags` enclose a mark."""
        marked, fragments = hit.get("highlight", {}), {}
        for field in self._fields:
            if found := [marked[path] for path in self._marked_paths(field) if path in marked]:
                fragments[field] = merged_fragments(found, tags)
        return fragments

    def snippet(
        self,
        text: str,
        query: str,
        *,
        length: int | None = SNIPPET_LENGTH,
        field: str | None = None,
        tags: Tags = ("<em>", "</em>"),
        escape: bool = True,
        as_you_type: bool = False,
    ) -> str:
        """The passage of a hit's `text` that best shows what `query` matched. It is made here.

        Args:
            length: About how many characters it has. None gives the whole text.
            field: The field that `text` is from, for a query that names fields.
            escape: Makes the text safe in HTML. The tags are never escaped.
        """
        wanted = self._plan(query, self._layers, as_you_type=as_you_type).wanted
        return mark_matches(wanted, text, *tags, escape, length=length, field=field)

    @property
    def _text(self) -> StoredText:
        return StoredText(self._layers, self._name, self._exported)

    def _plan(self, text: str, layers: _Layers, **how: Any) -> Plan:
        how.update(self._rewriting, operators=self._query_language, fields=self._fields)
        return plan_query(text, layers, titles=self._titles, **how)

    def _write(self, text: str, plan: Plan, layers: _Layers) -> Query:
        main = self._main if layers is self._layers else main_layer(layers)
        return Queries(text, self._fields, main, self._exported).planned(plan)

    def _in_any_edition(self, write: Callable[[_Layers], Query]) -> Query:
        others = branches(self._layers, self._is_confirmed)
        return in_any_edition(write(self._layers), others, self._fields, write)

    def _marked_paths(self, field: str) -> list[str]:
        """The field, and the sub-fields that a hit can come from."""
        marked = [layer for layer in self._layers if layer.makes_hits or layer.name == SURFACE]
        return list(
            dict.fromkeys([field, *(field_path(field, each, self._main) for each in marked)])
        )

    def _field_mapping(self) -> dict[str, Any]:
        by_layer = {layer.name: self._text.mapping(layer) for layer in self._layers}
        if self._declares_layers and len(by_layer) > 1:
            for layer in self._layers:
                by_layer[layer.name]["meta"] = declaration(layer)
        main = by_layer.pop(self._main.name)
        return {**main, "fields": by_layer} if by_layer else main
