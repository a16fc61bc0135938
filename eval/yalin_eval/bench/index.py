"""python -m yalin_eval.bench.index DATASET"""

from __future__ import annotations

import json
import sqlite3
from collections.abc import Callable
from contextlib import closing
from itertools import count
from pathlib import Path
from tempfile import TemporaryDirectory

import click

import yalin
from yalin.console import terminal
from yalin.sqlite import TERMS_TOKENIZER
from yalin.sqlite.syntax import quoted
from yalin_eval.bench.measuring import PEAK_MEGABYTES, race, run_python
from yalin_eval.bench.report import Table, memory, times
from yalin_eval.datasets.dataset import Dataset
from yalin_eval.datasets.loading import load_dataset

_COPIES = 10
_LONGEST_QUERY = 4
_MOST_QUERIES = 300
# It reads the texts as a stream, so that the peak is the index's own.
_BUILD_AND_SEARCH = f"""
import json, sys, time, yalin
{PEAK_MEGABYTES}
texts, path, copies, *queries = sys.argv[1:]
def documents():
    for _ in range(int(copies)):
        with open(texts) as lines:
            yield from map(json.loads, lines)
with yalin.Index(path) as index:
    start = time.process_time()
    index.add_many(enumerate(documents()))
    built = time.process_time()
    for query in queries:
        index.search(query)
    print(built - start, (time.process_time() - built) / len(queries), peak_megabytes())
"""


def measure(dataset: Dataset, rounds: int, scratch: Path) -> list[Table]:
    texts = [text.encode(errors="replace").decode() for text in dataset.documents.values()]
    by_length = [text for text in dataset.queries.values() if len(text.split()) <= _LONGEST_QUERY]
    queries = (by_length or list(dataset.queries.values()))[:_MOST_QUERIES]
    return [_beside_fts5(texts, queries, rounds, scratch), _growth(texts, queries, scratch)]


def _beside_fts5(texts: list[str], queries: list[str], rounds: int, scratch: Path) -> Table:
    paths = (scratch / f"{number}.sqlite" for number in count())

    def fill(path: Path, rows: list[str], tokenizer: str = "unicode61") -> None:
        with closing(sqlite3.connect(path)) as connection:
            connection.execute(f"CREATE VIRTUAL TABLE plain USING fts5(t, tokenize={tokenizer})")
            connection.executemany("INSERT INTO plain VALUES (?)", zip(rows))
            connection.commit()

    def build(path: Path) -> None:
        with yalin.Index(path) as index:
            index.add_many(enumerate(texts))

    building = race(
        {
            "fts5": lambda: lambda: fill(next(paths), texts),
            "index": lambda: lambda: build(next(paths)),
        },
        rounds,
    )
    analyzer = yalin.Analyzer()
    fill(scratch / "stems", [" ".join(analyzer.terms(text)) for text in texts], TERMS_TOKENIZER)
    with (
        closing(sqlite3.connect(scratch / "stems")) as stems,
        yalin.Index(scratch / "1.sqlite") as index,
    ):

        def by_stems(query: str) -> None:
            match = " OR ".join(map(quoted, analyzer.terms(query))) or '""'
            stems.execute("SELECT rowid FROM plain(?) ORDER BY rank LIMIT 10", [match]).fetchall()

        def each_query(search: Callable[[str], object]) -> Callable[[], Callable[[], object]]:
            return lambda: lambda: list(map(search, queries))

        searching = race({"fts5": each_query(by_stems), "index": each_query(index.search)}, rounds)
    rows = [
        ["Building", *(f"{building[key]:.2f} s" for key in building)],
        ["The top ten", *(f"{searching[key] / len(queries) * 1000:.1f} ms" for key in searching)],
    ]
    for row, own in zip(rows, (building, searching), strict=True):
        row.append(times(own["index"], own["fts5"]))
    heading = f"{len(texts):,} documents, SQLite {sqlite3.sqlite_version}"
    return Table([heading, "One FTS5 table", "`Index`", "Ratio"], rows)


def _growth(texts: list[str], queries: list[str], scratch: Path) -> Table:
    lines = scratch / "texts.jsonl"
    lines.write_text("".join(json.dumps(text) + "\n" for text in texts), encoding="ascii")
    rows = []
    for copies in (1, _COPIES):
        path = scratch / f"copies-{copies}"
        output = run_python(
            "-c", _BUILD_AND_SEARCH, str(lines), str(path), str(copies), *queries[:50]
        )
        building, searching, peak = map(float, output.split())
        sizes = [memory(peak), memory(path.stat().st_size / 2**20)]
        rows.append(
            [f"{len(texts) * copies:,}", f"{building:.1f} s", f"{searching * 1000:.0f} ms", *sizes]
        )
    return Table(["Documents", "Building", "A search", "Peak memory", "On disk"], rows)


@click.command()
@click.argument("dataset")
@click.option("--rounds", type=click.IntRange(1), default=3, help="Report the best of this many.")
def main(dataset: str, rounds: int) -> None:
    """Time `yalin.Index` on the documents and the short queries of a data set."""
    terminal.prepare_streams()
    try:
        with TemporaryDirectory(prefix="yalin-bench-") as scratch:
            tables = measure(load_dataset(dataset), rounds, Path(scratch))
    except (yalin.YalinError, OSError) as error:
        raise click.ClickException(terminal.safe(str(error))) from None
    click.echo("\n\n".join(table.markdown() for table in tables))


if __name__ == "__main__":
    main()
