"""Finds yalin's fields and their layers in an index's settings and mappings."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

from yalin.analyzer import Analyzer
from yalin.elasticsearch import undeclared
from yalin.elasticsearch.fields import LAYER_KEY, WEIGHT_KEY, Fields, StoredText, checked_fields
from yalin.elasticsearch.plugin import ORIGIN, READY_MADE, analyzer_of
from yalin.elasticsearch.titles import TITLE_KEY
from yalin.errors import InputError, YalinError
from yalin.layering import Layer, stored_layer

# OpenSearch sets this bit in the version of its indexes.
_OPENSEARCH = 1 << 27
_DEFAULT_HIGHLIGHT_LIMIT = 1_000_000


class NoYalinFieldError(InputError):
    """The index is sound, but another analyzer's."""


class Stored(NamedTuple):
    """What the indexes say of the chosen fields. The first layer is in the field itself."""

    fields: dict[str, float]
    text: StoredText
    titles: list[str]
    highlight_options: dict[str, int]


class _Found(NamedTuple):
    name: str
    analyzer: Analyzer
    exported: bool
    meta: Mapping[str, str]

    def layer(self, name: str) -> Layer:
        if WEIGHT_KEY in self.meta:
            return Layer(name, self.analyzer, float(self.meta[WEIGHT_KEY]))
        return stored_layer(name, self.analyzer)


def read_indexes(settings: Any, mappings: Any, fields: Fields | None) -> Stored:
    """Takes one index's bodies, or the answers of GET _settings and _mapping for one or more."""
    try:
        indexes = [_Index(*bodies) for bodies in _by_index(dict(settings), dict(mappings))]
        limits = [index.highlight_options() for index in indexes]
    except YalinError:
        raise
    except (AttributeError, TypeError, ValueError) as error:
        raise InputError(f"these are not an index's settings and mappings: {error}") from None
    every = {path: None for index in indexes for path in index.texts}
    if not every:
        raise NoYalinFieldError("the index has no text field that yalin analyzes")
    chosen = checked_fields(list(every) if fields is None else fields)
    if absent := [path for path in chosen if path not in every]:
        raise InputError(
            f"yalin analyzes no field {absent[0]} in the index, only {', '.join(every)}"
        )
    texts = [index.texts[path] for index in indexes for path in chosen if path in index.texts]
    if len({(frozenset(text.layers), text.layers[0], text.exported) for text in texts}) > 1:
        raise InputError(
            f"the analyzers or layers of {', '.join(chosen)} differ, between fields or "
            "indexes: name one index, and fields that are analyzed alike"
        )
    titles = [path for path in chosen if any(path in index.titles for index in indexes)]
    return Stored(chosen, texts[0], titles, min(limits, key=lambda options: [*options.values()]))


def _by_index(settings: dict[str, Any], mappings: dict[str, Any]) -> list[tuple[Any, Any]]:
    """An engine's answer has each index's body under the index's name."""

    def bodies(answer: dict[str, Any], key: str) -> dict[str, Any]:
        is_answer = all(isinstance(each, Mapping) and key in each for each in answer.values())
        is_answer = is_answer and "properties" not in answer
        return {name: each[key] for name, each in answer.items()} if is_answer else {}

    of_settings, of_mappings = bodies(settings, "settings"), bodies(mappings, "mappings")
    if of_settings and of_mappings and of_settings.keys() != of_mappings.keys():
        raise InputError(
            f"the settings are of {', '.join(of_settings)}, "
            f"and the mappings of {', '.join(of_mappings)}"
        )
    names = of_settings or of_mappings or {"": None}
    return [(of_settings.get(name, settings), of_mappings.get(name, mappings)) for name in names]


class _Index:
    def __init__(self, settings: Mapping[str, Any], mappings: Mapping[str, Any]) -> None:
        tree = _unflattened(settings)
        self._settings = {**tree.get("index", {}), **tree}
        self._analyzers = self._settings.get("analysis", {}).get("analyzer", {})
        self._filters = self._settings.get("analysis", {}).get("filter", {})
        self.titles: set[str] = set()
        self.texts = dict(self._fields(mappings.get("properties", {}), ""))

    def highlight_options(self) -> dict[str, int]:
        """Without this option, one hit over the index's limit fails the whole search."""
        if not (version := int(self._settings.get("version", {}).get("created", 0))):
            return {}
        limit = self._settings.get("highlight", {}).get("max_analyzed_offset")
        name = "max_analyzer_offset" if version & _OPENSEARCH else "max_analyzed_offset"
        return {name: int(limit or _DEFAULT_HIGHLIGHT_LIMIT) - 1}

    def _fields(
        self, properties: Mapping[str, Any], above: str
    ) -> Iterator[tuple[str, StoredText]]:
        for name, mapping in properties.items():
            path, sub_fields = above + name, mapping.get("fields", {})
            if title := mapping.get("meta", {}).get(TITLE_KEY):
                self.titles.add(above + name[: name.rfind(".") + 1] + title)
            elif main := self._found(mapping):
                others = {
                    key: found for key, sub in sub_fields.items() if (found := self._found(sub))
                }
                yield path, _text(main, others)
            elif mapping.get("type") != "nested":  # only a nested query reaches those
                yield from self._fields(mapping.get("properties", sub_fields), f"{path}.")

    def _found(self, mapping: Mapping[str, Any]) -> _Found | None:
        if mapping.get("type") != "text":
            return None
        name, meta = mapping.get("analyzer", "default"), mapping.get("meta", {})
        definition = self._analyzers.get(name, {"type": name})
        if definition.get("type") in READY_MADE:
            return _Found(name, analyzer_of(definition), False, meta)
        if ORIGIN in definition:
            return _Found(name, analyzer_of(definition[ORIGIN]), True, meta)
        if early := undeclared.early_export(name, definition.get("tokenizer", ""), self._filters):
            return _Found(name, early, True, meta)
        steps = definition.get("filter", ())
        for step in [steps] if isinstance(steps, str) else steps:
            step_definition = self._filters.get(step, {"type": step})
            if step_definition.get("type") == "yalin_stem":
                return _Found(name, analyzer_of(step_definition), False, meta)
        return None


def _text(main: _Found, others: Mapping[str, _Found]) -> StoredText:
    if not others:
        return StoredText((Layer("", main.analyzer, 1.0),), main.name, main.exported)
    names = {key: each.name for key, each in others.items()}
    first = main.meta.get(LAYER_KEY) or undeclared.main_layer_name(main.name, names)
    layers = tuple(each.layer(key) for key, each in {first: main, **others}.items())
    return StoredText(layers, main.name.removesuffix(f"_{first}"), main.exported)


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
