"""Index settings, mappings and queries that agree with each other."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Iterable, Mapping
from functools import cached_property
from typing import Any

from yalin.analyzer import Analyzer
from yalin.elasticsearch.cluster import Cluster, index_path
from yalin.elasticsearch.marks import Tags, merged
from yalin.elasticsearch.plugin import analyzer_settings
from yalin.elasticsearch.queries import Queries, Query, all_of, any_of, best_of
from yalin.elasticsearch.stored import StoredText, stored_texts
from yalin.errors import InputError, OptionError
from yalin.layering import STEM, Layer, layers
from yalin.limits import check_query_size
from yalin.query import Phrase, Prefix, Term, plan_query

Fields = str | Iterable[str] | Mapping[str, float]

_is_name = re.compile(r"[A-Za-z][A-Za-z0-9_-]*").fullmatch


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
    """

    # A layout that yalin 1.0 pickled has neither.
    _exported = False
    _is_confirmed = False

    def __init__(
        self,
        fields: Fields = "text",
        analyzer: Analyzer | Iterable[Layer] | None = None,
        name: str = "yalin_text",
        *,
        exported: bool = False,
    ) -> None:
        _check_name(name)
        if analyzer is None or isinstance(analyzer, Analyzer):
            given: tuple[Layer, ...] = (Layer("", analyzer or Analyzer(), 1.0),)
        else:
            given = _checked_layers(analyzer)
        main = next((layer for layer in given if layer.name == STEM), given[0])
        self._set_up(fields, StoredText(given, name, exported), main, is_confirmed=False)

    def _set_up(self, fields: Fields, text: StoredText, main: Layer, is_confirmed: bool) -> None:
        self._fields = _weighted(fields)
        self._layers, self._name, self._exported = text
        self._main = main
        self._is_confirmed = is_confirmed

    @cached_property
    def _queries(self) -> Queries:
        return Queries(self._fields, self._layers, self._main)

    @classmethod
    def from_index(
        cls, settings: Mapping[str, Any], mappings: Mapping[str, Any], fields: Fields | None = None
    ) -> Layout:
        """The layout of an existing index, with its own edition, options and layers.

        `fields` chooses and weights the fields. By default it is all that yalin analyzes.
        """
        return cls._from_texts([stored_texts(settings, mappings)], fields)

    @classmethod
    def from_cluster(cls, cluster: Cluster, index: str, fields: Fields | None = None) -> Layout:
        """As `from_index`, for an index or an alias that is read from a cluster."""
        answer = cluster.request("GET", index_path(index)).values()
        if not answer or not all(isinstance(each, dict) and "settings" in each for each in answer):
            raise InputError(f"{cluster.url} does not describe an index {index}")
        texts = [stored_texts(each["settings"], each.get("mappings", {})) for each in answer]
        return cls._from_texts(texts, fields)

    @classmethod
    def _from_texts(cls, indexes: list[dict[str, StoredText]], fields: Fields | None) -> Layout:
        every = {path: None for texts in indexes for path in texts}
        if not every:
            raise InputError("the index has no text field that yalin analyzes")
        chosen = _weighted(list(every) if fields is None else fields)
        if absent := [path for path in chosen if path not in every]:
            raise InputError(
                f"yalin analyzes no field {absent[0]} in the index, only {', '.join(every)}"
            )
        first, *others = (texts[path] for texts in indexes for path in chosen if path in texts)
        if any(
            (set(each.layers), each.layers[0], each.exported)
            != (set(first.layers), first.layers[0], first.exported)
            for each in others
        ):
            raise InputError(
                f"the analyzers or layers of {', '.join(chosen)} differ, between fields or "
                "indexes: name one index, and fields that are analyzed alike"
            )
        layout = cls.__new__(cls)
        layout._set_up(chosen, first, first.layers[0], is_confirmed=True)
        return layout

    @property
    def analyzers(self) -> dict[str, Analyzer]:
        """The analyzers by their names in the index."""
        return {self._analyzer_name(layer): layer.analyzer for layer in self._layers}

    @property
    def layers(self) -> tuple[Layer, ...]:
        """The layers. A single analyzer is one layer with an empty name."""
        return self._layers

    def settings(self) -> dict[str, Any]:
        """The index settings for a cluster with the plugin. They name the edition."""
        analyzers = {name: analyzer_settings(each) for name, each in self.analyzers.items()}
        return {"analysis": {"analyzer": analyzers}}

    def mappings(self) -> dict[str, Any]:
        return {"properties": {field: self._field_mapping() for field in self._fields}}

    def query(self, text: str, *, all_words: bool = False) -> Query:
        """Finds any word of `text`, or with `all_words` every word. The layers' scores add up."""
        self._check(text)
        query = self._queries.words(text, all_words)
        if self._exported:
            plan = plan_query(text, self._layers, require_all=all_words, operators=False)
            return best_of([query, self._queries.planned(plan)])
        return self._or_edition_1(
            query, lambda old: old._queries.words_in_one_layer(text, all_words)
        )

    def as_you_type_query(self, text: str) -> Query:
        """Finds every finished word by its stem, and the last as a start or as a whole word.

        Without a surface layer, a start that goes past the stem finds nothing until it is a word.
        """
        plan = plan_query(text, self._layers, as_you_type=True, operators=False)
        query = self._queries.planned(plan)
        if self._exported and plan.hits and not text[-1].isspace():
            return best_of([query, self._queries.words_and_start(text)])
        return self._or_edition_1(query, lambda old: old.as_you_type_query(text))

    def phrase_query(self, text: str) -> Query:
        """Finds the words of `text` in their order, in any inflection."""
        self._check(text)
        query = self._queries.phrase(text)
        if not self._exported or not (tokens := self._main.analyzer.tokens(text)):
            return query
        terms = tuple(token.term for token in tokens)
        phrase = Phrase(self._main, terms, tuple(token.position for token in tokens))
        stems = phrase if len(terms) > 1 else Term(self._main, terms[0])
        return best_of([query, self._queries.node(stems)])

    def prefix_query(self, start: str) -> Query:
        """Finds the terms that begin with `start`: words as written if there is a surface layer."""
        self._check(start)
        layer, node, start = self._queries.written, self._queries.node, start.strip()
        # Servers do not analyze a prefix, and an empty one would match every document.
        whole = layer.analyzer.normalize(start)
        readings = [node(Prefix(layer, whole))] if whole else []
        if layer.analyzer.words(start) == [(0, len(start))]:
            readings += [
                all_of([*(node(Term(layer, term)) for term in before), node(Prefix(layer, last))])
                for before, last in layer.analyzer.starts(start)
                if before or last != whole
            ]
        return best_of(readings)

    def highlight(self, *, sub_fields: bool = True, **options: Any) -> dict[str, Any]:
        """The `highlight` of a search. It marks what any query of this layout matched.

        `sub_fields` serves engines that ignore `matched_fields`, by highlighting each layer apart.
        `options` are the engine's own, such as `pre_tags`. The text is escaped as HTML unless you
        pass `encoder="default"`.
        """
        fields: dict[str, dict[str, Any]] = {}
        for field in self._fields:
            paths = self._marked_paths(field)
            fields[field] = {"matched_fields": paths} if len(paths) > 1 else {}
            if sub_fields:
                fields.update({path: {} for path in paths[1:]})
        return {"type": "unified", "encoder": "html", **options, "fields": fields}

    def fragments(
        self, hit: Mapping[str, Any], tags: Tags = ("<em>", "</em>")
    ) -> dict[str, list[str]]:
        """A hit's highlights by field, with the marks of all layers. `tags` enclose a mark."""
        marked, fragments = hit.get("highlight", {}), {}
        for field in self._fields:
            if found := [marked[path] for path in self._marked_paths(field) if path in marked]:
                fragments[field] = merged(found, tags)
        return fragments

    def _marked_paths(self, field: str) -> list[str]:
        """The field, and its sub-fields of whole words: a cut term also marks unrelated ones."""
        paths = [
            self._queries.path(field, layer)
            for layer in self._layers
            if not (layer.analyzer.options["prefix"] or layer.analyzer.options["pairs"])
        ]
        return list(dict.fromkeys([field, *paths]))

    def _check(self, text: str) -> None:
        check_query_size(text, self._main.analyzer.spans)

    def _or_edition_1(self, query: Query, build: Callable[[Layout], Query]) -> Query:
        """`query`, except on an index that has the layers of edition 1.

        A program that made its index with `yalin.layers()` gets other layers from that call after
        an upgrade, and would rank worse. Engines drop the half whose sub-field is not mapped.
        """
        if not (old := self._edition_1):
            return query
        own = {layer.name for layer in self._layers}
        names = [layer.name for layer in old.layers if layer.name not in own][:1]
        is_old = any_of(
            {"exists": {"field": f"{f}.{name}"}} for f in self._fields for name in names
        )
        return any_of(
            [
                {"bool": {"must": query, "must_not": is_old}},
                {"bool": {"must": build(old), "filter": is_old}},
            ]
        )

    @cached_property
    def _edition_1(self) -> Layout | None:
        """What this layout was in yalin 1.0, if it may stem from the default layers."""
        options = self._main.analyzer.options
        if self._is_confirmed or self._exported or options["language"] != "tr":
            return None
        has_pairs = any(layer.analyzer.options["pairs"] for layer in self._layers)
        if options["edition"] == 1 or len(self._layers) == 1 or not has_pairs:
            return None
        kept = ("stopwords", "lexicon", "protected", "overrides", "roots")
        return Layout(self._fields, layers(edition=1, **{name: options[name] for name in kept}))

    def _analyzer_name(self, layer: Layer) -> str:
        return f"{self._name}_{layer.name}" if layer.name else self._name

    def _field_mapping(self) -> dict[str, Any]:
        by_layer: dict[str, dict[str, Any]] = {
            layer.name: {"type": "text", "analyzer": self._analyzer_name(layer)}
            for layer in self._layers
        }
        main = by_layer.pop(self._main.name)
        return {**main, "fields": by_layer} if by_layer else main


def _check_name(name: str) -> None:
    if not _is_name(name):
        raise OptionError(f"a name must be a letter, then letters, digits, _ or -, not {name!r}")


def _checked_layers(given: object) -> tuple[Layer, ...]:
    every = tuple(given) if isinstance(given, Iterable) else ()
    if not every or not all(isinstance(layer, Layer) for layer in every):
        raise OptionError(f"analyzer must be an Analyzer or layers, not {given!r:.60}")
    if len({layer.name for layer in every}) < len(every):
        raise OptionError("each layer needs a name of its own")
    for layer in every:
        _check_name(layer.name)
    return every


def _weighted(fields: Fields) -> dict[str, float]:
    if not isinstance(fields, Mapping):
        fields = dict.fromkeys([fields] if isinstance(fields, str) else fields, 1.0)
    if not fields:
        raise OptionError("fields must name at least one field")
    for field, weight in fields.items():
        if not isinstance(field, str) or not all(part.strip() for part in field.split(".")):
            raise OptionError(f"{field!r} is not a field's name")
        if not isinstance(weight, (int, float)) or not 0 < weight < math.inf:
            raise OptionError(f"the weight of {field!r} must be a number above 0, not {weight!r}")
    return dict(fields)
