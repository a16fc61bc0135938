"""Paths on the command line: what a Unix shell would have done to them, and their safety.

Windows shells expand neither ~ nor wildcards. click would do so in every argument, and turn the
query do* into a file's name. So that is switched off, and only paths are expanded, here.
"""

import glob
import os
import sys
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import click

from yalin.errors import OptionError

SHELL_EXPANDS = sys.platform != "win32"


def expand_paths(patterns: Iterable[str]) -> tuple[str, ...]:
    """The files that each pattern matches. One that is a file's name, or matches none, stays."""
    paths: list[str] = []
    for pattern in patterns:
        if SHELL_EXPANDS or os.path.exists(pattern):
            paths.append(pattern)
        else:
            expanded = os.path.expandvars(os.path.expanduser(pattern))
            paths += sorted(glob.glob(expanded, recursive=True)) or [expanded]
    return tuple(paths)


def paths_callback(_context: object, _parameter: object, values: Iterable[str]) -> tuple[str, ...]:
    """A click callback for an argument or flag that takes several paths."""
    return expand_paths(values)


def file_argument(value: str) -> str:
    """A click type for one path, which may be "-"."""
    first, *others = expand_paths([value])
    if others:
        raise click.BadParameter(f"{value} matches {1 + len(others)} files; name one")
    return first


def path_argument(value: str) -> Path:
    """As `file_argument`, for a `Path`."""
    return Path(file_argument(value))


class ExpandedPath(click.Path):
    """As `click.Path`, with its checks made on the expanded path."""

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> Any:
        return super().convert(file_argument(os.fspath(value)), param, ctx)


def refuse_overwriting(flag: str, outputs: Iterable[Path], inputs: Iterable[Path]) -> None:
    """Raise if an output is one of the inputs, under whatever name or link."""
    existing = [output for output in outputs if output.exists()]
    for source in inputs:
        if source.exists() and any(map(source.samefile, existing)):
            raise OptionError(f"{flag} would overwrite the input {source}; name another place")
