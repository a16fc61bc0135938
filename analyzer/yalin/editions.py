"""The editions of each language, as `models/editions.json` lists them, and their models."""

from __future__ import annotations

import json
import os
from collections.abc import Mapping
from functools import cache
from typing import Any, Literal, NamedTuple

from yalin.errors import EditionError, ModelError, OptionError
from yalin.model import Model

# A layer that "finds" makes hits. One that "lifts" only raises the score of what others find.
Role = Literal["finds", "lifts"]

_MODELS = os.path.join(os.path.dirname(__file__), "models")


class Recipe(NamedTuple):
    """A layer before its analyzer is built."""

    options: Mapping[str, Any]
    weight: float
    role: Role = "finds"


class Edition(NamedTuple):
    """Users' indexes hold the terms of a released edition, so nothing of it ever changes."""

    model: str
    released: bool
    sha256: str | None
    layers: Mapping[str, Recipe]


def _read_manifest() -> Any:
    path = os.path.join(_MODELS, "editions.json")
    try:
        with open(path, "rb") as file:
            return json.load(file)
    except (OSError, ValueError) as error:
        raise ModelError(f"cannot read {path}: {error}; install yalin again") from error


def _edition(entry: Mapping[str, Any]) -> Edition:
    layers = {
        layer["name"]: Recipe(layer["options"], layer["weight"], layer["role"])
        for layer in _MANIFEST["layers"][entry["layers"]]
    }
    return Edition(entry["model"], entry["released"], entry["sha256"], layers)


_MANIFEST = _read_manifest()
_LANGUAGES: dict[str, Any] = _MANIFEST["languages"]

# Each language's code, and the name of its rules folder.
LANGUAGES: dict[str, str] = {code: language["name"] for code, language in _LANGUAGES.items()}
# Every edition, by its language's code and its number.
ALL_EDITIONS: dict[tuple[str, int], Edition] = {
    (code, entry["edition"]): _edition(entry)
    for code, language in _LANGUAGES.items()
    for entry in language["editions"]
}
EDITIONS_OF = {code: tuple(n for of, n in ALL_EDITIONS if of == code) for code in LANGUAGES}
EDITIONS = EDITIONS_OF["tr"]
EDITION: int = _LANGUAGES["tr"]["default"]
RELEASED_MODELS = frozenset(edition.model for edition in ALL_EDITIONS.values() if edition.released)


def check_language(language: object) -> str:
    if not isinstance(language, str) or language not in LANGUAGES:
        raise OptionError(f"language must be one of {', '.join(LANGUAGES)}, not {language!r}")
    return language


def resolve_edition(edition: int | None, language: str = "tr") -> int:
    """The language's default edition for None; an error for one that this version lacks."""
    editions = EDITIONS_OF[check_language(language)]
    newest = editions[-1]
    if edition is None:
        return int(_LANGUAGES[language]["default"])
    if type(edition) is not int or edition < 1:
        raise EditionError(f"edition must be a whole number from 1 up, not {edition!r}")
    if edition not in editions:
        of_language = "" if language == "tr" else f" of {LANGUAGES[language].title()}"
        raise EditionError(
            f"this yalin has no edition {edition}{of_language} (its newest is {newest}): "
            f"upgrade yalin, or index again with edition {newest}"
        )
    return edition


def model_path(edition: int, language: str = "tr") -> str:
    return os.path.join(_MODELS, ALL_EDITIONS[language, resolve_edition(edition, language)].model)


def load_model(edition: int, language: str = "tr") -> Model:
    """Each model is read once, when it is first used."""
    return _read_model(model_path(edition, language), edition)


@cache
def _read_model(path: str, edition: int) -> Model:
    try:
        with open(path, "rb") as file:
            model = Model(file.read(), path)
    except OSError as error:
        raise ModelError(f"cannot read {path}: {error.strerror}; install yalin again") from error
    if model.edition != edition:
        raise model.damaged(f"it holds edition {model.edition}, not {edition}")
    return model
