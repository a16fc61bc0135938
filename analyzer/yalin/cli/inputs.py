"""The text that a command works on: its arguments, files, or else standard input."""

import os
from collections.abc import Iterator
from itertools import groupby

from yalin.console.options import text_argument
from yalin.reading.textfiles import read_chunks

_FILE_ENDINGS = (".txt", ".md", ".csv", ".tsv")


def read_inputs(
    arguments: tuple[str, ...], files: tuple[str, ...], encoding: str | None
) -> Iterator[str]:
    """Stream the text in pieces that end between words. Arguments in a row are one line."""
    for are_files, group in groupby(arguments, _names_a_file):
        if are_files:
            for path in group:
                yield from read_chunks(path, encoding)
        else:
            yield " ".join(map(text_argument, group)) + "\n"
    for path in files if arguments or files else ["-"]:
        yield from read_chunks(path, encoding)


def _names_a_file(argument: str) -> bool:
    """A plain word stays a word, even where a file happens to have its name."""
    if argument == "-" or (argument.lower().endswith(_FILE_ENDINGS) and " " not in argument):
        return True
    return any(mark in argument for mark in (".", "/", os.sep)) and os.path.isfile(argument)
