"""`yalin es`: settings, queries and checks for Elasticsearch and OpenSearch."""

import functools
from collections.abc import Callable
from pathlib import Path
from typing import Any

import click
from click.core import ParameterSource

import yalin
from yalin.console import terminal
from yalin.console.connection import connection_options
from yalin.console.options import (
    Command,
    analyzer_options,
    encoding_option,
    json_option,
    text_argument,
)
from yalin.console.paths import ExpandedPath, file_argument, paths_callback
from yalin.elasticsearch import CheckReport, Cluster, Export, Layout, check
from yalin.reading.folders import read_texts

_DIFFERENCES_SHOWN = 10


@click.group()
def es() -> None:
    """Set up and check Elasticsearch or OpenSearch."""


def _layout_options(command: Command) -> Command:
    """Add the flags that describe an index. The command receives `layout` and `encoding`."""

    @click.option(
        "--field",
        "fields",
        multiple=True,
        default=["text"],
        type=text_argument,
        metavar="NAME",
        help="A field of Turkish text; repeat it for several.  [default: text]",
    )
    @click.option("--layered", is_flag=True, help="Index each field once for every layer.")
    @functools.wraps(command)
    def with_layout(
        fields: tuple[str, ...], layered: bool, options: dict[str, Any], **flags: Any
    ) -> Any:
        if not layered:
            return command(layout=Layout(fields, yalin.Analyzer(**options)), **flags)
        for name in ("depth", "fold"):
            del options[name]
            if click.get_current_context().get_parameter_source(name) != ParameterSource.DEFAULT:
                raise click.UsageError(f"--layered sets --{name} itself, for each layer")
        return command(layout=Layout(fields, yalin.layers(**options)), **flags)

    return analyzer_options(with_layout)


@es.command()
@_layout_options
def settings(layout: Layout, encoding: str | None) -> None:
    """Print the settings and mappings of a new index, for a cluster with the plugin."""
    terminal.echo_json({"settings": layout.settings(), "mappings": layout.mappings()})


@es.command()
@click.argument("words", metavar="TEXT", nargs=-1, required=True, type=text_argument)
@click.option(
    "--match",
    type=click.Choice(["any", "all", "phrase", "prefix"]),
    default="any",
    show_default=True,
    help="Find any word, all words, the phrase, or words that begin with TEXT.",
)
@_layout_options
def query(words: tuple[str, ...], match: str, layout: Layout, encoding: str | None) -> None:
    """Print the search body for TEXT. Give the flags that made the index."""
    builders: dict[str, Callable[[str], dict[str, Any]]] = {
        "any": layout.query,
        "all": functools.partial(layout.query, all_words=True),
        "phrase": layout.phrase_query,
        "prefix": layout.prefix_query,
    }
    terminal.echo_json({"query": builders[match](" ".join(words))})


@es.command()
@click.argument("paths", metavar="[PATH]...", nargs=-1, callback=paths_callback)
@click.option(
    "--common",
    type=click.IntRange(0),
    metavar="N",
    help="Add only the N commonest word forms.  [default: all]",
)
@click.option(
    "--rules-folder",
    type=ExpandedPath(file_okay=False, path_type=Path),
    help="Write the rules to files in this folder, for each node's config folder.",
)
@click.option(
    "--sample",
    metavar="PATH",
    type=file_argument,
    help="Report how much of this text the rules cover.",
)
@_layout_options
def export(
    paths: tuple[str, ...],
    common: int | None,
    rules_folder: Path | None,
    sample: str | None,
    layout: Layout,
    encoding: str | None,
) -> None:
    """Print the settings and mappings of a new index, for a cluster that allows no plugin.

    Built-in filters then stem the words in each PATH (documents, a word list, a folder, or - for
    standard input) and common word forms. Other words are left unstemmed.
    """
    exported = Export(layout, read_texts(paths, encoding, terminal.warn), common)
    notes = [
        f"the rules cover {exported.word_count:,} words: {exported.own_word_count:,} of yours and "
        f"{exported.word_count - exported.own_word_count:,} more common forms"
    ]
    if sample is not None:
        covered, total = exported.coverage(read_texts([sample], encoding, terminal.warn))
        share = f" ({covered / total:.1%})" if total else ""
        notes.append(f"they cover {covered:,} of the sample's {total:,} running words{share}")
    folder_name = None
    if rules_folder is not None:
        _write_rules(rules_folder, exported.rule_files())
        folder_name = rules_folder.resolve().name
        notes.append(f"copy the folder {folder_name} into the config folder of every node")
    terminal.echo_json({"settings": exported.settings(folder_name), "mappings": layout.mappings()})
    for note in notes:
        terminal.warn(note)


def _write_rules(folder: Path, files: dict[str, str]) -> None:
    # An index that reads the old rules would silently stop matching its own terms.
    for name, text in files.items():
        if (folder / name).exists() and (folder / name).read_bytes() != text.encode():
            raise yalin.InputError(f"{folder / name} holds other rules: name a new folder")
    folder.mkdir(parents=True, exist_ok=True)
    for name, text in files.items():
        (folder / name).write_bytes(text.encode())


@es.command("check")
@click.argument("url")
@click.option(
    "--sample", metavar="PATH", type=file_argument, help="Compare the words of this text too."
)
@click.option("--edition", type=int, help="The edition to compare.  [default: the newest]")
@encoding_option
@json_option
@connection_options
def check_cluster(
    url: str,
    sample: str | None,
    edition: int | None,
    encoding: str | None,
    as_json: bool,
    connection: dict[str, Any],
) -> None:
    """Say whether every node at URL has the plugin, and whether it gives this package's terms."""
    texts = read_texts([] if sample is None else [sample], encoding, terminal.warn)
    with Cluster(url, **connection) as cluster:
        report = check(cluster, texts, edition)
    (_echo_json_report if as_json else _echo_report)(report)
    if report.problems:
        raise click.ClickException("; ".join(report.problems))


def _echo_report(report: CheckReport) -> None:
    rows = [(node.name, node.engine, node.plugin_version or "missing") for node in report.nodes]
    if rows:
        terminal.echo_table(("node", "engine", "plugin"), rows)
    if report.differences:
        terminal.echo()
        headings = ("analyzer", "word", "this package", "the cluster")
        terminal.echo_table(headings, report.differences[:_DIFFERENCES_SHOWN])
    if not report.problems:
        terminal.echo(
            f"The plugin is on every node, and gives the same {report.compared:,} terms "
            f"as yalin {yalin.__version__}."
        )


def _echo_json_report(report: CheckReport) -> None:
    terminal.echo_json(
        {
            "nodes": [node._asdict() for node in report.nodes],
            "compared": report.compared,
            "differences": [difference._asdict() for difference in report.differences],
            "problems": report.problems,
        }
    )
