"""The options that `yalin eval`'s commands share."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from pathlib import Path

import click

from yalin.console.options import Command
from yalin.console.paths import ExpandedPath
from yalin_eval.analyzers import ANALYZER_NAMES

OUTPUT_FILE = ExpandedPath(dir_okay=False, writable=True, path_type=Path)


def analyzers_option(default: Sequence[str]) -> Callable[[Command], Command]:
    def split(_context: click.Context, _option: click.Parameter, values: list[str]) -> list[str]:
        names = [name.strip() for value in values for name in value.split(",")]
        # The name of an option's file may hold a space.
        return [each for name in names for each in ([name] if "=" in name else name.split())]

    return click.option(
        "-a",
        "--analyzer",
        "--analyzers",
        "names",
        metavar="NAME",
        multiple=True,
        default=default,
        show_default=True,
        callback=split,
        help=f"Repeat it, or use commas: {', '.join(ANALYZER_NAMES)}, or your module:callable.",
    )
