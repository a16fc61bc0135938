"""Turns a rules folder into a model file."""

from __future__ import annotations

from pathlib import Path

from yalin.compiler.assembly import Assembly
from yalin.grammar.language import Language
from yalin.model import pack

__all__ = ["compile_rules"]


def compile_rules(folder: Path | str) -> bytes:
    """The model's bytes, the same on every run. A bad rule raises `RuleError`."""
    language = Language(folder)
    settings = language.settings
    return pack(settings["edition"], Assembly(language).arrays(), settings["format"])
