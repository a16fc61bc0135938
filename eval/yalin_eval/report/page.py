"""Renders the HTML report, and its main chart as a file of its own."""

from __future__ import annotations

import re
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

import yalin
from yalin.errors import OptionError
from yalin.extras import require
from yalin.reading.textfiles import FilePath
from yalin_eval.measures import MAIN_MEASURE
from yalin_eval.report.changes import find_changes
from yalin_eval.report.tables import kind_table, mean_tables, trial_size, trial_table
from yalin_eval.results import Result, by_trial, mean_scores

# What XML forbids, and the marks that would reorder the text around them.
_UNPRINTABLE = re.compile(
    "[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"
)


def write_report(results: Iterable[Result], path: FilePath) -> None:
    """Writes one self-contained page: charts, tables, and the queries that changed most."""
    listed = list(results)
    trials = {title: _trial(trial) for title, trial in by_trial(listed).items()}
    render("report.html", path, **_overview(listed), tables=mean_tables(listed), trials=trials)


def write_chart(results: Iterable[Result], path: FilePath) -> None:
    """Writes an SVG bar chart of each analyzer's nDCG@10, as a mean over the data sets."""
    render("scores.svg", path, **_overview(list(results)))


def _overview(results: Sequence[Result]) -> dict[str, Any]:
    if not results:
        raise OptionError("there are no results to show")
    return {
        "measure": MAIN_MEASURE,
        "means": mean_scores(results),
        "analyzers": list(dict.fromkeys(result.analyzer for result in results)),
        "datasets": list(dict.fromkeys(result.dataset for result in results)),
        "engine": results[0].engine,
        "version": yalin.__version__,
    }


def _trial(results: Sequence[Result]) -> dict[str, Any]:
    baseline = next((result for result in results if result.analyzer == result.baseline), None)
    if baseline is None:
        raise OptionError(f"the report needs the result of the baseline, {results[0].baseline}")
    others = [result for result in results if result is not baseline]
    return {
        "baseline": baseline.analyzer,
        "size": trial_size(baseline),
        "problems": baseline.data.problems(),
        "table": trial_table(results),
        "kinds": kind_table(results),
        "differences": {r.analyzer: r.difference for r in others if r.difference is not None},
        "changes": [find_changes(result, baseline) for result in others],
    }


def render(template: str, path: FilePath, **values: Any) -> None:
    jinja2 = require("jinja2", "eval")
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("yalin_eval.report"),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    page = environment.get_template(template).render(values)
    Path(path).write_text(_UNPRINTABLE.sub("\ufffd", page) + "\n", encoding="utf-8")
