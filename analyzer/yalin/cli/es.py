"""`yalin es`: settings, queries and checks for Elasticsearch and OpenSearch."""

import functools
import json
import sys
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
    language_option,
    text_argument,
)
from yalin.console.paths import ExpandedPath, file_argument, paths_callback
from yalin.elasticsearch import CheckReport, Cluster, Export, Layout, check
from yalin.elasticsearch.cluster import split_index_url
from yalin.options import Options
from yalin.reading.folders import read_texts

_DIFFERENCES_SHOWN = 10
_FLAGS_OF_AN_INDEX = {*Options._fields, "no_stopwords", "layered", "exported"}

_Analysis = yalin.Analyzer | tuple[yalin.Layer, ...]


@click.group()
def es() -> None:
    """Set up and check Elasticsearch or OpenSearch."""


def _layout_options(command: Command) -> Command:
    """Add the flags that describe an index.

    The command receives `fields`, `analyzer` (which may be layers) and `encoding`.
    """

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
    def with_layout(layered: bool, options: dict[str, Any], **flags: Any) -> Any:
        if not layered:
            return command(analyzer=yalin.Analyzer(**options), **flags)
        for name in ("depth", "fold"):
            del options[name]
            if _is_given(name):
                raise click.UsageError(f"--layered sets --{name} itself, for each layer")
        return command(analyzer=yalin.layers(**options), **flags)

    return analyzer_options(with_layout)


def _is_given(name: str) -> bool:
    return click.get_current_context().get_parameter_source(name) != ParameterSource.DEFAULT


def _echo_body(body: dict[str, Any]) -> int:
    """Print JSON, and give its size. It is ASCII, since Windows PowerShell re-encodes pipes."""
    line = json.dumps(body)
    sys.stdout.write(line + "\n")
    return len(line)


@es.command()
@_layout_options
def settings(fields: tuple[str, ...], analyzer: _Analysis, encoding: str | None) -> None:
    """Print the settings and mappings of a new index, for a cluster with the plugin."""
    layout = Layout(fields, analyzer)
    _echo_body({"settings": layout.settings(), "mappings": layout.mappings()})


@es.command()
@click.argument("words", metavar="TEXT", nargs=-1, required=True, type=text_argument)
@click.option(
    "--match",
    type=click.Choice(["any", "all", "phrase", "prefix", "as-you-type"]),
    default="any",
    show_default=True,
    help="Find any word, all words, the phrase, words that begin with TEXT, "
    "or all words with the last one unfinished.",
)
@click.option(
    "--index",
    "index_url",
    metavar="URL",
    help="Read the fields, edition and layers from this index: https://host:9200/NAME.",
)
@click.option("--exported", is_flag=True, help="The index was made by `yalin es export`.")
@click.option(
    "--query-language", is_flag=True, help="Read quotes, -word, field:word and operators in TEXT."
)
@click.option("--highlight", is_flag=True, help="Ask for the matches to be marked.")
@connection_options
@_layout_options
def query(
    *,
    words: tuple[str, ...],
    match: str,
    index_url: str | None,
    exported: bool,
    query_language: bool,
    highlight: bool,
    fields: tuple[str, ...],
    analyzer: _Analysis,
    encoding: str | None,
    connection: dict[str, Any],
) -> None:
    """Print the search body for TEXT. Give --index, or else the flags that made the index."""
    if index_url is None:
        layout = Layout(fields, analyzer, exported=exported, query_language=query_language)
    else:
        chosen = fields if _is_given("fields") else None
        layout = _read_layout(index_url, chosen, query_language, connection)
    builders: dict[str, Callable[[str], dict[str, Any]]] = {
        "any": layout.query,
        "all": functools.partial(layout.query, all_words=True),
        "phrase": layout.phrase_query,
        "prefix": layout.prefix_query,
        "as-you-type": layout.as_you_type_query,
    }
    marks = {"highlight": layout.highlight()} if highlight else {}
    _echo_body({"query": builders[match](" ".join(words)), **marks})
    depths = {layer.analyzer.options["depth"] for layer in layout.layers}
    if match == "as-you-type" and "surface" not in depths:
        terminal.warn("warning: a word is lost while its suffix is typed; index with --layered")


def _read_layout(
    url: str, fields: tuple[str, ...] | None, query_language: bool, connection: dict[str, Any]
) -> Layout:
    for flag in click.get_current_context().command.params:
        if flag.name in _FLAGS_OF_AN_INDEX and _is_given(flag.name):
            raise click.UsageError(f"--index reads {flag.opts[0]} from the index: leave it out")
    cluster_url, index = split_index_url(url)
    with Cluster(cluster_url, **connection) as cluster:
        return Layout.from_cluster(cluster, index, fields, query_language=query_language)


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
    fields: tuple[str, ...],
    analyzer: _Analysis,
    encoding: str | None,
) -> None:
    """Print the settings and mappings of a new index, for a cluster that allows no plugin.

    Built-in filters then stem the words in each PATH (documents, a word list, a folder, or - for
    standard input) and common word forms. Other words are left unstemmed, so search with
    `yalin es query --index URL`, which stems them in the query.
    """
    layout = Layout(fields, analyzer)
    exported = Export(layout, read_texts(paths, encoding, terminal.warn), common)
    notes = [
        f"the rules cover {exported.word_count:,} words: {exported.own_word_count:,} of yours and "
        f"{exported.word_count - exported.own_word_count:,} more common forms"
    ]
    if paths and not exported.own_word_count:
        notes.append(f"warning: no word was read from {', '.join(paths)}, so check that input")
    if sample is not None:
        covered, total = exported.coverage(read_texts([sample], encoding, terminal.warn))
        share = f" ({covered / total:.1%})" if total else ""
        notes.append(f"they cover {covered:,} of the sample's {total:,} running words{share}")
    folder_name = None
    if rules_folder is not None:
        _write_rules(rules_folder, exported.rule_files())
        folder_name = rules_folder.resolve().name
        notes.append(f"copy the folder {folder_name} into the config folder of every node")
    size = _echo_body({"settings": exported.settings(folder_name), "mappings": layout.mappings()})
    for note in [*notes, f"the settings and mappings take {size:,} bytes"]:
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
@language_option
@encoding_option
@json_option
@connection_options
def check_cluster(
    url: str,
    sample: str | None,
    edition: int | None,
    language: str | None,
    encoding: str | None,
    as_json: bool,
    connection: dict[str, Any],
) -> None:
    """Say whether every node at URL has the plugin, and whether it gives this package's terms."""
    texts = read_texts([] if sample is None else [sample], encoding, terminal.warn)
    with Cluster(url, **connection) as cluster:
        report = check(cluster, texts, edition, language or "tr")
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
    _echo_body(
        {
            "nodes": [node._asdict() for node in report.nodes],
            "compared": report.compared,
            "differences": [difference._asdict() for difference in report.differences],
            "problems": report.problems,
        }
    )
