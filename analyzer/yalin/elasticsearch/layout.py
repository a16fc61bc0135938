"""Index settings, mappings and queries that agree with each other."""

import math
import re
from collections.abc import Iterable, Mapping
from typing import Any

from yalin.analyzer import Analyzer
from yalin.elasticsearch.plugin import analyzer_settings
from yalin.errors import OptionError
from yalin.layering import Layer
from yalin.limits import check_query_size

_is_name = re.compile(r"[A-Za-z][A-Za-z0-9_-]*").fullmatch


class Layout:
    """How an index holds Turkish text, and how to search it.

    Args:
        fields: A field's name, several names, or names with their weights.
        analyzer: An `Analyzer` (by default `Analyzer()`), or `yalin.layers()`. With layers, a field
            holds the stem layer, and has a sub-field for each of the others.
        name: The analyzer's name in the index. Each layer's name is added to it.
    """

    def __init__(
        self,
        fields: str | Iterable[str] | Mapping[str, float] = "text",
        analyzer: Analyzer | Iterable[Layer] | None = None,
        name: str = "yalin_text",
    ) -> None:
        self._fields = _weighted(fields)
        self._name = name
        _check_name(name)
        if analyzer is None or isinstance(analyzer, Analyzer):
            self._layers: tuple[Layer, ...] = (Layer("", analyzer or Analyzer(), 1.0),)
        else:
            self._layers = _checked_layers(analyzer)
        self._main = self._layer("stem") or self._layers[0]

    @property
    def analyzers(self) -> dict[str, Analyzer]:
        """The analyzers by their names in the index."""
        return {self._analyzer_name(layer): layer.analyzer for layer in self._layers}

    def settings(self) -> dict[str, Any]:
        """The index settings for a cluster with the plugin. They name the edition."""
        analyzers = {name: analyzer_settings(each) for name, each in self.analyzers.items()}
        return {"analysis": {"analyzer": analyzers}}

    def mappings(self) -> dict[str, Any]:
        return {"properties": {field: self._field_mapping() for field in self._fields}}

    def query(self, text: str, *, all_words: bool = False) -> dict[str, Any]:
        """Finds any word of `text`, or with `all_words` every word in one field. Scores add up."""
        check_query_size(text, self._main.analyzer.spans)
        operator = "and" if all_words else "or"
        return self._clauses("match", self._layers, query=text, operator=operator)

    def phrase_query(self, text: str) -> dict[str, Any]:
        """Finds the words of `text` in their order, in any inflection."""
        check_query_size(text, self._main.analyzer.spans)
        return self._clauses("match_phrase", [self._main], query=text)

    def prefix_query(self, start: str) -> dict[str, Any]:
        """Finds the terms that begin with `start`: words as written if there is a surface layer."""
        check_query_size(start, self._main.analyzer.spans)
        layer = self._layer("surface") or self._main
        # Servers do not analyze a prefix, and an empty one would match every document.
        value = layer.analyzer.normalize(start.strip())
        return self._clauses("prefix", [layer], value=value) if value else {"match_none": {}}

    def _layer(self, name: str) -> Layer | None:
        return next((layer for layer in self._layers if layer.name == name), None)

    def _analyzer_name(self, layer: Layer) -> str:
        return f"{self._name}_{layer.name}" if layer.name else self._name

    def _field_mapping(self) -> dict[str, Any]:
        by_layer: dict[str, dict[str, Any]] = {
            layer.name: {"type": "text", "analyzer": self._analyzer_name(layer)}
            for layer in self._layers
        }
        main = by_layer.pop(self._main.name)
        return {**main, "fields": by_layer} if by_layer else main

    def _clauses(self, kind: str, layers: Iterable[Layer], **arguments: str) -> dict[str, Any]:
        clauses = []
        for layer in layers:
            for field, weight in self._fields.items():
                path = field if layer is self._main else f"{field}.{layer.name}"
                clauses.append({kind: {path: {**arguments, "boost": weight * layer.weight}}})
        return clauses[0] if len(clauses) == 1 else {"bool": {"should": clauses}}


def _check_name(name: str) -> None:
    if not _is_name(name):
        raise OptionError(f"a name must be a letter, then letters, digits, _ or -, not {name!r}")


def _checked_layers(given: object) -> tuple[Layer, ...]:
    layers = tuple(given) if isinstance(given, Iterable) else ()
    if not layers or not all(isinstance(layer, Layer) for layer in layers):
        raise OptionError(f"analyzer must be an Analyzer or layers, not {given!r:.60}")
    if len({layer.name for layer in layers}) < len(layers):
        raise OptionError("each layer needs a name of its own")
    for layer in layers:
        _check_name(layer.name)
    return layers


def _weighted(fields: str | Iterable[str] | Mapping[str, float]) -> dict[str, float]:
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
