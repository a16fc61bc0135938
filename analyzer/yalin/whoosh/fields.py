"""One text as several Whoosh fields, one for each of `yalin.layers()`.

The stem layer takes the text's own name, and the others add theirs: body, body__surface, and so on.
"""

from typing import Any

from whoosh.fields import TEXT, Schema

from yalin.errors import OptionError
from yalin.layering import STEM, SURFACE, Layer, layers, stored_layer
from yalin.query.lookups import holds_phrases
from yalin.whoosh.analysis import TurkishAnalyzer

_SEPARATOR = "__"


def layered_fields(name: str, stored: bool = False, **options: Any) -> dict[str, TEXT]:
    """The fields for the text `name`, to pass to `Schema`. `options` go to `yalin.layers`."""
    return {
        field_name(name, layer.name): TEXT(
            analyzer=TurkishAnalyzer(**layer.analyzer.options),
            phrase=holds_phrases(layer),
            stored=stored and layer.name == STEM,
        )
        for layer in layers(**options)
    }


def layered_document(schema: Schema, /, **values: Any) -> dict[str, Any]:
    """`values`, with each layered text repeated for its layers, to pass to `add_document`."""
    repeated = {
        field: value
        for name, value in values.items()
        if is_layered(schema, name)
        for field in fields_by_layer(schema, name).values()
    }
    return {**repeated, **values}


def field_name(name: str, layer: str) -> str:
    return name if layer == STEM else name + _SEPARATOR + layer


def is_layered(schema: Schema, name: str) -> bool:
    return name in schema and field_name(name, SURFACE) in schema


def fields_by_layer(schema: Schema, name: str) -> dict[str, str]:
    """The layers are read from the schema, so an index outlives a change in those recommended."""
    if not is_layered(schema, name):
        raise OptionError(f"the schema has no layers for {name!r}: add them with layered_fields")
    start = name + _SEPARATOR
    others = {f.removeprefix(start): f for f in schema.names() if f.startswith(start)}
    return {STEM: name, **others}


def layers_of(schema: Schema, name: str) -> tuple[Layer, ...]:
    """The layers that the text `name` was indexed in, with the weights of their edition."""
    return tuple(
        stored_layer(layer, schema[field].analyzer.analyzer)
        for layer, field in fields_by_layer(schema, name).items()
    )
