"""The recommended layers: index a text once for each, and sum the weighted scores."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from yalin.analyzer import Analyzer
from yalin.errors import EditionError, OptionError

# Every edition has layers of these names.
STEM = "stem"
SURFACE = "surface"


class Layer(NamedTuple):
    name: str
    analyzer: Analyzer
    weight: float

    @property
    def makes_hits(self) -> bool:
        """False if the layer only raises the score of documents that other layers find.

        Unrelated words share a cut term (karakol, karakter), and pairs only reward word order.
        A layer that keeps the stop words of the others would find every document by them.
        """
        options = self.analyzer.options
        recipe = _table_of(self.analyzer).get(self.name)
        keeps_stopwords = recipe and recipe.options.get("stopwords") is options["stopwords"]
        return not (options["prefix"] or options["pairs"] or keeps_stopwords)


class Recipe(NamedTuple):
    """A layer before its analyzer is built."""

    options: Mapping[str, Any]
    weight: float


# An index is queried with these, so a released table never changes.
_FIVE_LAYERS = {
    "exact": Recipe({"depth": "surface", "fold": False}, 0.2),
    SURFACE: Recipe({"depth": "surface"}, 0.6),
    STEM: Recipe({"depth": "stem"}, 1.0),
    "root": Recipe({"depth": "root"}, 0.5),
    # Of the stem, so that kitabı matches kitaplar here too, and stays above kitapçı.
    "prefix": Recipe({"depth": "stem", "prefix": 5}, 0.5),
}
_FOUR_LAYERS = {
    # With the built-in stop words, so that "tuz v" finds "tuz ve biber" while it is being typed.
    SURFACE: Recipe({"depth": "surface", "stopwords": False}, 0.5),
    STEM: Recipe({"depth": "stem"}, 1.0),
    "prefix": Recipe({"depth": "stem", "prefix": 5}, 0.8),
    "pairs": Recipe({"depth": "stem", "pairs": True}, 0.5),
}
_TABLES = {
    ("tr", 1): _FIVE_LAYERS,
    ("tr", 2): _FOUR_LAYERS,
    ("az", 1): _FOUR_LAYERS,
    ("tk", 1): _FOUR_LAYERS,
}
LAYER_NAMES = frozenset(name for table in _TABLES.values() for name in table)


def layers(**options: Any) -> tuple[Layer, ...]:
    """The layers of an edition, by default the newest.

    `options` go to each layer's `Analyzer`, except depth, fold, prefix and pairs, which make the
    layers.
    """
    for name in ("depth", "fold", "prefix", "pairs"):
        if name in options:
            raise OptionError(f"layers() sets {name} itself, for each layer")
    # An iterator among the options could be read only once.
    shared = Analyzer(depth="surface", **options).options
    table = layer_table(shared["edition"], shared["language"])
    # Stop words of the user's own are dropped in every layer.
    own = {} if shared["stopwords"] is True else {"stopwords": shared["stopwords"]}
    return tuple(
        Layer(name, Analyzer(**{**shared, **recipe.options, **own}), recipe.weight)
        for name, recipe in table.items()
    )


def layer_table(edition: int, language: str = "tr") -> Mapping[str, Recipe]:
    """An edition's layers by name. It loads no model."""
    if (language, edition) not in _TABLES:
        raise EditionError(f"this yalin has no layers for edition {edition} of {language!r}")
    return _TABLES[language, edition]


def stored_layer(name: str, analyzer: Analyzer) -> Layer:
    """A layer found in an index, with the weight that its own edition gives that name, or 1."""
    table = _table_of(analyzer)
    return Layer(name, analyzer, table[name].weight if name in table else 1.0)


def split_layers(given: Iterable[Layer]) -> tuple[list[Layer], list[Layer]]:
    """The layers that make hits, and those that lift them. With nothing to lift, all make hits."""
    every = list(given)
    making = [layer for layer in every if layer.makes_hits]
    lifting = [layer for layer in every if not layer.makes_hits]
    return (making, lifting) if making else (lifting, [])


def _table_of(analyzer: Analyzer) -> Mapping[str, Recipe]:
    return layer_table(analyzer.edition, analyzer.options["language"])
