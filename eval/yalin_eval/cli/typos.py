"""`yalin eval typos`."""

from __future__ import annotations

import os
from typing import Any

import click

from yalin.console import terminal
from yalin.console.options import json_option, layer_options
from yalin.console.paths import file_argument
from yalin_eval.datasets.loading import load_dataset
from yalin_eval.kept import index_search, measure_kept
from yalin_eval.meilisearch import Meilisearch


@click.command()
@click.argument("dataset", type=file_argument)
@click.option("--titles", is_flag=True, help="The documents are names, such as a shop's products.")
@click.option("--no-typos", is_flag=True, help="Search without guesses at spelling.")
@click.option(
    "--meilisearch",
    "url",
    metavar="URL",
    help="Run the same queries on this Meilisearch too. Its key is read from MEILI_MASTER_KEY.",
)
@click.option("--seed", default=0, show_default=True, help="The seed that chooses the slips.")
@json_option
@layer_options
def typos(
    dataset: str,
    titles: bool,
    no_typos: bool,
    url: str | None,
    seed: int,
    as_json: bool,
    encoding: str | None,
    options: Any,
) -> None:
    """Measure how much of nDCG@10 the short queries of DATASET keep with a slip, and half typed.

    The judged queries of at most four words run in lower case on a yalin.Index. A slip is in one
    word of five letters or more: a letter is left out (35%), a neighbouring key is hit instead
    (30%) or as well (20%), or two letters are swapped (15%). Half typed, a last word of six letters
    or more lacks its last two, and both forms of the query are searched as you type.

    Meilisearch runs with its default settings, in an index that is deleted afterwards.
    """
    data = load_dataset(dataset, encoding=encoding)
    for problem in data.problems():
        terminal.warn(problem)
    engines = {"yalin": index_search(data.documents, titles, not no_typos, **options)}
    if url is not None:
        peer = Meilisearch(url, os.environ.get("MEILI_MASTER_KEY"))
        engines[peer.name] = peer.search(data.documents)
    rows = []
    for name, opened in engines.items():
        with opened as search:
            results = list(measure_kept(data, search, seed, options.get("language", "tr")))
        for result in results:
            if as_json:
                terminal.echo_json({"engine": name, **result._asdict()})
            measure, queries, right, typed, kept, time_ratio = result
            share = "" if kept is None else f"{kept:.1%}"
            figures = f"{queries:,}", f"{right:.4f}", f"{typed:.4f}", share, f"{time_ratio:.2f}"
            rows.append((name, measure, *figures))
    if not as_json:
        terminal.echo_table(("Engine", "Typed", "Queries", "Right", "So", "Kept", "Time"), rows)
