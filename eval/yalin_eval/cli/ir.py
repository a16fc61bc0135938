"""`yalin eval ir`."""

from __future__ import annotations

import sys
from collections.abc import Iterator
from dataclasses import replace
from itertools import chain, combinations, product
from pathlib import Path
from typing import Any

import click

from yalin.console import terminal
from yalin.console.connection import connection_options
from yalin.console.options import encoding_option, json_option, language_option
from yalin.console.paths import ExpandedPath, file_argument, paths_callback, refuse_overwriting
from yalin_eval.analyzers import load_analyzer
from yalin_eval.cli.options import OUTPUT_FILE, analyzers_option
from yalin_eval.datasets.dataset import Dataset
from yalin_eval.datasets.loading import load_dataset, load_trec
from yalin_eval.engines.loading import load_engine
from yalin_eval.measures import MAIN_MEASURE
from yalin_eval.report.page import write_chart, write_report
from yalin_eval.report.runs import run_paths, write_runs
from yalin_eval.report.tables import Table, kind_table, mean_tables, trial_size, trial_table
from yalin_eval.report.unjudged import find_unjudged, write_unjudged
from yalin_eval.results import Result, by_trial
from yalin_eval.retrieval import DEFAULT_ANALYZERS, MIN_HITS, compare
from yalin_eval.setups import files_of


@click.command()
@click.argument("paths", metavar="DATASET...", nargs=-1, callback=paths_callback)
@analyzers_option(DEFAULT_ANALYZERS)
@click.option("--baseline", metavar="NAME", help="Test the others against this analyzer.")
@click.option("--ascii-queries", is_flag=True, help="Repeat with the queries typed in ASCII.")
@click.option(
    "--engine",
    "engine_name",
    metavar="NAME",
    default="bm25s",
    help="bm25s (the default), index, whoosh, sqlite, summed, a postgresql:// or cluster URL, "
    "or module:Class.",
)
@click.option(
    "--exported",
    is_flag=True,
    help="On a cluster, run yalin as `yalin es export` does, with rules from the documents alone.",
)
@click.option(
    "--hits",
    type=click.IntRange(min=MIN_HITS),
    default=MIN_HITS,
    show_default=True,
    help="Documents to rank for each query.",
)
@click.option("--split", metavar="NAME", help="Which of a folder's judgments.  [default: test]")
@click.option(
    "--topics",
    "--queries",
    "topics",
    metavar="FILE",
    type=file_argument,
    help="The queries of a data set given in parts, unless its judgments hold their texts.",
)
@click.option(
    "--qrels",
    "--judgments",
    "--clicks",
    "qrels",
    metavar="FILE",
    type=file_argument,
    help="Its judgments: grades, a table of clicks, or User Behavior Insights events.",
)
@click.option(
    "--documents",
    metavar="PATH",
    multiple=True,
    callback=paths_callback,
    help="Its documents: files or folders.",
)
@click.option(
    "--runs",
    metavar="FOLDER",
    type=ExpandedPath(file_okay=False, writable=True, path_type=Path),
    help="Write TREC run files here.",
)
@click.option("--report", metavar="FILE.html", type=OUTPUT_FILE, help="Write a one-page report.")
@click.option("--chart", metavar="FILE.svg", type=OUTPUT_FILE, help="Write its main chart alone.")
@click.option("--by", metavar="COLUMN", help="Also score by this column of the queries' kinds.")
@click.option(
    "--unjudged", metavar="FILE.csv", type=OUTPUT_FILE, help="List the top hits that nobody judged."
)
@language_option
@json_option
@encoding_option
@connection_options
def ir(
    *,
    paths: tuple[str, ...],
    names: list[str],
    baseline: str | None,
    ascii_queries: bool,
    engine_name: str,
    exported: bool,
    hits: int,
    split: str | None,
    topics: str | None,
    qrels: str | None,
    documents: tuple[str, ...],
    runs: Path | None,
    report: Path | None,
    chart: Path | None,
    by: str | None,
    unjudged: Path | None,
    language: str | None,
    as_json: bool,
    encoding: str | None,
    connection: dict[str, Any],
) -> None:
    """Compare how well analyzers find documents.

    A DATASET is a BEIR or TREC folder, a SQuAD-style JSON file, or `sample`: a tiny
    model-labelled set that comes with yalin. A TREC folder has files or subfolders with topic or
    queries, qrel, and doc or corpus in their names. A topic's title is the query. Unpack compressed
    files first: the data and the rankings are held in memory.
    """
    if any((topics, qrels, documents)) != all((qrels, documents)):
        raise click.UsageError("--qrels and --documents go together, and --topics needs both")
    if not paths and not qrels:
        raise click.UsageError("name a data set; `yalin eval ir sample` runs a tiny one")
    # All that can fail early does, before minutes go into indexing.
    language = language or "tr"
    contenders = [load_analyzer(name, language, encoding) for name in dict.fromkeys(names)]
    engine = load_engine(engine_name, exported=exported, **connection)
    with terminal.progress("reading", None):
        datasets = [
            load_dataset(path, split=split, encoding=encoding, by=by)
            for path in dict.fromkeys(paths)
        ]
        if qrels:
            datasets.append(load_trec(topics, qrels, documents, encoding=encoding, by=by))
    datasets = list(_named_apart(datasets))
    files = {"--report": report, "--chart": chart, "--unjudged": unjudged}
    _prepare_outputs(datasets, names, runs, {flag: path for flag, path in files.items() if path})

    results: list[Result] = []
    for dataset in datasets:
        for problem in dataset.problems():
            terminal.warn(f"warning: {problem}")
        with terminal.progress(dataset.name, 1) as advance:
            found = compare(
                dataset,
                contenders,
                engine=engine,
                baseline=baseline,
                ascii_queries=ascii_queries,
                hits=hits,
                progress=advance,
                warn=False,
                language=language,
            )
        _print_results(found, as_json)
        sys.stdout.flush()
        results += found
    if not as_json:
        for title, table in mean_tables(results).items():
            _print_table(title, table)
    writers = (write_runs, write_report, write_chart, write_unjudged)
    for write, path in zip(writers, (runs, report, chart, unjudged), strict=True):
        if path is not None:
            write(results, path)
    if qrels and not topics and not unjudged and (count := len(find_unjudged(results))):
        terminal.warn(f"top hits with no judgment count as bad: {count:,}; --unjudged lists them")


