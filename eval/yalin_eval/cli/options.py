"""The options that `yalin eval`'s commands share."""

from __future__ import annotations

from collections.abc import Callable, Sequence

import click

from yalin.console.options import Command
from yalin_eval.analyzers import ANALYZER_NAMES


def analyzers_option(default: Sequence[str]) -> Callable[[Command], Command]:
    def split(_context: click.Context, _option: click.Parameter, values: list[str]) -> list[str]:
        return [name for value in values for name in value.replace(",", " ").split()]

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
