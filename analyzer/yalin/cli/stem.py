"""`yalin stem`."""

import os
import sys
from collections.abc import Iterator
from typing import Any

import click

import yalin
from yalin.cli.options import depth_option, stemmer_options, text_argument
from yalin.textfiles import read_chunks

_FILE_ENDINGS = (".txt", ".md", ".csv", ".tsv")


@click.command()
@click.argument("words", nargs=-1)
@click.option(
    "-f", "--file", "files", metavar="FILE", multiple=True, help="Stem this file's words."
)
@depth_option("stem", "root")
@click.option("--correct", is_flag=True, help="Correct misspelt words first. This can harm names.")
@stemmer_options
def stem(
    words: tuple[str, ...],
    files: tuple[str, ...],
    depth: str,
    correct: bool,
    options: dict[str, Any],
    encoding: str | None,
) -> None:
    """Print the stem of each word, one a line.

    The words come from the command line, from files, or else from standard input. An argument
    that looks like a file's name is read as one.
    """
    analyzer = yalin.Analyzer(depth, fold=False, stopwords=False, **options)
    stemmer = yalin.Stemmer(depth, **options) if correct else None
    for text in _texts(words, files, encoding):
        stems = _corrected_stems(text, analyzer, stemmer) if stemmer else analyzer.terms(text)
        if stems:
            # A word holds no control character, since the tokenizer splits at them.
            sys.stdout.write("\n".join(stems) + "\n")
            sys.stdout.flush()


def _texts(words: tuple[str, ...], files: tuple[str, ...], encoding: str | None) -> Iterator[str]:
    for word in words:
        if _names_a_file(word):
            yield from read_chunks(word, encoding)
        else:
            yield text_argument(word)
    for path in files if words or files else ["-"]:
        yield from read_chunks(path, encoding)


def _names_a_file(argument: str) -> bool:
    """A plain word stays a word, even where a file happens to have its name."""
    if argument == "-" or argument.lower().endswith(_FILE_ENDINGS):
        return True
    return any(mark in argument for mark in (".", "/", os.sep)) and os.path.exists(argument)


def _corrected_stems(text: str, analyzer: yalin.Analyzer, stemmer: yalin.Stemmer) -> list[str]:
    from yalin.morphology import stem_corrected

    return [stem_corrected(text[start:end], stemmer) for start, end in analyzer.spans(text)]
