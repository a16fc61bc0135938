"""Compares Turkish analyzers: on retrieval with `compare`, and on lemmas with `compare_stems`."""

from yalin_eval.analyzers import ANALYZER_NAMES
from yalin_eval.contender import Contender, Field
from yalin_eval.datasets.dataset import Dataset
from yalin_eval.datasets.loading import load_dataset, load_trec
from yalin_eval.engines.base import Engine, Index
from yalin_eval.engines.loading import load_engine
from yalin_eval.measures import Difference
from yalin_eval.report.page import write_chart, write_report
from yalin_eval.report.runs import write_runs
from yalin_eval.results import Result
from yalin_eval.retrieval import compare
from yalin_eval.stems import StemResult, compare_stems

__all__ = [
    "ANALYZER_NAMES",
    "Contender",
    "Dataset",
    "Difference",
    "Engine",
    "Field",
    "Index",
    "Result",
    "StemResult",
    "compare",
    "compare_stems",
    "load_dataset",
    "load_engine",
    "load_trec",
    "write_chart",
    "write_report",
    "write_runs",
]
