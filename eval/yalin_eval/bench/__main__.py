"""python -m yalin_eval.bench TEXT"""

from __future__ import annotations

import os
import platform
from importlib.metadata import PackageNotFoundError, version
from pathlib import Path

import click

import yalin
from yalin.console import terminal
from yalin.console.options import encoding_option
from yalin.errors import InputError, YalinError
from yalin.reading.textfiles import read_text
from yalin_eval.bench import footprint, speed

PEERS = ("PyStemmer", "TurkishStemmer", "simplemma", "akana", "Whoosh")
FEWEST_WORDS = 100


def _processor() -> str:
    cpuinfo = Path("/proc/cpuinfo")
    lines = cpuinfo.read_text().splitlines() if cpuinfo.exists() else []
    names = (line.partition(":")[2].strip() for line in lines if line.startswith("model name"))
    return next(names, platform.machine())


def _conditions(text: str) -> str:
    words = speed.plain_words(text)
    if len(words) < FEWEST_WORDS:
        raise InputError(
            f"the text has {len(words)} words, and timing needs {FEWEST_WORDS} or more"
        )
    try:
        peers = ", ".join(f"{name} {version(name)}" for name in PEERS)
    except PackageNotFoundError as error:
        raise YalinError(f"{error.name} is not installed. Run: pip install {error.name}") from None
    return (
        f"- Text: {len(words):,} words, {len(set(words)):,} of them distinct.\n"
        f"- Machine: {_processor()}, {os.cpu_count()} cores, {platform.system()}, "
        f"Python {platform.python_version()}.\n"
        f"- yalin {yalin.__version__} (runtime {yalin.RUNTIME}), {peers}."
    )


@click.command()
@click.argument("path", metavar="TEXT")
@click.option("--rounds", type=click.IntRange(1), default=5, help="Report the best of this many.")
@encoding_option
def main(path: str, rounds: int, encoding: str | None) -> None:
    """Time yalin and its peers on a Turkish text file, and print Markdown tables."""
    terminal.prepare_streams()
    try:
        text = read_text(path, encoding)
        click.echo(_conditions(text))
        click.echo("\n" + footprint.first_stem(rounds).markdown())
        click.echo("\n" + footprint.first_is_word(rounds).markdown())
        for measure in (speed.duels, speed.peers, footprint.threads, footprint.growth):
            click.echo("\n" + measure(text, rounds).markdown())
    except (YalinError, OSError) as error:
        raise click.ClickException(terminal.safe(str(error))) from None


if __name__ == "__main__":
    main()