def _prepare_outputs(
    datasets: list[Dataset],
    analyzers: list[str],
    runs: Path | None,
    files: dict[str, Path],
) -> None:
    """Refuse an output that would replace an input or another output, and make the folders."""
    for one, other in combinations(files, 2):
        if files[one].resolve() == files[other].resolve():
            raise click.UsageError(f"{one} and {other} name the same file")
    outputs = {flag: [path] for flag, path in files.items()}
    if runs:
        outputs["--runs"] = [
            path
            for dataset, analyzer, in_ascii in product(datasets, analyzers, (False, True))
            for path in run_paths(runs, dataset.name, analyzer, in_ascii)
        ]
    inputs = [file for dataset in datasets for file in dataset.files]
    inputs += [Path(file) for name in analyzers for file in files_of(name)]
    for flag, paths in outputs.items():
        refuse_overwriting(flag, paths, inputs)
    for path in chain.from_iterable(outputs.values()):
        path.parent.mkdir(parents=True, exist_ok=True)


def _named_apart(datasets: list[Dataset]) -> Iterator[Dataset]:
    """The data sets, with a number after a name that is taken: a/test and b/test."""
    taken = set()
    for dataset in datasets:
        name, number = dataset.name, 1
        while name in taken:
            number += 1
            name = f"{dataset.name}-{number}"
        taken.add(name)
        yield replace(dataset, name=name)


def _print_results(results: list[Result], as_json: bool) -> None:
    if as_json:
        for result in results:
            terminal.echo_json(result.record())
    else:
        for title, trial in by_trial(results).items():
            _print_table(f"{title}: {trial_size(trial[0])}", trial_table(trial))
            if (kinds := kind_table(trial)).rows:
                _print_table(f"{title}: {MAIN_MEASURE} by kind", kinds)


def _print_table(title: str, table: Table) -> None:
    terminal.echo(title)
    terminal.echo_table(*table)
    terminal.echo()
