"""Reads what yalin 1.0 and 2.0 left unsaid in an index, from the names that they gave."""

import re
from collections.abc import Mapping
from typing import Any

from yalin.analyzer import Analyzer
from yalin.layering import STEM, SURFACE, layer_table

_EARLY_EXPORT = re.compile(r"yalin_1_(folded|exact)_words").fullmatch


def early_export(name: str, tokenizer: str, filters: Mapping[str, Any]) -> Analyzer | None:
    """The analyzer of an export of yalin 1.0, which did not record its options.

    Custom words are lost, but its own rules still apply them to every query.
    """
    if not (early := _EARLY_EXPORT(tokenizer)):
        return None
    recipe = layer_table(1).get(name.rpartition("_")[2])
    depth = STEM if f"{name}_stems" in filters else SURFACE
    return Analyzer(
        depth=recipe.options["depth"] if recipe else depth,
        fold=early[1] == "folded",
        stopwords=filters.get(f"{name}_stop", {}).get("stopwords", False),
        prefix=int(filters.get(f"{name}_cut", {}).get("length", 0)),
        edition=1,
    )


def main_layer_name(analyzer_name: str, of_sub_fields: Mapping[str, str]) -> str:
    """`Layout` names each analyzer NAME_LAYER. Other mappings have the stems in the field."""
    key, other = next(iter(of_sub_fields.items()))
    start = other.removesuffix(key)
    is_named = other.endswith(f"_{key}") and analyzer_name.startswith(start)
    name = analyzer_name.removeprefix(start) if is_named else STEM
    while name in of_sub_fields:
        name += "_main"
    return name
