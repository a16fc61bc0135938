"""Imports optional packages, and says how to install one that is missing."""

import importlib
import warnings
from types import ModuleType

from yalin.errors import YalinError


class MissingExtraError(YalinError, ImportError):
    """An optional package is not installed."""


def require(module: str, extra: str) -> ModuleType:
    """Import `module`, which the extra named `extra` installs."""
    try:
        with warnings.catch_warnings():
            # Whoosh 2.7.4 draws these from newer Pythons, and users can do nothing about them.
            warnings.simplefilter("ignore", SyntaxWarning)
            return importlib.import_module(module)
    except ModuleNotFoundError as error:
        raise MissingExtraError(
            f"{error.name or module} is not installed; it comes with the extra yalin[{extra}]: "
            f'run pip install ".[{extra}]" in yalin\'s source folder'
        ) from error


def require_package(module: str, package: str) -> ModuleType:
    """Import `module` from `package`, which no extra of yalin installs."""
    try:
        return importlib.import_module(module)
    except ModuleNotFoundError as error:
        raise MissingExtraError(
            f"{error.name or module} is not installed: run pip install {package}"
        ) from error
