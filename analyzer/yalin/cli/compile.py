"""`yalin compile`."""

from __future__ import annotations

from pathlib import Path

import click

from yalin.console.terminal import echo


@click.command("compile")
@click.argument("rules", type=click.Path(exists=True, file_okay=False, path_type=Path))
@click.argument("model", type=click.Path(dir_okay=False, path_type=Path))
def compile_rules(rules: Path, model: Path) -> None:
    """Compile a folder of RULES into a MODEL file."""
    from yalin import compiler

    data = compiler.compile_rules(rules)
    model.write_bytes(data)
    echo(f"Wrote {model}: {len(data):,} bytes")
