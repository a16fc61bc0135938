"""`yalin eval diff`."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from contextlib import ExitStack
from pathlib import Path
from typing import Any

import click

from yalin.console import terminal
from yalin.console.connection import connection_options
from yalin.console.options import encoding_option, json_option, language_option
from yalin.console.paths import path_argument, paths_callback, refuse_overwriting
from yalin.errors import InputError
from yalin_eval.analyzers import load_analyzer
from yalin_eval.cli.options import OUTPUT_FILE, analyzers_option
from yalin_eval.contender import Contender
from yalin_eval.datasets.loading import document_files
from yalin_eval.datasets.logs import open_log
from yalin_eval.datasets.texts import read_texts
from yalin_eval.diff.page import write_page
from yalin_eval.diff.searchers import TRIES, Searcher, local_searcher
from yalin_eval.diff.tally import Tally, compare_log
from yalin_eval.setups import files_of, is_url

_MOST_PRINTED = 10
_MOST_FOR_AN_INDEX = 10_000


@click.command()
@click.option(
    "--documents",
    metavar="PATH",
    multiple=True,
    callback=paths_callback,
    help="The catalogue: files or folders. Two live indexes need none.",
)
@click.option("--queries", metavar="FILE", required=True, type=path_argument, help="A search log.")
@analyzers_option(("snowball", "yalin-layered"))
@click.option(
    "--match",
    type=click.Choice(list(TRIES)),
    default="any",
    show_default=True,
    help="How many of a query's words a hit needs.",
)
@click.option(
    "--engine",
    type=click.Choice(["index", "bm25s"]),
    help="What runs yalin-layered.  "
    f"[default: index, and the quicker bm25s above {_MOST_FOR_AN_INDEX:,} queries]",
)
@click.option("--report", metavar="FILE.html", type=OUTPUT_FILE, help="Write a page to judge in.")
@click.option(
    "--show",
    type=click.IntRange(min=1),
    default=100,
    show_default=True,
    help="The most queries in each part of the page.",
)
@language_option
@json_option
@encoding_option
@connection_options
def diff(
    *,
    documents: tuple[str, ...],
    queries: Path,
    names: list[str],
    match: str,
    engine: str | None,
    report: Path | None,
    show: int,
    language: str | None,
    as_json: bool,
    encoding: str | None,
    connection: dict[str, Any],
) -> None:
    """Show what changes between two setups, with no judgments.

    Give -a the old setup and the new. A setup is an analyzer, or the URL of a cluster's index or
    alias. Options follow it, as in yalin-layered+synonyms=rules.txt+roots=brands.txt.

    Queries that differ only in capitals and spaces are one query. Overlaps are of the top tens:
    Jaccard's ignores their order, and rank-biased overlap (rbo, with p = 0.9) counts the first hits
    most. A query's change is its searches times its loss of that overlap. With --match most, setups
    other than yalin-layered take any word when no document has them all.
    """
    if len(names) != 2 or names[0] == names[1]:
        raise click.UsageError("-a takes two different setups, as in -a snowball,yalin-layered")
    if not documents and not all(map(is_url, names)):
        raise click.UsageError("--documents is needed, unless both setups are live indexes")
    files = document_files(documents, _warn)
    if report:
        lists = [Path(file) for name in names for file in files_of(name)]
        refuse_overwriting("--report", [report], [queries, *files, *lists])
        report.parent.mkdir(parents=True, exist_ok=True)
    with ExitStack() as cleanup:
        # All that can fail early does, before minutes go into indexing.
        setups = [
            _live(name, match, encoding, connection, cleanup)
            if is_url(name)
            else load_analyzer(name, language or "tr", encoding)
            for name in names
        ]
        with terminal.progress("reading", None):
            log = cleanup.enter_context(open_log(queries, encoding, _warn))
            texts = read_texts(files, encoding, _warn)
        if documents and not texts:
            raise InputError(f"{', '.join(documents)}: found no documents")
        engine = engine or ("index" if len(log) <= _MOST_FOR_AN_INDEX else "bm25s")
        a, b = sides = [_searcher(setup, texts, match, engine, cleanup) for setup in setups]
        tally = Tally([a.label, b.label], show)
        with terminal.progress("searching", len(log)) as advance:
            for compared in compare_log(log, a, b):
                tally.add(compared)
                advance(1)
                if as_json:
                    terminal.echo_json(compared.record())
        if report:
            scope = [str(Path(path).resolve()) for path in documents] or tally.labels
            write_page(tally, sides, match, "\n".join(scope), report)
    if not as_json:
        _print_tally(tally)


def _warn(problem: str) -> None:
    terminal.warn(f"warning: {problem}")


def _live(
    setup: str, match: str, encoding: str | None, connection: dict[str, Any], cleanup: ExitStack
) -> Searcher:
    from yalin_eval.diff.live import LiveSearcher

    return LiveSearcher(setup, match, encoding, connection, cleanup)


def _searcher(
    setup: Searcher | Contender,
    texts: Mapping[str, str],
    match: str,
    engine: str,
    cleanup: ExitStack,
) -> Searcher:
    if isinstance(setup, Searcher):
        return setup
    with terminal.progress(f"indexing with {setup.name}", len(texts)) as advance:
        return local_searcher(setup, texts, match, engine, advance, cleanup)


def _print_tally(tally: Tally) -> None:
    terminal.echo(tally.size)
    terminal.echo_table(*tally.table())
    changed = [
        [x.query, f"{x.searches:,}", f"{x.rbo:.0%}", f"{len(x.a)} -> {len(x.b)}"]
        for x in tally.changed
    ]
    _print_some(["changed most", "searches", "overlap", "top hits"], changed)
    unfound = [[each.query, f"{each.searches:,}"] for each in tally.unfound]
    _print_some(["still no hit", "searches"], unfound)


def _print_some(headings: Sequence[str], rows: Sequence[Sequence[str]]) -> None:
    if rows:
        terminal.echo()
        terminal.echo_table(headings, rows[:_MOST_PRINTED])
