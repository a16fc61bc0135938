"""A setup is an analyzer's name or an index's URL, with options: yalin+roots=brands.txt."""

from __future__ import annotations

import re
from collections.abc import Collection
from typing import Any

import yalin
from yalin.console.paths import file_argument
from yalin.errors import OptionError
from yalin.reading.wordlists import read_overrides, read_roots, read_words

_OPTION = re.compile(r"\+([a-z]+)=")
_LISTS = {
    "roots": read_roots,
    "protected": read_words,
    "overrides": read_overrides,
    "stopwords": read_words,
}
OPTIONS = ("edition", *_LISTS, "synonyms", "typos")


def is_url(setup: str) -> bool:
    return setup.lower().startswith(("http://", "https://"))


def split_setup(setup: str, known: Collection[str] = OPTIONS) -> tuple[str, dict[str, str]]:
    """The name or URL, and the options as they are written."""
    name, *rest = _OPTION.split(setup)
    options: dict[str, str] = {}
    for option, value in zip(rest[::2], rest[1::2], strict=True):
        if option not in known:
            raise OptionError(f"this setup has no option {option}, only {', '.join(known)}")
        if option in options or not value:
            raise OptionError(f"give a setup's option {option} once, and with a value")
        options[option] = value
    return name, options


def files_of(setup: str) -> list[str]:
    _, options = split_setup(setup, (*OPTIONS, "fields"))
    return [file_argument(options[name]) for name in (*_LISTS, "synonyms") if name in options]


def analyzer_options(
    written: dict[str, str], language: str, encoding: str | None
) -> dict[str, Any]:
    """The options that decide the terms, with their files read."""
    options: dict[str, Any] = {}
    if edition := written.get("edition"):
        if not (edition.isascii() and edition.isdigit()):
            raise OptionError(f"edition must be a number, not {edition!r}")
        options["edition"] = int(edition)
    splitter = yalin.Analyzer("surface", language=language, **options)
    for name, read in _LISTS.items():
        if name in written:
            options[name] = read(file_argument(written[name]), encoding, splitter)
    return options


def rewriting_options(written: dict[str, str], encoding: str | None) -> dict[str, Any]:
    """The options that change only the query."""
    options: dict[str, Any] = {}
    if "synonyms" in written:
        options["synonyms"] = yalin.Synonyms.from_file(file_argument(written["synonyms"]), encoding)
    if "typos" in written:
        if written["typos"] != "off":
            raise OptionError("typos can only be off: yalin-layered corrects them by default")
        options["typos"] = False
    return options
