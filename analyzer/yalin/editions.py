"""The models that ship in the package, one for each edition of each language."""

from __future__ import annotations

import os
from functools import cache

from yalin.errors import EditionError, ModelError, OptionError
from yalin.model import Model

# Each language's code, and the name of its rules folder and models.
LANGUAGES = {"tr": "turkish", "az": "azerbaijani", "tk": "turkmen"}
EDITIONS_OF = {"tr": (1, 2), "az": (1,), "tk": (1,)}
EDITIONS = EDITIONS_OF["tr"]
EDITION = EDITIONS[-1]

# Users' indexes hold the terms of these, so they are never compiled again.
RELEASED_MODELS = frozenset({"turkish-1.yalin"})


def check_language(language: object) -> str:
    if not isinstance(language, str) or language not in LANGUAGES:
        raise OptionError(f"language must be one of {', '.join(LANGUAGES)}, not {language!r}")
    return language


def resolve_edition(edition: int | None, language: str = "tr") -> int:
    """The language's newest edition for None; an error for one that this version lacks."""
    editions = EDITIONS_OF[check_language(language)]
    newest = editions[-1]
    if edition is None:
        return newest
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
    name = f"{LANGUAGES[language]}-{edition}.yalin"
    return os.path.join(os.path.dirname(__file__), "models", name)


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
