"""The recommended layers: index a text once for each, and sum the weighted scores."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

from yalin.analyzer import Analyzer
from yalin.editions import ALL_EDITIONS, Recipe, Role
from yalin.errors import EditionError, OptionError

# Every edition has layers of these names.
STEM = "stem"
SURFACE = "surface"

# The options that make the layers differ, each with its value in a layer that does not set it.
LAYER_OPTIONS = {"depth": "stem", "fold": True, "prefix": 0, "pairs": False}

LAYER_NAMES = frozenset(name for edition in ALL_EDITIONS.values() for name in edition.layers)


class Layer(NamedTuple):
    name: str
    analyzer: Analyzer
    weight: float

    @property
    def role(self) -> Role:
        """Whether the layer "finds" documents, or only "lifts" those that other layers find.

        An edition declares the roles of its layers. One with other options is the user's own.
        """
        options = self.analyzer.options
        recipe = _table_of(self.analyzer).get(self.name)
        if recipe and all(options[k] == v for k, v in {**LAYER_OPTIONS, **recipe.options}.items()):
            return recipe.role
        return _role_of_own_layer(options, recipe)

    @property
    def makes_hits(self) -> bool:
        return self.role == "finds"


def layers(**options: Any) -> tuple[Layer, ...]:
    """The layers of an edition, or of the default one.

    `options` go to each layer's `Analyzer`, except depth, fold, prefix and pairs, which make the
    layers.
    """
    for name in LAYER_OPTIONS:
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


def shared_options(analyzer: Analyzer) -> dict[str, Any]:
    """The options of `analyzer` that `layers` takes: those that do not make the layers differ."""
    return {name: value for name, value in analyzer.options.items() if name not in LAYER_OPTIONS}


def refuse_later_options(stored: Mapping[str, Any]) -> None:
    """For options that were read from a file, which a later release may have written."""
    if unknown := stored.keys() - Analyzer("surface").options.keys():
        raise EditionError(f"this yalin has no option {min(unknown)}: upgrade yalin")


def layer_table(edition: int, language: str = "tr") -> Mapping[str, Recipe]:
    """An edition's layers by name. It loads no model."""
    if (language, edition) not in ALL_EDITIONS:
        raise EditionError(f"this yalin has no layers for edition {edition} of {language!r}")
    return ALL_EDITIONS[language, edition].layers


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


def _role_of_own_layer(options: Mapping[str, Any], namesake: Recipe | None) -> Role:
    """Unrelated words share a cut term (karakol, karakter), and pairs only reward word order.

    A layer that keeps the stop words of the others would find every document by them.
    """
    keeps_stopwords = namesake and namesake.options.get("stopwords") is options["stopwords"]
    return "lifts" if options["prefix"] or options["pairs"] or keeps_stopwords else "finds"


def _table_of(analyzer: Analyzer) -> Mapping[str, Recipe]:
    return layer_table(analyzer.edition, analyzer.options["language"])
