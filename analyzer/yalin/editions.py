"""The models that ship in the package, one for each edition."""

from __future__ import annotations

import os
from functools import cache

from yalin.errors import EditionError, ModelError
from yalin.model import Model

EDITIONS = (1,)
EDITION = EDITIONS[-1]


def resolve_edition(edition: int | None) -> int:
    """The newest edition for None; an error for one that this version lacks."""
    if edition is None:
        return EDITION
    if type(edition) is not int or edition < 1:
        raise EditionError(f"edition must be a whole number from 1 up, not {edition!r}")
    if edition not in EDITIONS:
        raise EditionError(
            f"this yalin has no edition {edition} (its newest is {EDITION}): "
            f"upgrade yalin, or index again with edition {EDITION}"
        )
    return edition


def model_path(edition: int) -> str:
    return os.path.join(os.path.dirname(__file__), "models", f"turkish-{edition}.yalin")


@cache
def load_model(edition: int) -> Model:
    path = model_path(edition)
    try:
        with open(path, "rb") as file:
            model = Model(file.read(), path)
    except OSError as error:
        raise ModelError(f"cannot read {path}: {error.strerror}; install yalin again") from error
    if model.edition != edition:
        raise model.damaged(f"it holds edition {model.edition}, not {edition}")
    return model
