"""The filter language: which documents to keep, by their metadata."""

from __future__ import annotations

import operator
from collections.abc import Callable, Container, Iterable, Mapping
from decimal import Decimal
from numbers import Real
from typing import Any

from yalin.errors import OptionError

Metadata = Mapping[str, Any]
Test = Callable[[Metadata], bool]
Filter = Metadata | Test

_COMPARISONS = {"$gt": operator.gt, "$gte": operator.ge, "$lt": operator.lt, "$lte": operator.le}
_OPERATORS = ("$eq", "$ne", "$in", "$nin", *_COMPARISONS)
_HOLDS_SEVERAL = (list, tuple, set, frozenset, range)
_JSON_VALUES = (str, Real, Decimal, type(None), Mapping, list)
# How Haystack and LlamaIndex write a condition.
_FOREIGN_KEYS = (
    {"field", "operator", "value"},
    {"operator", "conditions"},
    {"key", "value", "operator"},
)


def compile_filter(wanted: Filter | None, *, json_only: bool = False) -> Test | None:
    """A function that says whether metadata passes. None if there is no filter.

    `json_only` refuses values that JSON metadata can never equal, such as dates.
    """
    return None if wanted is None else _Compiler(json_only).filter(wanted)


class _Compiler:
    def __init__(self, json_only: bool) -> None:
        self._json_only = json_only

    def filter(self, wanted: object) -> Test:
        if callable(wanted):
            return wanted
        if not isinstance(wanted, Mapping):
            raise OptionError(f"filter must be a dict or a function, not {wanted!r:.60}")
        if set(wanted) in _FOREIGN_KEYS:
            raise OptionError(
                f"the filter {wanted!r:.60} is in another library's language: "
                "write it as {'name': value} or {'name': {'$gte': value}}"
            )
        return _combined(all, [self._entry(name, value) for name, value in wanted.items()])

    def _entry(self, name: Any, value: object) -> Test:
        if name in ("$and", "$or"):
            filters = [self.filter(each) for each in _listed(name, value)]
            return _combined(all if name == "$and" else any, filters)
        if str(name).startswith("$"):
            raise OptionError(f"a filter's keys are names of metadata, $and or $or, not {name}")
        if isinstance(value, Mapping) and any(map(_looks_like_operator, value)):
            return _combined(all, [self._condition(name, *each) for each in value.items()])
        return self._condition(name, "$in" if _is_several(value) else "$eq", value)

    def _condition(self, name: str, sign: str, operand: Any) -> Test:
        if sign not in _OPERATORS:
            raise OptionError(
                f"the filter on {name!r} has {sign!r}, which is none of {' '.join(_OPERATORS)}"
            )
        if sign in _COMPARISONS:
            return _comparison(name, sign, self._value(name, operand))
        if sign in ("$in", "$nin"):
            values = self._values(name, _listed(sign, operand))
        elif _is_several(operand):
            raise OptionError(f"{sign} takes one value for {name!r}: use $in or $nin for several")
        else:
            values = [self._value(name, operand)]

        def has(metadata: Metadata) -> bool:
            return any(_is_among(held, values) for held in held_values(metadata, name))

        return has if sign in ("$eq", "$in") else lambda metadata: not has(metadata)

    def _values(self, name: str, values: Iterable[object]) -> Container[object]:
        if isinstance(values, range):
            return values
        listed = [self._value(name, value) for value in values]
        try:
            return frozenset(listed)
        except TypeError:
            return listed

    def _value(self, name: str, value: Any) -> Any:
        if callable(value) or (self._json_only and not isinstance(value, _JSON_VALUES)):
            raise OptionError(f"the filter on {name!r} has {value!r:.60}, which no metadata holds")
        if value != value:
            raise OptionError(f"the filter on {name!r} has NaN, which equals nothing")
        return value


def held_values(metadata: Metadata, name: str) -> Iterable[Any]:
    """A list stands for each of its values."""
    if name not in metadata:
        return ()
    held = metadata[name]
    return held if isinstance(held, _HOLDS_SEVERAL) else (held,)


def _comparison(name: str, sign: str, bound: Any) -> Test:
    if bound is None or isinstance(bound, Mapping) or _is_several(bound):
        raise OptionError(f"{sign} takes one number or text for {name!r}, not {bound!r:.60}")
    compare = _COMPARISONS[sign]

    def test(metadata: Metadata) -> bool:
        try:
            held = held_values(metadata, name)
            return any(value is not None and compare(value, bound) for value in held)
        except TypeError:
            raise OptionError(
                f"the filter cannot compare a document's {name!r}, {metadata[name]!r:.60}, "
                f"with {bound!r:.60}"
            ) from None

    return test


def _combined(how: Callable[[Iterable[bool]], bool], tests: list[Test]) -> Test:
    if len(tests) == 1:
        return tests[0]
    return lambda metadata: how(test(metadata) for test in tests)


def _looks_like_operator(key: object) -> bool:
    return str(key).startswith("$") or f"${key}" in _OPERATORS


def _is_several(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str | bytes | Mapping)


def _listed(sign: str, value: Any) -> Iterable[Any]:
    if not _is_several(value):
        raise OptionError(f"{sign} takes a list, not {value!r:.60}")
    values: Iterable[Any] = value
    return values


def _is_among(value: object, values: Container[object]) -> bool:
    try:
        return value in values
    except TypeError:  # a dict or a list is in no set
        return False
