"""The recommended layers: index a text once for each, and sum the weighted scores."""

from __future__ import annotations

from typing import Any, NamedTuple

from yalin.analyzer import Analyzer
from yalin.errors import OptionError


class Layer(NamedTuple):
    name: str
    analyzer: Analyzer
    weight: float


_LAYERS: dict[str, tuple[dict[str, Any], float]] = {
    "exact": ({"depth": "surface", "fold": False}, 0.2),
    "surface": ({"depth": "surface"}, 0.6),
    "stem": ({"depth": "stem"}, 1.0),
    "root": ({"depth": "root"}, 0.5),
    # Of the stem, so that kitabı matches kitaplar here too, and stays above kitapçı.
    "prefix": ({"depth": "stem", "prefix": 5}, 0.5),
}


def layers(**options: Any) -> tuple[Layer, ...]:
    """The layers, from the word as typed to its loosest match.

    `options` go to each layer's `Analyzer`, except depth, fold and prefix, which make the layers.
    """
    for name in ("depth", "fold", "prefix"):
        if name in options:
            raise OptionError(f"layers() sets {name} itself, for each layer")
    # An iterator among the options could be read only once.
    shared = Analyzer(depth="surface", **options).options
    return tuple(
        Layer(name, Analyzer(**{**shared, **own}), weight)
        for name, (own, weight) in _LAYERS.items()
    )
