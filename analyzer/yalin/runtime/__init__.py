"""The runtimes, which walk a model's tables and know no language of their own.

The C runtime is used where it was built, unless the environment has YALIN_PURE=1.
"""

from __future__ import annotations

import os
from collections.abc import Callable

from yalin.model import Model
from yalin.runtime.interface import Engine, Settings


def _python_engine(model: Model, settings: Settings) -> Engine:
    from yalin.runtime.engine import PythonEngine  # late, to keep `import yalin` quick

    return PythonEngine(model, settings)


def _choose_runtime() -> tuple[str, Callable[[Model, Settings], Engine]]:
    if os.environ.get("YALIN_PURE", "").strip().lower() not in ("", "0", "false", "no"):
        return "python", _python_engine
    try:
        from yalin.runtime.native import native_engine
    except ImportError:
        return "python", _python_engine
    return "c", native_engine


RUNTIME, make_engine = _choose_runtime()
