"""`yalin eval stems`."""

from __future__ import annotations

import click

from yalin.console import terminal
from yalin.console.options import encoding_option, json_option, language_option
from yalin.console.paths import paths_callback
from yalin_eval.analyzers import load_analyzers
from yalin_eval.cli.options import analyzers_option
from yalin_eval.stems import DEFAULT_STEMMERS, Mistake, StemResult, compare_stems


@click.command()
@click.argument(
    "treebanks", metavar="FILE.conllu...", nargs=-1, required=True, callback=paths_callback
)
@analyzers_option(DEFAULT_STEMMERS)
@click.option(
    "--errors",
    type=click.IntRange(min=0),
    default=5,
    show_default=True,
    help="How many over- and under-stemmings to list for each analyzer.",
)
@click.option("--common-nouns", is_flag=True, help="Score only the nouns written in lower case.")
@language_option
@json_option
@encoding_option
def stems(
    treebanks: tuple[str, ...],
    names: list[str],
    errors: int,
    common_nouns: bool,
    language: str | None,
    as_json: bool,
    encoding: str | None,
) -> None:
    """Score stems against the lemmas of treebanks, or of `sample`, a tiny model-labelled one.

    A file may also be a table (.tsv, .csv, .xlsx, .ods) with the columns form and lemma, and
    optionally count, and upos or UniMorph's features. Only words of letters are scored, and a
    multiword token counts once, with its first part's lemma.
    """
    language = language or "tr"
    contenders = load_analyzers(names, language)
    for number, treebank in enumerate(treebanks):
        with terminal.progress(treebank, None):
            results = compare_stems(
                treebank,
                contenders,
                encoding=encoding,
                language=language,
                common_nouns=common_nouns,
            )
        if as_json:
            for result in results:
                terminal.echo_json(result.record(errors))
            continue
        if number:
            terminal.echo()
        _print_scores(results)
        for result in results:
            _print_mistakes(
                f"{result.analyzer}: over-stemmed", "joins", result.overstemmed[:errors]
            )
            _print_mistakes(
                f"{result.analyzer}: under-stemmed", "misses", result.understemmed[:errors]
            )


def _print_scores(results: list[StemResult]) -> None:
    terminal.echo(f"{results[0].dataset}: {results[0].words:,} words")
    rows = []
    for result in results:
        scores = result.accuracy, result.precision, result.recall, result.f1, result.search_f1
        rows.append(
            [result.analyzer, *(f"{score:.2%}" for score in (*scores, result.nouns_missed))]
        )
    measures = "accuracy", "precision", "recall", "F1", "search F1", "nouns missed"
    terminal.echo_table(["analyzer", *measures], rows)


def _print_mistakes(title: str, relation: str, mistakes: list[Mistake]) -> None:
    if mistakes:
        terminal.echo()
        terminal.echo(title)
        terminal.echo_table(
            ["count", "word", "lemma", "stem", relation],
            (
                [str(count), *outcome, f"{other.word} (lemma {other.lemma}, stem {other.stem})"]
                for outcome, other, count in mistakes
            ),
        )
