"""`yalin eval morphology`."""

from __future__ import annotations

from itertools import chain

import click

from yalin.console import terminal
from yalin.console.options import encoding_option, json_option, language_option
from yalin.console.paths import paths_callback
from yalin.errors import InputError
from yalin_eval.conllu import read_conllu


@click.command()
@click.argument(
    "treebanks", metavar="FILE.conllu...", nargs=-1, required=True, callback=paths_callback
)
@click.option(
    "--typos",
    type=click.IntRange(0),
    default=2000,
    show_default=True,
    help="How many words to mistype.",
)
@click.option("--seed", default=0, show_default=True, help="The seed that chooses the typos.")
@language_option
@encoding_option
@json_option
def morphology(
    treebanks: tuple[str, ...],
    typos: int,
    seed: int,
    language: str | None,
    encoding: str | None,
    as_json: bool,
) -> None:
    """Measure spelling, suggesting, restoring, labelling and negating, on treebanks together.

    Labelling and negating are measured only for Turkish.

    A typo is one random letter left out, added, changed or swapped, in a lower-case word of three
    letters or more, even if that makes a real word. Time is CPU time, after loading. For restoring,
    each sentence is folded to ASCII. A homonym is a bare verb root, other than de, that is also a
    noun, adjective or number.

    Each negative verb is generated without its negation, and negated again. That tests the grammar
    against itself, so the result for positive forms in common use is given too.
    """
    from yalin_eval.morphology.labels import label_figures
    from yalin_eval.morphology.negation import negation_figures
    from yalin_eval.morphology.spelling import restoring_figures, spelling_figures

    sentences = [sentence for path in treebanks for sentence in read_conllu(path, encoding)]
    if not sentences:
        raise InputError(f"there is no sentence in {', '.join(treebanks)}")
    language = language or "tr"
    figures = chain(
        spelling_figures(sentences, typos, seed, language), restoring_figures(sentences, language)
    )
    if language == "tr":
        figures = chain(figures, label_figures(sentences), negation_figures(sentences))
    if as_json:
        for figure in figures:
            terminal.echo_json(figure._asdict())
        return
    rows = (
        (measure, "-" if value is None else f"{value:.1f} {unit}", f"{cases:,}")
        for measure, value, unit, cases in figures
    )
    terminal.echo_table(("Measure", "Result", "Cases"), rows)
