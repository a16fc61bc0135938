"""The text that a command works on: its arguments, files, or else standard input."""

import os
from collections.abc import Iterable, Iterator
from itertools import groupby

from yalin.console import terminal
from yalin.console.options import text_argument
from yalin.console.paths import expand_paths
from yalin.reading.files import KINDS, stream_text
from yalin.reading.formats.plain import without_terminal_codes

# With kinds that cannot be read, so that their names get an error and are not stemmed.
_FILE_ENDINGS = (*KINDS, ".doc", ".xls", ".ppt", ".odp", ".msg", ".conllu")
_PATH_OPENINGS = ("./", "../", ".\\", "..\\")


def read_inputs(
    arguments: tuple[str, ...],
    files: tuple[str, ...],
    encoding: str | None,
    keep_markup: bool = False,
) -> Iterator[str]:
    """Stream the text in pieces that end between words. Arguments in a row are one line."""

    def read_files(patterns: Iterable[str]) -> Iterator[str]:
        for path in expand_paths(patterns):
            yield from stream_text(path, encoding, terminal.warn, keep_markup)

    for are_files, group in groupby(arguments, _names_a_file):
        if are_files:
            yield from read_files(group)
        else:
            line = " ".join(map(text_argument, group)) + "\n"
            yield line if keep_markup else without_terminal_codes(line)
    yield from read_files(files if arguments or files else ["-"])


def _names_a_file(argument: str) -> bool:
    """A plain word stays a word, even where a file happens to have its name."""
    looks_like_a_path = argument.lower().endswith(_FILE_ENDINGS) or argument.startswith(
        _PATH_OPENINGS
    )
    if argument == "-" or (looks_like_a_path and " " not in argument and "://" not in argument):
        return True
    return any(mark in argument for mark in (".", "/", os.sep)) and os.path.isfile(argument)
