"""Finds yalin's fields and their layers in an index's settings and mappings."""

import re
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from yalin.analyzer import Analyzer
from yalin.elasticsearch.plugin import ORIGIN, READY_MADE, analyzer_of
from yalin.errors import InputError
from yalin.layering import STEM, SURFACE, Layer, layer_table, stored_layer

# How yalin 1.0 named the tokenizer of an export, which did not record its options.
_EARLY_EXPORT = re.compile(r"yalin_1_(folded|exact)_words").fullmatch


class StoredText(NamedTuple):
    """How one field is indexed. The first layer is in the field itself."""

    layers: tuple[Layer, ...]
    name: str
    exported: bool


class _Found(NamedTuple):
    name: str
    analyzer: Analyzer
    exported: bool


def stored_texts(settings: Mapping[str, Any], mappings: Mapping[str, Any]) -> dict[str, StoredText]:
    """Each field that yalin analyzes, by its path."""
    try:
        return dict(_Reader(settings).fields(mappings.get("properties", {}), ""))
    except (AttributeError, TypeError) as error:
        raise InputError(f"these are not an index's settings and mappings: {error}") from None


class _Reader:
    def __init__(self, settings: Mapping[str, Any]) -> None:
        tree = _unflattened(settings)
        analysis = tree.get("analysis") or tree.get("index", {}).get("analysis", {})
        self._analyzers = analysis.get("analyzer", {})
        self._filters = analysis.get("filter", {})

    def fields(self, properties: Mapping[str, Any], above: str) -> Iterator[tuple[str, StoredText]]:
        for name, mapping in properties.items():
            path, sub_fields = above + name, mapping.get("fields", {})
            if main := self._found(mapping):
                others = {
                    key: found for key, sub in sub_fields.items() if (found := self._found(sub))
                }
                yield path, _text(main, others)
            elif mapping.get("type") != "nested":  # only a nested query reaches those
                yield from self.fields(mapping.get("properties", sub_fields), f"{path}.")

    def _found(self, mapping: Mapping[str, Any]) -> _Found | None:
        if mapping.get("type") != "text":
            return None
        name = mapping.get("analyzer", "default")
        definition = self._analyzers.get(name, {"type": name})
        if definition.get("type") in READY_MADE:
            return _Found(name, analyzer_of(definition), False)
        if ORIGIN in definition:
            return _Found(name, analyzer_of(definition[ORIGIN]), True)
        if early := _EARLY_EXPORT(definition.get("tokenizer", "")):
            return _Found(name, self._early_export(name, early[1] == "folded"), True)
        steps = definition.get("filter", ())
        for step in [steps] if isinstance(steps, str) else steps:
            step_definition = self._filters.get(step, {"type": step})
            if step_definition.get("type") == "yalin_stem":
                return _Found(name, analyzer_of(step_definition), False)
        return None

    def _early_export(self, name: str, fold: bool) -> Analyzer:
        """Custom words are lost, but its own rules still apply them to every query."""
        recipe = layer_table(1).get(name.rpartition("_")[2])
        depth = STEM if f"{name}_stems" in self._filters else SURFACE
        return Analyzer(
            depth=recipe.options["depth"] if recipe else depth,
            fold=fold,
            stopwords=self._filters.get(f"{name}_stop", {}).get("stopwords", False),
            prefix=int(self._filters.get(f"{name}_cut", {}).get("length", 0)),
            edition=1,
        )


def _text(main: _Found, others: Mapping[str, _Found]) -> StoredText:
    if not others:
        return StoredText((Layer("", main.analyzer, 1.0),), main.name, main.exported)
    # `Layout` names each analyzer NAME_LAYER. Other mappings leave the first layer unnamed.
    key, other = next(iter(others.items()))
    name = other.name.removesuffix(f"_{key}")
    is_named = name != other.name and main.name.startswith(f"{name}_")
    first = main.name.removeprefix(f"{name}_") if is_named else STEM
    while first in others:
        first += "_main"
    layers = (stored_layer(key, each.analyzer) for key, each in {first: main, **others}.items())
    return StoredText(tuple(layers), name, main.exported)


def _unflattened(settings: Mapping[str, Any]) -> dict[str, Any]:
    """Settings as a tree, whether or not their names were joined by dots."""
    tree: dict[str, Any] = {}
    for path, value in _leaves(settings, ()):
        branch = tree
        for name in path[:-1]:
            if not isinstance(branch.get(name), dict):
                branch[name] = {}
            branch = branch[name]
        branch.setdefault(path[-1], value)
    return tree


def _leaves(value: Any, path: tuple[str, ...]) -> Iterator[tuple[tuple[str, ...], Any]]:
    if path and not isinstance(value, Mapping):
        yield path, value
        return
    for name, member in value.items():
        yield from _leaves(member, (*path, *name.split(".")))
