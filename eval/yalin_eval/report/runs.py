"""Writes rankings and judgments in TREC's formats, for trec_eval and its kin."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from pathlib import Path
from urllib.parse import quote

from yalin.reading.textfiles import FilePath
from yalin_eval.measures import ranking
from yalin_eval.results import Result

_SPACE = re.compile(r"\s")
_NOT_FOR_FILE_NAMES = re.compile(r"[^\w.-]")


def write_runs(results: Iterable[Result], folder: FilePath) -> None:
    """Writes DATASET.ANALYZER.run (or .ascii.run) for each result, and DATASET.qrels."""
    Path(folder).mkdir(parents=True, exist_ok=True)
    for result in results:
        run, qrels = run_paths(folder, result.dataset, result.analyzer, result.ascii_queries)
        _write(run, _run_rows(result))
        _write(qrels, _qrels_rows(result))


def run_paths(folder: FilePath, dataset: str, analyzer: str, ascii_queries: bool) -> list[Path]:
    """Where one result's run and its judgments go."""
    spelling = ".ascii" if ascii_queries else ""
    names = (f"{dataset}.{analyzer}{spelling}.run", f"{dataset}.qrels")
    return [Path(folder, _escape(_NOT_FOR_FILE_NAMES, name)) for name in names]


def _run_rows(result: Result) -> Iterator[tuple[str, ...]]:
    for query, hits in result.run.items():
        for rank, document in enumerate(ranking(hits), 1):
            yield query, "Q0", document, str(rank), str(hits[document]), result.analyzer


def _qrels_rows(result: Result) -> Iterator[tuple[str, ...]]:
    for query, grades in result.data.judged().items():
        for document, grade in grades.items():
            yield query, "0", document, str(grade)


def _write(path: Path, rows: Iterable[tuple[str, ...]]) -> None:
    with path.open("w", encoding="utf-8") as file:
        file.writelines(" ".join(_escape(_SPACE, cell) for cell in row) + "\n" for row in rows)


def _escape(unsafe: re.Pattern[str], text: str) -> str:
    return unsafe.sub(lambda match: quote(match[0], safe="", errors="replace"), text)
