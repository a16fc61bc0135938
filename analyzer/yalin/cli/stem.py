"""`yalin stem`."""

import sys
from collections.abc import Iterator
from itertools import pairwise
from typing import Any

import click

import yalin
from yalin.cli.inputs import read_inputs
from yalin.console.options import depth_option, stemmer_options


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
    # With no lexicon it splits no compound.
    splitter = yalin.Analyzer("surface", False, False, **{**options, "lexicon": False})
    stemmer = yalin.Stemmer(depth, **options)
    for text in read_inputs(words, files, encoding):
        written = list(_written_words(text, splitter))
        stems = _corrected_stems(written, stemmer) if correct else stemmer.stem_words(written)
        if stems:
            # A stem holds no control character, since words end at them.
            sys.stdout.write("\n".join(stems) + "\n")
            sys.stdout.flush()


def _written_words(text: str, splitter: yalin.Analyzer) -> Iterator[str]:
    """Hint-Avrupa is two words, and 500gr, T.C and 1.2.2020 are one each."""
    for start, end in splitter.words(text):
        word = text[start:end]
        if word.isalpha():
            yield word
            continue
        first = 0
        for (_, before), (after, _) in pairwise(splitter.spans(word)):
            gap = word[before:after]
            if gap and not (gap in ".," and word[before - 1].isdigit() and word[after].isdigit()):
                yield word[first:before]
                first = after
        yield "".join(word[first:].split())


def _corrected_stems(words: list[str], stemmer: yalin.Stemmer) -> list[str]:
    from yalin.morphology import stem_corrected

    return [stem_corrected(word, stemmer) for word in words]
