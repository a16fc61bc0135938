"""A language's alphabetical order, for ORDER BY."""

from __future__ import annotations

from functools import partial
from typing import Any

from yalin.editions import LANGUAGES, check_language
from yalin.sorting import compare


def add_collation(connection: Any, language: str = "tr") -> None:
    """Gives an APSW or a `sqlite3` connection the order of `yalin.sort_key`. It loads no extension.

    The collation has the language's name: `ORDER BY name COLLATE turkish`.
    """
    name = LANGUAGES[check_language(language)]
    connection.create_collation(name, partial(compare, language=language))
