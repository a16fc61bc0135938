"""python -m yalin_eval.bench.sqlite FILE"""

from __future__ import annotations

import os
import shutil
import sqlite3
import time
from contextlib import closing
from pathlib import Path
from tempfile import TemporaryDirectory

import click

from yalin.console import terminal
from yalin.errors import InputError, YalinError
from yalin.reading.documents import READERS, read_documents
from yalin_eval.bench.measuring import PEAK_MEGABYTES, run_python
from yalin_eval.bench.report import Table, memory, times

_COPIES = 10
# The whole command, the interpreter's start included.
_SEARCH = f"""
import atexit, runpy, time
{PEAK_MEGABYTES}
atexit.register(lambda: print(time.process_time(), peak_megabytes()))
runpy.run_module("yalin", run_name="__main__")
"""


def _plain_insert(texts: list[str], database: Path) -> float:
    """At its best: the texts are in memory already, and go in as one transaction."""
    with closing(sqlite3.connect(database)) as connection:
        start = time.process_time()
        connection.execute("CREATE VIRTUAL TABLE plain USING fts5(text)")
        connection.executemany("INSERT INTO plain VALUES (?)", zip(texts))
        connection.commit()
        return time.process_time() - start


def _search(documents: Path, query: str, index: Path) -> tuple[float, float]:
    flags = ["--json", "--engine", "sqlite", "--index", str(index)]
    output = run_python("-c", _SEARCH, "search", *flags, "--", str(documents), query)
    seconds, megabytes = map(float, output.splitlines()[-1].split())
    return seconds, megabytes


def measure(path: Path, query: str, rounds: int, scratch: Path) -> Table:
    if path.suffix.lower() not in READERS:
        raise InputError(f"{path}: its kind is not one of {' '.join(READERS)}")
    documents, _ = read_documents(path, None)
    texts = [document.text.encode(errors="replace").decode() for document in documents]
    plain, first = [], []
    for number in range(rounds):
        plain.append(_plain_insert(texts, scratch / f"plain{number}.sqlite"))
        first.append(_search(path, query, scratch / f"index{number}"))
    again = min(_search(path, query, scratch / "index0") for _ in range(rounds))

    copies = scratch / "copies"
    copies.mkdir()
    for number in range(_COPIES):
        shutil.copyfile(path, copies / f"{number}{path.suffix}")
    tenfold = _search(copies, query, scratch / "tenfold")

    def row(name: str, cost: tuple[float, float], index: str) -> list[str]:
        size = sum(map(os.path.getsize, (scratch / index).iterdir())) / 2**20
        return [name, f"{cost[0]:.2f} s", times(cost[0], min(plain)), memory(cost[1]), memory(size)]

    size = os.path.getsize(scratch / "plain0.sqlite") / 2**20
    rows = [
        ["A plain FTS5 insert, unstemmed", f"{min(plain):.2f} s", "", "", memory(size)],
        row("The first `yalin search`", min(first), "index0"),
        row("A later search", again, "index0"),
        row(f"The first search of {_COPIES} copies", tenfold, "tenfold"),
    ]
    heading = f"{len(texts):,} documents, SQLite {sqlite3.sqlite_version}"
    return Table([heading, "CPU time", "Against the insert", "Peak memory", "On disk"], rows)


@click.command()
@click.argument(
    "path", metavar="FILE", type=click.Path(exists=True, dir_okay=False, path_type=Path)
)
@click.option("--query", default="kira sözleşmesi", show_default=True)
@click.option("--rounds", type=click.IntRange(1), default=3, help="Report the best of this many.")
def main(path: Path, query: str, rounds: int) -> None:
    """Time `yalin search --engine sqlite --index DIR` on a file of many documents."""
    terminal.prepare_streams()
    try:
        with TemporaryDirectory(prefix="yalin-bench-") as scratch:
            click.echo(measure(path, query, rounds, Path(scratch)).markdown())
    except (YalinError, OSError) as error:
        raise click.ClickException(terminal.safe(str(error))) from None


if __name__ == "__main__":
    main()
