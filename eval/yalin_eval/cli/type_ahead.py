"""`yalin eval as-you-type`."""

from __future__ import annotations

import random
from typing import Any

import click

from yalin.console import terminal
from yalin.console.options import json_option, layer_options
from yalin.console.paths import file_argument
from yalin.errors import InputError
from yalin_eval.datasets.loading import load_dataset
from yalin_eval.type_ahead import measure_typing

_LONGEST_TYPED = 200


@click.command("as-you-type")
@click.argument("dataset", type=file_argument)
@click.option(
    "--sample", type=click.IntRange(1), default=500, show_default=True, help="Documents to type."
)
@click.option("--seed", default=0, show_default=True, help="The seed that chooses them.")
@json_option
@layer_options
def as_you_type(
    dataset: str, sample: int, seed: int, as_json: bool, encoding: str | None, options: Any
) -> None:
    """Type short documents of DATASET letter by letter, and count how often they stay hits.

    Documents of up to 200 characters are indexed in Whoosh, and typed as written, in lower-case
    ASCII, and in capitals. The mean number of hits exposes a search that finds everything.
    """
    documents = load_dataset(dataset, encoding=encoding).documents.values()
    texts = [t.strip() for t in documents if len(t) <= _LONGEST_TYPED and any(map(str.isalnum, t))]
    if not texts:
        raise InputError(
            f"{dataset}: no document has words and at most {_LONGEST_TYPED} characters"
        )
    results = measure_typing(random.Random(seed).sample(texts, min(sample, len(texts))), **options)
    if as_json:
        for result in results:
            terminal.echo_json(result._asdict())
        return
    rows = [
        (spelling, f"{starts:,}", f"{kept:.2%}", f"{whole:.1%}", f"{hits:.1f}")
        for spelling, starts, kept, whole, hits, _ in results
    ]
    terminal.echo_table(("Typed", "Starts", "Starts kept", "Never lost", "Mean hits"), rows)
