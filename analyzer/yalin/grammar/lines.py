"""Lines of a rules file, each knowing where it stands so that an error can say so."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Mapping
from pathlib import Path
from typing import NamedTuple

from yalin.errors import InputError, RuleError
from yalin.reading.textfiles import read_text

_COMMENT = re.compile(r"(^|\s)#.*")


class Line(NamedTuple):
    path: Path
    number: int
    fields: list[str]

    def error(self, cause: str) -> RuleError:
        return RuleError(f"{self.path}:{self.number}: {cause}")

    def expect(self, least: int, form: str, most: int | None = None) -> list[str]:
        if not least <= len(self.fields) <= (most or len(self.fields)):
            raise self.error(f"expected: {form}")
        return self.fields

    def whole_number(self, text: str, least: int = 0, most: int = 9999) -> int:
        if not (text.isascii() and text.isdigit() and least <= int(text) <= most):
            raise self.error(f"expected a whole number from {least} to {most}, not {text!r}")
        return int(text)

    def pattern(self, text: str) -> re.Pattern[str]:
        try:
            return re.compile(text)
        except re.error as error:
            raise self.error(f"bad pattern {text!r}: {error}") from None


def read_rules(path: Path, optional: bool = False) -> Iterator[Line]:
    """The lines of `path` that hold something, split at spaces, without their comments."""
    if optional and not path.exists():
        return
    try:
        text = read_text(path)
    except InputError as error:
        # The reader's advice ends in a flag that rules do not take.
        raise RuleError(str(error).partition(", or name its encoding")[0]) from None
    for number, line in enumerate(text.split("\n"), 1):
        fields = (_COMMENT.sub("", line) if "#" in line else line).split()
        if fields:
            yield Line(path, number, fields)


def dispatch(lines: Iterator[Line], handlers: Mapping[str, Callable[[Line], None]]) -> None:
    """Hands each line to the handler that its first field names."""
    for line in lines:
        handler = handlers.get(line.fields[0])
        if handler is None:
            raise line.error(f"{line.fields[0]!r} is not one of {', '.join(handlers)}")
        handler(line)
