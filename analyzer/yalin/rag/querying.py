"""How a retriever reads its queries."""

from __future__ import annotations

import dataclasses
from collections.abc import Collection, Mapping, Sequence
from typing import Any

from yalin.checks import checked_text
from yalin.errors import OptionError
from yalin.layering import Layer
from yalin.query import Plan, plan_query
from yalin.query.plain_words import plan_words
from yalin.query.rewriting.context import Rewriting
from yalin.synonyms import Synonyms

SETTING_NAMES = (
    "query_language",
    "require_all",
    "as_you_type",
    *(field.name for field in dataclasses.fields(Rewriting)),
)


def take_settings(options: dict[str, Any]) -> dict[str, Any]:
    """Moves the settings of queries out of `options`, which leaves those of the index."""
    return {name: options.pop(name) for name in SETTING_NAMES if name in options}


def checked_settings(settings: Mapping[str, Any]) -> Mapping[str, Any]:
    for name in settings:
        if name not in SETTING_NAMES:
            raise OptionError(
                f"a search has no setting {name!r}: it takes k, filter, {', '.join(SETTING_NAMES)}"
            )
    return settings


def describe_settings(settings: Mapping[str, Any]) -> dict[str, Any]:
    """What JSON or YAML can hold. A vocabulary has a file of its own, and is left out."""
    described = {name: value for name, value in settings.items() if name != "vocabulary"}
    if described.get("synonyms") is not None:
        described["synonyms"] = described["synonyms"].to_data()
    return described


def read_settings(described: Mapping[str, Any]) -> dict[str, Any]:
    settings = dict(described)
    if settings.get("synonyms") is not None:
        settings["synonyms"] = Synonyms.from_data(settings["synonyms"])
    return settings


def plan_with(
    query: str,
    layers: Sequence[Layer],
    fields: Collection[str] = (),
    *,
    query_language: bool = False,
    **settings: Any,
) -> Plan:
    checked_text("a query", query)
    if query_language:
        return plan_query(query, layers, fields=fields, **settings)
    return plan_words(query, layers, **settings)
