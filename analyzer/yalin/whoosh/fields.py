"""One text as a Whoosh field, or as several: one for each of `yalin.layers()`.

The stem layer takes the text's own name, and the others add theirs: body, body__surface, and so on.
Any field named body__NAME with a `TurkishAnalyzer` is a layer too, of weight 1 by default.
"""

from collections.abc import Iterator
from typing import Any

from whoosh.fields import TEXT, Schema

from yalin.analyzer import Analyzer
from yalin.errors import OptionError
from yalin.layering import STEM, SURFACE, Layer, layers, stored_layer
from yalin.query.lookups import holds_phrases
from yalin.titles import HEAD, head_layer, head_words
from yalin.whoosh.analysis import TurkishAnalyzer

_SEPARATOR = "__"


class TurkishText(TEXT):
    """Whoosh's `TEXT` with the terms of `analyzer`. `settings` are those of `TEXT`.

    Any query parser looks for a word's parts side by side here, and a word's second term does not
    make its text longer. Whoosh pickles this class by module and name, so neither may ever change.
    """

    def __init__(self, analyzer: Analyzer | TurkishAnalyzer | None = None, **settings: Any) -> None:
        if not isinstance(analyzer, TurkishAnalyzer):
            analyzer = TurkishAnalyzer(**(analyzer or Analyzer()).options)
        if settings.get("phrase", True):
            settings.setdefault("multitoken_query", "phrase")
        super().__init__(analyzer=analyzer, **settings)

    def index(self, value: Any, **settings: Any) -> Iterator[tuple[bytes, int, float, bytes]]:
        """Whoosh takes the sum of the counts for the length, and uses them for nothing else."""
        analyzer, surplus = self.analyzer.analyzer, 0
        if isinstance(value, str):
            surplus = len(analyzer.index_terms(value)) - len(analyzer.terms(value))
        for term, count, weight, postings in super().index(value, **settings):
            taken = min(surplus, count)
            surplus -= taken
            yield term, count - taken, weight, postings


class TitleHead(TurkishText):
    """Holds only the words of a title that name the thing itself. It is pickled by name too."""

    def index(self, value: Any, **settings: Any) -> Iterator[tuple[bytes, int, float, bytes]]:
        return super().index(head_words(value, self.analyzer.analyzer), **settings)


def layered_fields(
    name: str, stored: bool = False, *, title: bool = False, **options: Any
) -> dict[str, TEXT]:
    """The fields for the text `name`, to pass to `Schema`. `options` go to `yalin.layers`.

    `title` is for a text that names what its document is, such as a product's name.
    """
    chosen = layers(**options)
    fields = {
        field_name(name, layer.name): TurkishText(
            layer.analyzer, phrase=holds_phrases(layer), stored=stored and layer.name == STEM
        )
        for layer in chosen
    }
    if title:
        fields[field_name(name, HEAD)] = TitleHead(head_layer(chosen).analyzer, phrase=False)
    return fields


def layered_document(schema: Schema, /, **values: Any) -> dict[str, Any]:
    """`values`, with each layered text repeated for its layers, to pass to `add_document`."""
    repeated = {
        field: value
        for name, value in values.items()
        if name in schema and field_name(name, SURFACE) in schema
        for field in _fields_by_layer(schema, name).values()
    }
    return {**repeated, **values}


def field_name(name: str, layer: str) -> str:
    return name if layer == STEM else name + _SEPARATOR + layer


def text_names(schema: Schema) -> list[str]:
    """The fields with a `TurkishAnalyzer` that are not a layer of another."""
    names = [name for name in schema.names() if _is_turkish(schema, name)]
    return [name for name in names if name.rpartition(_SEPARATOR)[0] not in names]


def fields_of(schema: Schema, name: str) -> dict[Layer, str]:
    """The layers that the text `name` was indexed in, with the weights of their edition.

    They are read from the schema, so an index outlives a change in those recommended.
    """
    if not _is_turkish(schema, name):
        raise OptionError(f"the schema has no layers for {name!r}: add them with layered_fields")
    return {
        stored_layer(layer, schema[field].analyzer.analyzer): field
        for layer, field in _fields_by_layer(schema, name).items()
        if _is_turkish(schema, field) and not isinstance(schema[field], TitleHead)
    }


def layers_of(schema: Schema, name: str) -> tuple[Layer, ...]:
    return tuple(fields_of(schema, name))


def is_title(schema: Schema, name: str) -> bool:
    head = field_name(name, HEAD)
    return head in schema and isinstance(schema[head], TitleHead)


def _is_turkish(schema: Schema, name: str) -> bool:
    return name in schema and isinstance(getattr(schema[name], "analyzer", None), TurkishAnalyzer)


def _fields_by_layer(schema: Schema, name: str) -> dict[str, str]:
    start = name + _SEPARATOR
    others = {f.removeprefix(start): f for f in schema.names() if f.startswith(start)}
    return {STEM: name, **others}
