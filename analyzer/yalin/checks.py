"""Checks of the arguments that several classes take."""

from __future__ import annotations

import math
from numbers import Integral, Real

from yalin.errors import InputError, OptionError


def checked_count(name: str, value: object) -> int:
    if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < 0:
        raise OptionError(f"{name} must be a whole number from 0 up, not {value!r:.60}")
    return int(value)


def checked_positive(name: str, value: object) -> float:
    if isinstance(value, bool) or not isinstance(value, Real) or not 0 < float(value) < math.inf:
        raise OptionError(f"{name} must be a number above 0, not {value!r:.60}")
    return float(value)


def checked_text(name: str, value: object) -> str:
    if not isinstance(value, str):
        raise InputError(f"{name} must be a string, not {type(value).__name__}")
    return value


def refuse_one_text(name: str, texts: object) -> None:
    """A string would pass for a list, of one-letter texts."""
    if isinstance(texts, (str, bytes)):
        raise InputError(f"{name} must be several texts, not one string: put it in a list")
