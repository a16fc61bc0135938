"""Chooses layers from a user's options, and writes them as plain data."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any

import yalin
from yalin import Analyzer, Layer, OptionError
from yalin.checks import checked_positive
from yalin.layering import LAYER_NAMES, LAYER_OPTIONS, STEM
from yalin.options import Options


class _UnknownOptionError(OptionError, TypeError):
    """Python raises a `TypeError` for an unknown argument, and programs may catch that."""


def choose_layers(
    layered: bool | None = None,
    layers: Iterable[Layer | Mapping[str, Any]] | None = None,
    weights: Mapping[str, float] | None = None,
    **options: Any,
) -> tuple[Layer, ...]:
    """The layers for the options that `Retriever` documents."""
    if unknown := options.keys() - Options._fields:
        raise _UnknownOptionError(
            f"there is no option {min(unknown)!r}; an analyzer has {', '.join(Options._fields)}"
        )
    if layered is None:
        layered = not any(name in options for name in LAYER_OPTIONS)
    if layers is not None:
        if options or not layered:
            raise OptionError(f"layers have their own analyzers: drop {[*options, 'layered'][0]}")
        chosen = list(map(_as_layer, layers))
    elif layered:
        chosen = list(yalin.layers(**options))
    else:
        chosen = [Layer(STEM, Analyzer(**options), 1.0)]
    names = [layer.name for layer in chosen]
    if not names or len(set(names)) < len(names):
        raise OptionError(f"layers must be one or more, with different names, not {names}")
    weights = weights or {}
    for name in weights:
        # A program that weighs a layer of one edition still runs on the next, which may lack it.
        if name not in names and name not in LAYER_NAMES:
            raise OptionError(f"weights names {name!r}, and the layers are {', '.join(names)}")
    return tuple(
        Layer(name, analyzer, checked_positive(f"the weight of {name}", weights.get(name, weight)))
        for name, analyzer, weight in chosen
    )


def describe_layers(layers: Iterable[Layer]) -> list[dict[str, Any]]:
    """What JSON or YAML can hold, and `choose_layers` takes back. It names edition and language."""
    return [
        {"name": name, "weight": weight, "options": _with_lists(analyzer.options)}
        for name, analyzer, weight in layers
    ]


def _with_lists(options: Mapping[str, Any]) -> dict[str, Any]:
    return {name: list(each) if isinstance(each, tuple) else each for name, each in options.items()}


def _as_layer(given: Any) -> Layer:
    match given:
        case (str(name), Analyzer() as analyzer, weight):
            return Layer(name, analyzer, weight)
        case {"name": str(name), "options": Mapping() as options, "weight": weight}:
            return Layer(name, Analyzer(**options), weight)
    raise OptionError(f"layers must hold yalin.Layer objects, not {given!r:.60}")
