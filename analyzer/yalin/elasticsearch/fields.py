"""How a text field is indexed: its analyzers, its mapping, and what the mapping declares."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from yalin.analyzer import Analyzer
from yalin.elasticsearch.plugin import Side, has_two_sides
from yalin.errors import OptionError
from yalin.layering import STEM, Layer

Fields = str | Iterable[str] | Mapping[str, float]

# Keys of a field's `meta`, which engines keep for the programs that read a mapping.
LAYER_KEY = "yalin_layer"
WEIGHT_KEY = "yalin_weight"

is_name = re.compile(r"[A-Za-z][A-Za-z0-9_-]*").fullmatch


class StoredText(NamedTuple):
    """The layers of a field, the name of their analyzers, and whether those are exported rules."""

    layers: tuple[Layer, ...]
    name: str
    exported: bool

    def analyzer_name(self, layer: Layer) -> str:
        return f"{self.name}_{layer.name}" if layer.name else self.name

    def mapping(self, layer: Layer) -> dict[str, Any]:
        names = sides(self.analyzer_name(layer), layer.analyzer).values()
        return {"type": "text", **dict(zip(("analyzer", "search_analyzer"), names, strict=False))}


def sides(name: str, analyzer: Analyzer) -> dict[Side, str]:
    """The index's analyzers that `analyzer` needs: that of documents, then any for queries."""
    return {"index": name, "query": f"{name}_query"} if has_two_sides(analyzer) else {"both": name}


def field_path(field: str, layer: Layer, main: Layer) -> str:
    """`main` is the layer in the field itself. Each other one is in a sub-field."""
    return field if layer.name == main.name else f"{field}.{layer.name}"


def declaration(layer: Layer) -> dict[str, str]:
    return {LAYER_KEY: layer.name, WEIGHT_KEY: repr(float(layer.weight))}


def main_layer(layers: tuple[Layer, ...]) -> Layer:
    return next((layer for layer in layers if layer.name == STEM), layers[0])


def checked_name(name: str) -> str:
    if not is_name(name):
        raise OptionError(f"a name must be a letter, then letters, digits, _ or -, not {name!r}")
    return name


def checked_layers(given: object) -> tuple[Layer, ...]:
    """A single analyzer is one layer with an empty name."""
    if given is None or isinstance(given, Analyzer):
        return (Layer("", given or Analyzer(), 1.0),)
    every = tuple(given) if isinstance(given, Iterable) else ()
    if not every or not all(isinstance(layer, Layer) for layer in every):
        raise OptionError(f"analyzer must be an Analyzer or layers, not {given!r:.60}")
    if len({checked_name(layer.name) for layer in every}) < len(every):
        raise OptionError("each layer needs a name of its own")
    return every


def checked_fields(fields: Fields) -> dict[str, float]:
    """Each field's weight, by its path."""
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
