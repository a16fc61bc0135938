"""`yalin eval forms`."""

from __future__ import annotations

import click

from yalin.console import terminal
from yalin.console.options import json_option
from yalin_eval.forms import forms_missed

_COUNT = click.IntRange(min=1)


@click.command()
@click.option("--nouns", type=_COUNT, default=2000, show_default=True, help="How many nouns.")
@click.option("--verbs", type=_COUNT, default=500, show_default=True, help="How many verbs.")
@click.option("--edition", type=int, help="The edition to score. The default is the newest.")
@click.option(
    "--errors",
    type=click.IntRange(min=0),
    default=10,
    show_default=True,
    help="How many missed forms to list for each class.",
)
@json_option
def forms(nouns: int, verbs: int, edition: int | None, errors: int, as_json: bool) -> None:
    """Count the forms of the commonest Turkish words that their dictionary form does not find.

    A noun is generated in both numbers and seven cases, with and without an owner. A verb has seven
    tenses in every person and eight other forms, each also negated. Every form counts once, however
    rare it is.
    """
    for word_class, count in (("noun", nouns), ("verb", verbs)):
        result = forms_missed(word_class, count, edition)
        listed = result.missed[:errors]
        if as_json:
            counts = {"forms": result.forms, "missed": len(result.missed)}
            terminal.echo_json({"class": word_class, **counts, "examples": listed})
            continue
        terminal.echo(
            f"{word_class}s: {len(result.missed):,} of {result.forms:,} forms missed "
            f"({result.share:.2%})"
        )
        for entry, form in listed:
            terminal.echo(f"  {entry} misses {form}")
