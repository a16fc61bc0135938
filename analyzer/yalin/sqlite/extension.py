"""Loads the C tokenizer into a connection, and writes its options."""

from __future__ import annotations

import os
import sys
from typing import Any

from yalin.analyzer import Analyzer
from yalin.editions import model_path
from yalin.errors import OptionError, YalinError
from yalin.sqlite.ready_made import checked_analyzer
from yalin.sqlite.syntax import quoted

_WITHOUT_EXTENSION = "store ready-made terms, which need no extension (see yalin.sqlite.terms)"
_PLAIN_OPTIONS = ("depth", "fold", "lexicon", "prefix", "pairs")


class ExtensionError(YalinError, RuntimeError):
    """The tokenizer cannot be loaded."""


def library_path() -> str:
    """The loadable library, for the sqlite3 shell or a driver of any other language."""
    ending = {"win32": "dll", "darwin": "dylib"}.get(sys.platform, "so")
    path = os.path.join(os.path.dirname(model_path(1)), f"libyalin.{ending}")
    if not os.path.isfile(path):
        raise ExtensionError(
            "this yalin was installed without its SQLite tokenizer: install it again with a C "
            f"compiler at hand, or {_WITHOUT_EXTENSION}"
        )
    return path


def register(connection: Any) -> None:
    """Add the FTS5 tokenizer `yalin` to an APSW or a `sqlite3` connection.

    Each connection that uses the table needs this. Whether the connection may load other
    extensions stays as it was.
    """
    if not hasattr(connection, "create_collation"):
        raise TypeError(
            f"expected an APSW or a sqlite3 connection, not {type(connection).__name__}"
        )
    if not hasattr(connection, "load_extension"):
        raise ExtensionError(
            "this Python's sqlite3 module cannot load extensions: connect with APSW "
            f"(pip install apsw), or {_WITHOUT_EXTENSION}"
        )
    path = library_path()
    try:
        _load(connection, path)
    except Exception as error:  # each driver has its own classes
        raise ExtensionError(f"SQLite cannot load {path}: {error}") from error


def _load(connection: Any, path: str) -> None:
    try:
        connection.load_extension(path)
    except Exception as error:
        if "not authorized" not in str(error):
            raise
        connection.enable_load_extension(True)
        try:
            connection.load_extension(path)
        finally:
            connection.enable_load_extension(False)


def tokenizer(analyzer: Analyzer) -> str:
    """What follows `tokenize =` in a table that is to have `analyzer`'s terms, with its quotes."""
    options = checked_analyzer(analyzer).options
    default = Analyzer(edition=analyzer.edition, language=analyzer.language).options
    arguments = ["yalin", "language", analyzer.language, "edition", str(analyzer.edition)]
    for name in (*_PLAIN_OPTIONS, "stopwords", "protected", "roots", "overrides"):
        if options[name] != default[name]:
            arguments += [name, _value(name, options[name])]
    return quoted(" ".join(arguments))


def _value(name: str, value: Any) -> str:
    if not isinstance(value, tuple | dict):
        return str(value).lower()
    pairs = value.items() if isinstance(value, dict) else [(word,) for word in value]
    for word in (word for pair in pairs for word in pair):
        if len(word.split()) != 1 or "=>" in word or "\0" in word:
            raise OptionError(f"the tokenizer takes only single words in {name}, not {word!r}")
    # The closing space keeps a list of the one word "true" from being a flag.
    return quoted("".join("=>".join(pair) + " " for pair in pairs), "'")
