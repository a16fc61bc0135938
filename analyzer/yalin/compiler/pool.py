"""Numbers distinct values in the order met, so that the model stores each once."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Iterator
from itertools import accumulate, chain
from typing import Generic, TypeVar

Value = TypeVar("Value", bound=Hashable)
Record = tuple[int, ...]


class Pool(Generic[Value]):
    def __init__(self, first: Iterable[Value] = ()) -> None:
        self.values: list[Value] = []
        self._numbers: dict[Value, int] = {}
        for value in first:
            self.number(value)

    def number(self, value: Value) -> int:
        number = self._numbers.setdefault(value, len(self.values))
        if number == len(self.values):
            self.values.append(value)
        return number

    def until_complete(self) -> Iterator[Value]:
        """Each value in turn, those that are added meanwhile too."""
        done = 0
        while done < len(self.values):
            yield self.values[done]
            done += 1


def starts(lists: Iterable[Iterable[object]]) -> list[int]:
    """Where each list begins when all are laid end to end, and where the last ends."""
    return [0, *accumulate(len(list(each)) for each in lists)]


def flattened(lists: Iterable[Iterable[Record]]) -> list[int]:
    return list(chain.from_iterable(chain.from_iterable(lists)))


def merge_equivalent(labels: list[Hashable], edges: list[list[tuple[Hashable, int]]]) -> list[int]:
    """Gives one number to states with equal labels whose equal edges lead to equal states."""
    names: Pool[Hashable] = Pool()
    numbered = [[(names.number(name), target) for name, target in each] for each in edges]
    pool: Pool[Hashable] = Pool()
    groups = [pool.number(label) for label in labels]
    while True:
        count, pool = len(pool.values), Pool()
        groups = [
            pool.number((group, frozenset((name, groups[target]) for name, target in each)))
            for group, each in zip(groups, numbered, strict=True)
        ]
        if len(pool.values) == count:
            return groups
