"""Keeps the import paths of earlier releases working after their modules have moved."""

import importlib
import sys
from importlib.machinery import ModuleSpec
from types import ModuleType

# Each old module, and the modules that hold its names now.
MOVED = {
    "yalin.cli.connection": ("yalin.console.connection",),
    "yalin.cli.options": ("yalin.console.options",),
    "yalin.cli.terminal": ("yalin.console.terminal",),
    "yalin.decoding": ("yalin.reading.decoding",),
    "yalin.documents": ("yalin.reading.documents",),
    "yalin.morphology.shelves": ("yalin.morphology.lazy_parser",),
    "yalin.search.folder": ("yalin.reading.folders",),
    "yalin.textfiles": ("yalin.reading.textfiles", "yalin.reading.wordlists"),
    "yalin_eval.datasets.columns": ("yalin.reading.headers", "yalin.reading.tables"),
}


class _OldPaths:
    """An import finder and loader. Nothing is imported until a program asks for an old path."""

    def find_spec(self, name: str, path: object, target: object = None) -> ModuleSpec | None:
        return ModuleSpec(name, self) if name in MOVED else None  # type: ignore[arg-type]

    def create_module(self, spec: ModuleSpec) -> None:
        """Leave it to Python to make the empty module."""

    def exec_module(self, module: ModuleType) -> None:
        for new_path in MOVED[module.__name__]:
            for name, value in vars(importlib.import_module(new_path)).items():
                if not name.startswith("_"):
                    setattr(module, name, value)


def keep_old_paths() -> None:
    sys.meta_path.append(_OldPaths())
