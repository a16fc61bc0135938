"""For a layout whose index turns out to have another edition's layers.

A program that made its index with `yalin.layers()` gets newer layers from that call after an
upgrade. A layout that was read from an alias goes on being used after the alias has moved to a
newer index. Such a query has a branch for each edition, and the index's sub-fields choose one.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Mapping
from functools import lru_cache
from typing import NamedTuple

from yalin.editions import EDITIONS_OF, Recipe
from yalin.elasticsearch.fields import main_layer
from yalin.elasticsearch.queries import Query, any_of
from yalin.layering import Layer, layer_table, layers

_KEPT_OPTIONS = ("language", "stopwords", "lexicon", "protected", "overrides", "roots")


class Branch(NamedTuple):
    """An edition's layers. Its indexes have the sub-field `has`, and none of `lacks`."""

    layers: tuple[Layer, ...]
    has: str
    lacks: tuple[str, ...]

    def condition(self, fields: Collection[str]) -> Query:
        held = any_of(_exists(fields, self.has))
        lacked = [each for name in self.lacks for each in _exists(fields, name)]
        return {"bool": {"filter": held, "must_not": lacked}} if lacked else held


@lru_cache(maxsize=32)
def branches(own: tuple[Layer, ...], was_read: bool) -> tuple[Branch, ...]:
    """Those of the later editions if the layout was read from an index, else of the earlier."""
    options = main_layer(own).analyzer.options
    language, own_edition = options["language"], options["edition"]
    weights = {layer.name: layer.weight for layer in own}
    tables = {edition: layer_table(edition, language) for edition in EDITIONS_OF[language]}
    if len(weights.keys() & tables[own_edition].keys()) < 3:
        return ()  # these layers are the user's own
    has_own_weights = not _weighs_as(weights, tables[own_edition])
    kept = {name: options[name] for name in _KEPT_OPTIONS}
    found = []
    for edition, table in tables.items():
        if edition == own_edition or (edition > own_edition) != was_read:
            continue
        if _weighs_as(weights, table) or (has_own_weights and table.keys() <= weights.keys()):
            continue  # the layout's own query serves that index, whose analyzers read its text
        has = ([name for name in table if name not in weights] or [*table])[-1]
        later = [each for number, each in tables.items() if number > edition and has in each]
        lacks = tuple({name: None for each in later for name in each if name not in table})
        found.append(Branch(layers(edition=edition, **kept), has, lacks))
    return tuple(found)


def in_any_edition(
    own: Query,
    others: Collection[Branch],
    fields: Collection[str],
    write: Callable[[tuple[Layer, ...]], Query],
) -> Query:
    """Engines drop a branch whose sub-field is not mapped, so it costs them nothing."""
    if not others:
        return own
    conditions = [branch.condition(fields) for branch in others]
    chosen = [
        {"bool": {"must": write(branch.layers), "filter": condition}}
        for branch, condition in zip(others, conditions, strict=True)
    ]
    return any_of([{"bool": {"must": own, "must_not": conditions}}, *chosen])


def _weighs_as(weights: Mapping[str, float], table: Mapping[str, Recipe]) -> bool:
    return all(weights.get(name) == recipe.weight for name, recipe in table.items())


def _exists(fields: Collection[str], layer_name: str) -> list[Query]:
    return [{"exists": {"field": f"{field}.{layer_name}"}} for field in fields]
