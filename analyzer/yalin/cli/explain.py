"""`yalin explain`."""

from typing import Any

import click

from yalin.console import terminal
from yalin.console.options import depth_option, json_option, stemmer_options, text_argument
from yalin.explain import Explanation
from yalin.explain import explain as explain_word


@click.command()
@click.argument("words", metavar="WORD...", nargs=-1, required=True, type=text_argument)
@depth_option("stem", "root")
@json_option
@stemmer_options
def explain(
    words: tuple[str, ...], depth: str, as_json: bool, options: dict[str, Any], encoding: str | None
) -> None:
    """Show the suffixes taken off WORD, and the readings that lost."""
    for word in " ".join(words).split():
        explanation = explain_word(word, depth=depth, **options)
        if as_json:
            readings = [reading._asdict() for reading in explanation.readings]
            terminal.echo_json({"word": word, "stem": explanation.stem, "readings": readings})
        else:
            _print(word, explanation)


def _print(word: str, explanation: Explanation) -> None:
    terminal.echo(f"{word} → {explanation.stem}")
    if not explanation.readings:
        terminal.echo("It has no reading as a Turkish word.")
        return
    rows = (
        [
            "lost" if rank else "won",
            reading.stem,
            reading.root,
            str(reading.cost),
            reading.source,
            " + ".join([reading.base, *(f"{text} ({tag})" for text, tag in reading.suffixes)]),
        ]
        for rank, reading in enumerate(explanation.readings)
    )
    terminal.echo_table(["", "stem", "root", "cost", "source", "reading"], rows)
