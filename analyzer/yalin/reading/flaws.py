"""Faults that leave the rest of a file usable, and how they reach the user."""

from collections.abc import Callable
from typing import NamedTuple

from yalin.errors import InputError

Warn = Callable[[str], None]

_MOST_NAMED = 20


class Flaw(NamedTuple):
    line: int | None  # None where the file has no lines, or the fault is in no single one
    cause: str

    def message(self, path: object) -> str:
        return f"{path}, line {self.line}: {self.cause}" if self.line else f"{path}: {self.cause}"


Report = Callable[[Flaw], None]


def sparingly(report: Report) -> Report:
    """`report` for one file: each flaw once, and not the thousands that a broken file can have."""
    named: set[Flaw] = set()

    def report_if_new(flaw: Flaw) -> None:
        if flaw in named or len(named) > _MOST_NAMED:
            return
        named.add(flaw)
        if len(named) > _MOST_NAMED:
            flaw = Flaw(flaw.line, f"another fault; only the first {_MOST_NAMED} are named")
        report(flaw)

    return report_if_new


def warning_about(path: object, warn: Warn) -> Report:
    """A `Report` that passes each flaw of `path` to `warn`, as a line of text."""
    return sparingly(lambda flaw: warn(flaw.message(path)))


def refusing(path: object) -> Report:
    """A `Report` for a file in which any flaw is an error."""

    def refuse(flaw: Flaw) -> None:
        raise InputError(flaw.message(path))

    return refuse
