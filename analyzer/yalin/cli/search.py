"""`yalin search`."""

from itertools import groupby
from operator import attrgetter
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

import yalin
from yalin.console import terminal
from yalin.console.options import json_option, layer_options, text_argument
from yalin.console.paths import file_argument, path_argument

if TYPE_CHECKING:
    from yalin.search.results import Result


@click.command()
@click.argument("folder", type=path_argument)
@click.argument("query", nargs=-1, required=True, type=text_argument)
@click.option(
    "--index",
    "kept_index",
    metavar="DIR",
    type=path_argument,
    help="Keep the index here, and bring it up to date on later runs.",
)
@click.option(
    "--engine",
    type=click.Choice(["sqlite", "whoosh"]),
    help="What holds the index. sqlite is much faster, and a kept index stays with its engine."
    "  [default: sqlite]",
)
@click.option(
    "-n", "--limit", type=click.IntRange(min=1), default=10, show_default=True, help="Hits to show."
)
@click.option(
    "--match",
    type=click.Choice(["any", "all", "most"]),
    help="How many of the words a hit needs. most is all, or else as many as can be had."
    "  [default: any]",
)
@click.option("--all", "require_all", is_flag=True, help="The same as --match all.")
@click.option("--typos/--no-typos", default=True, help="Correct misspelt words (default).")
@click.option(
    "--as-you-type",
    is_flag=True,
    help="Require every word, and take the last for the start of one.",
)
@click.option(
    "--synonyms", metavar="FILE", type=file_argument, help="Rules such as 'tv, televizyon'."
)
@click.option(
    "--why",
    metavar="FILE[:N]",
    help="Say why this file, or its line, page or slide N, is a hit or is none.",
)
@json_option
@layer_options
def search(
    folder: Path,
    query: tuple[str, ...],
    match: str | None,
    require_all: bool,
    as_json: bool,
    **settings: Any,
) -> None:
    """Search the documents in FOLDER, and print the best hits with their places.

    It reads text, Markdown, HTML, subtitles, mail, PDF, UDF, and the files of Office and
    LibreOffice, and each row or record of CSV, JSON and XML files.

    QUERY may hold "a phrase", -excluded words, wildcards (kitap*), brackets, AND, OR and NOT.
    name:word looks only in files' names and titles.
    """
    from yalin.search.run import search_folder

    if require_all and match not in (None, "all"):
        raise click.UsageError(f"--all and --match {match} exclude each other")
    settings["match"] = match or ("all" if require_all else "any")
    if settings["why"] is not None and as_json:
        raise click.UsageError("--why and --json exclude each other")
    if settings["synonyms"] is not None:
        settings["synonyms"] = yalin.Synonyms.from_file(settings["synonyms"], settings["encoding"])
    outcome = search_folder(
        folder, " ".join(query), warn=terminal.warn, progress=terminal.progress, **settings
    )
    if isinstance(outcome, str):
        for line in outcome.split("\n"):
            terminal.echo(line)
        return
    for rank, (_, results) in enumerate(groupby(outcome.results, attrgetter("path")), 1):
        for number, result in enumerate(results):
            if as_json:
                _print_json(result)
            else:
                _print_result(f"{rank}. ", result, with_file=not number)
    if outcome.hits > len(outcome.results) and not as_json:
        terminal.echo(f"{len(outcome.results):,} of {outcome.hits:,} hits; --limit shows more")
    if not outcome.hits:
        plural = "" if outcome.documents == 1 else "s"
        terminal.warn(f"no hits in {outcome.documents:,} document{plural}")


def _print_json(result: "Result") -> None:
    snippet = terminal.safe("".join(piece for piece, _ in result.snippet))
    by_name = {"by_name": True} if result.is_by_name else {}
    score = round(result.score, 4)
    terminal.echo_json(
        {"path": str(result.path), **result.place, **by_name, "score": score, "snippet": snippet}
    )


def _print_result(rank: str, result: "Result", with_file: bool) -> None:
    from rich.text import Text

    from yalin.search.results import place_in_words

    console = terminal.console()
    indent = " " * len(rank)
    place = place_in_words(result.path if with_file else None, result.place) or "under no heading"
    place = terminal.safe(place) + (", by its name or title" if result.is_by_name else "")
    heading = Text.assemble(
        rank if with_file else indent,
        (place, "bold cyan" if with_file else "cyan"),
        (f"  {result.score:.2f}", "dim"),
    )
    console.print(heading, soft_wrap=True)
    snippet = Text()
    for piece, is_match in result.snippet:
        shown = terminal.safe(piece)
        if is_match and not console.is_terminal:
            shown = f"[{shown}]"  # a pipe has no colours
        snippet.append(shown, "bold yellow" if is_match else None)
    lines = snippet.wrap(console, console.width - len(indent)) if console.is_terminal else [snippet]
    for line in lines:
        console.print(Text(indent) + line, soft_wrap=True)
