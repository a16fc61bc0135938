"""What one search remembers, so as to read nothing twice."""

from __future__ import annotations

from collections.abc import Callable, Hashable, Sized
from typing import Any, TypeVar

Value = TypeVar("Value", bound=Sized)

# The lengths of all remembered values together. A search that needs more reads some again.
_MOST_ITEMS = 400_000


class Memory:
    """Whoever recalls a value must not change it."""

    def __init__(self) -> None:
        self._values: dict[Hashable, Any] = {}
        self._room = _MOST_ITEMS

    def recall(self, work: Callable[..., Value], *arguments: Hashable) -> Value:
        """`work(*arguments)`, from memory if it is there."""
        # A bound method in the key would keep its object, and so all this, until a collection.
        key = (id(getattr(work, "__self__", None)), work.__name__, *arguments)
        if (value := self._values.get(key)) is None:
            value = work(*arguments)
            if len(value) <= self._room:
                self._values[key] = value
                self._room -= len(value)
        return value
