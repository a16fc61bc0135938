"""python -m yalin_eval.rag DATASET..."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from pathlib import Path

import click

from yalin.console import terminal
from yalin.console.paths import path_argument, paths_callback
from yalin.errors import YalinError
from yalin.rag import SparseEncoder
from yalin_eval.bench.report import Table
from yalin_eval.datasets.dataset import Dataset
from yalin_eval.datasets.loading import load_dataset
from yalin_eval.fields import from_layers
from yalin_eval.rag import scoring
from yalin_eval.rag.embeddings import Embedder
from yalin_eval.rag.stacks import SETUPS

Row = tuple[str, str, Iterable[float]]


def _stack_rows(stacks: Iterable[str], datasets: list[Dataset]) -> Iterator[Row]:
    # The recipes and the sparse vectors only sum terms, where the retriever runs a plan.
    for analyzer, engine in (("yalin", "summed"), ("yalin-layered", "bm25s")):
        yield "The harness", f"`{analyzer}`", scoring.score_harness(analyzer, datasets, engine)
    sparse = from_layers("sparse", SparseEncoder().layers)
    summed = scoring.score_harness(sparse, datasets, "summed")
    yield "The harness", "`SparseEncoder`'s layers", summed
    for stack in stacks:
        for name, setup in SETUPS[stack].items():
            yield stack, name, scoring.score_setup(setup, datasets)


def _embedding_rows(embedder: Embedder, datasets: list[Dataset]) -> Iterator[Row]:
    yield "Embeddings", "alone", scoring.score_embeddings(embedder, datasets)
    for weight in (1, 0.25):
        name = f"fused with yalin, at weight {weight}"
        yield "Embeddings", name, scoring.score_fused(embedder, weight, datasets)


@click.command()
@click.argument("paths", metavar="DATASET...", nargs=-1, required=True, callback=paths_callback)
@click.option(
    "--stack", "stacks", type=click.Choice(list(SETUPS)), multiple=True, help="Only this."
)
@click.option("--model", help="Score this sentence-transformers model, in place of the stacks.")
@click.option(
    "--cache",
    type=path_argument,
    default=Path.home() / ".cache" / "yalin-embeddings",
    help="The folder for the model's vectors.",
)
def main(paths: tuple[str, ...], stacks: tuple[str, ...], model: str | None, cache: Path) -> None:
    """Print a Markdown table of nDCG@10 for each RAG stack, with and without yalin."""
    terminal.prepare_streams()
    try:
        datasets = list(map(load_dataset, paths))
        if model:
            rows = _embedding_rows(Embedder(model, cache), datasets)
        else:
            rows = _stack_rows(stacks or SETUPS, datasets)
        click.echo(Table(["Stack", "Setup", *scoring.headings(datasets)], []).markdown())
        for (
            stack,
            name,
            scores,
        ) in rows:  # each as it comes, since Qdrant takes minutes
            click.echo(f"| {stack} | {name} | {' | '.join(f'{each:.3f}' for each in scores)} |")
    except (YalinError, OSError) as error:
        raise click.ClickException(terminal.safe(str(error))) from None


if __name__ == "__main__":
    main()
