"""python -m yalin_eval.bench.typos TEXT: the time of a query with a slip, over one without."""

from __future__ import annotations

from collections.abc import Callable
from random import Random

import click

import yalin
from yalin.console import terminal
from yalin.console.options import encoding_option
from yalin.errors import InputError, YalinError
from yalin.reading.textfiles import read_text
from yalin_eval.bench.measuring import Trial, race, seconds
from yalin_eval.bench.report import Table, times
from yalin_eval.mistyping import with_a_slip
from yalin_eval.turkish import bare_words

_QUERIES = 300
_ROUNDS = 3


def _queries(lines: list[list[str]], size: int) -> dict[str, str]:
    """Neighbouring words of the text, and the same with a slip."""
    chance = Random(size)
    queries: dict[str, str] = {}
    for words in chance.sample(lines, min(len(lines), 3 * _QUERIES)):
        start = chance.randrange(max(len(words) - size, 0) + 1)
        right = " ".join(words[start : start + size])
        if len(queries) < _QUERIES and (typed := with_a_slip(right, chance)):
            queries[right] = typed
    if not queries:
        raise InputError("the text has too few words of five letters or more")
    return queries


def _trial(search: Callable[[str], object], queries: list[str]) -> Trial:
    return lambda: lambda: list(map(search, queries))


def _report(texts: list[str]) -> str:
    lines = [bare_words(text) for text in texts]
    rows = []
    with yalin.Index() as index:
        index.add_many(enumerate(texts))
        first = seconds(lambda: index.search("yumrta"))
        for size in (1, 2, 3):
            queries = _queries(lines, size)
            sides = {"right": list(queries), "slip": list(queries.values())}
            best = race({side: _trial(index.search, each) for side, each in sides.items()}, _ROUNDS)
            each = (f"{best[side] / len(queries) * 1000:.2f} ms" for side in sides)
            rows.append([str(size), *each, times(best["slip"], best["right"])])
    table = Table(["Words", "Typed right", "With a slip", "Ratio"], rows)
    distinct = len({word for words in lines for word in words})
    conditions = f"{distinct:,} distinct words. The first correction took {first:.2f} s."
    return f"{conditions}\n\n{table.markdown()}"


@click.command()
@click.argument("path", metavar="TEXT")
@encoding_option
def main(path: str, encoding: str | None) -> None:
    """Index each line of a Turkish text file, and time short queries with and without a slip."""
    terminal.prepare_streams()
    try:
        click.echo(_report(read_text(path, encoding).splitlines()))
    except (YalinError, OSError) as error:
        raise click.ClickException(terminal.safe(str(error))) from None


if __name__ == "__main__":
    main()
