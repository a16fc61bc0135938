"""`yalin eval`."""

from __future__ import annotations

import pkgutil

import click

_COMMANDS = {
    "ir": "yalin_eval.cli.ir:ir",
    "diff": "yalin_eval.cli.diff:diff",
    "stems": "yalin_eval.cli.stems:stems",
    "cases": "yalin_eval.cli.cases:cases",
    "forms": "yalin_eval.cli.forms:forms",
    "as-you-type": "yalin_eval.cli.type_ahead:as_you_type",
    "typos": "yalin_eval.cli.typos:typos",
    "morphology": "yalin_eval.cli.morphology:morphology",
}


class _Evaluate(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return list(_COMMANDS)

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        return pkgutil.resolve_name(_COMMANDS[cmd_name]) if cmd_name in _COMMANDS else None


@click.group("eval", cls=_Evaluate)
def evaluate() -> None:
    """Compare analyzers on your own data."""
