"""`yalin compile`."""

from __future__ import annotations

from pathlib import Path

import click

from yalin.console.paths import ExpandedPath, refuse_overwriting
from yalin.console.terminal import echo
from yalin.editions import RELEASED_MODELS
from yalin.errors import OptionError


@click.command("compile")
@click.argument("rules", type=ExpandedPath(exists=True, file_okay=False, path_type=Path))
@click.argument("model", type=ExpandedPath(dir_okay=False, path_type=Path))
def compile_rules(rules: Path, model: Path) -> None:
    """Compile a folder of RULES into a MODEL file."""
    from yalin import compiler

    if model.name in RELEASED_MODELS and model.resolve().parent.name == "models":
        raise OptionError(
            f"{model.name} is released, and indexes rely on its terms: "
            "raise the edition in language.txt"
        )
    refuse_overwriting("MODEL", [model], rules.glob("*.txt"))
    data = compiler.compile_rules(rules)
    model.write_bytes(data)
    echo(f"Wrote {model}: {len(data):,} bytes")
