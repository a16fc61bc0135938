"""`yalin search`."""

from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from yalin.console import terminal
from yalin.console.options import json_option, layer_options, text_argument
from yalin.console.paths import path_argument

if TYPE_CHECKING:
    from yalin.search.querying import Result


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
    "  [default: sqlite, or whoosh with --index]",
)
@click.option(
    "-n", "--limit", type=click.IntRange(min=1), default=10, show_default=True, help="Hits to show."
)
@click.option("--all", "require_all", is_flag=True, help="Find only documents with every word.")
@click.option(
    "--as-you-type",
    is_flag=True,
    help="Require every word, and take the last for the start of one.",
)
@json_option
@layer_options
def search(folder: Path, query: tuple[str, ...], as_json: bool, **settings: Any) -> None:
    """Search the documents in FOLDER, and print the best hits.

    It reads text, Markdown, HTML, subtitle, Word and PDF files, and each row or record of CSV,
    Excel, JSON and XML files.

    QUERY may hold "a phrase", -excluded words, wildcards (kitap*), brackets, AND, OR and NOT.
    """
    from yalin.search.run import search_folder

    outcome = search_folder(
        folder, " ".join(query), warn=terminal.warn, progress=terminal.progress, **settings
    )
    for rank, result in enumerate(outcome.results, 1):
        if as_json:
            _print_json(result)
        else:
            _print_result(rank, result)
    if outcome.hits > len(outcome.results) and not as_json:
        terminal.echo(f"{len(outcome.results):,} of {outcome.hits:,} hits; --limit shows more")
    if not outcome.hits:
        plural = "" if outcome.documents == 1 else "s"
        terminal.warn(f"no hits in {outcome.documents:,} document{plural}")
    if outcome.suggestion:
        (terminal.warn if as_json else terminal.echo)(f"did you mean: {outcome.suggestion}")


def _print_json(result: "Result") -> None:
    row = {} if result.line is None else {"line": result.line}
    snippet = terminal.safe("".join(piece for piece, _ in result.snippet))
    terminal.echo_json(
        {"path": str(result.path), **row, "score": round(result.score, 4), "snippet": snippet}
    )


def _print_result(rank: int, result: "Result") -> None:
    from rich.text import Text

    console = terminal.console()
    place = terminal.safe(str(result.path)) + (f":{result.line}" if result.line else "")
    heading = Text.assemble(f"{rank}. ", (place, "bold cyan"), (f"  {result.score:.2f}", "dim"))
    console.print(heading, soft_wrap=True)
    snippet = Text()
    for piece, is_match in result.snippet:
        shown = terminal.safe(piece)
        if is_match and not console.is_terminal:
            shown = f"[{shown}]"  # a pipe has no colours
        snippet.append(shown, "bold yellow" if is_match else None)
    indent = " " * len(f"{rank}. ")
    lines = snippet.wrap(console, console.width - len(indent)) if console.is_terminal else [snippet]
    for line in lines:
        console.print(Text(indent) + line, soft_wrap=True)
