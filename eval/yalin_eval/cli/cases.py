"""`yalin eval cases`."""

from __future__ import annotations

from collections import Counter

import click

from yalin.console import terminal
from yalin.console.options import encoding_option, json_option, language_option
from yalin.console.paths import paths_callback
from yalin_eval.cases import Verdict, check_cases


@click.command()
@click.argument("files", metavar="FILE.tsv...", nargs=-1, required=True, callback=paths_callback)
@click.option("--edition", type=int, help="The edition to score. The default is the newest.")
@click.option(
    "--errors",
    type=click.IntRange(min=0),
    default=20,
    show_default=True,
    help="How many wrong cases to list for each file.",
)
@language_option
@json_option
@encoding_option
def cases(
    files: tuple[str, ...],
    edition: int | None,
    errors: int,
    language: str | None,
    as_json: bool,
    encoding: str | None,
) -> None:
    """Count the pairs of texts in a table that meet, or stay apart, as they should.

    The columns are check, a, b and kind, by which the rows are counted. The checks are:

    \b
    stem            the stem of a is b
    same, apart     a and b have equal, or different, terms
    apart-unfolded  they have different terms when Turkish letters are kept
    noun            a is its own stem, and b has the same terms
    finds           a has query terms, and b's index terms hold them all

    The header may also be "kind a b", where the kind is the check; "apart together", for same; or
    "noun plural", for noun. In a cell, \\n and \\r are line ends.
    """
    for number, file in enumerate(files):
        verdicts = check_cases(file, edition=edition, language=language or "tr", encoding=encoding)
        wrong = [verdict for verdict in verdicts if not verdict.right]
        right = len(verdicts) - len(wrong)
        if as_json:
            listed = [_record(verdict) for verdict in wrong[:errors]]
            terminal.echo_json(
                {"file": file, "cases": len(verdicts), "right": right, "wrong": listed}
            )
            continue
        if number:
            terminal.echo()
        terminal.echo(f"{file}: {right:,} of {len(verdicts):,} right ({right / len(verdicts):.1%})")
        _print_kinds(verdicts)
        _print_wrong(wrong[:errors])


def _record(verdict: Verdict) -> dict[str, object]:
    return {**verdict.case._asdict(), "a_terms": verdict.a_terms, "b_terms": verdict.b_terms}


def _print_kinds(verdicts: list[Verdict]) -> None:
    totals = Counter(verdict.case.kind for verdict in verdicts)
    right = Counter(verdict.case.kind for verdict in verdicts if verdict.right)
    if len(totals) > 1:
        rows = ([kind, str(right[kind]), str(total)] for kind, total in totals.items())
        terminal.echo_table(["kind", "right", "cases"], rows)


def _print_wrong(wrong: list[Verdict]) -> None:
    if wrong:
        terminal.echo()
        terminal.echo_table(
            ["wrong", "a", "b", "terms of a", "terms of b"],
            (
                [case.check, case.a, case.b, " ".join(a_terms), " ".join(b_terms)]
                for case, _, a_terms, b_terms in wrong
            ),
        )
