"""The runtimes, which walk a model's tables and know no language of their own."""

from __future__ import annotations

from yalin.model import Model
from yalin.runtime.interface import Engine, Settings

RUNTIME = "python"


def make_engine(model: Model, settings: Settings) -> Engine:
    from yalin.runtime.engine import PythonEngine

    return PythonEngine(model, settings)
