"""The commands of `yalin.morphology`. Each loads it only when it runs."""

import dataclasses
import functools
import re
import sys
from collections import Counter
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

import click

from yalin.cli.inputs import read_inputs
from yalin.console import terminal
from yalin.console.options import (
    Command,
    encoding_option,
    json_option,
    language_option,
    text_argument,
)
from yalin.console.paths import file_argument

if TYPE_CHECKING:
    from yalin.morphology import Morphology

_LAYOUT = re.compile(r"([\t\n])")
_TAG_SEPARATOR = re.compile(r"[\s,+]+")


def _with_morphology(command: Command) -> Command:
    """Add --language and --rules. The command receives `morphology`."""

    @language_option
    @click.option(
        "--rules",
        metavar="FOLDER",
        type=file_argument,
        help="A rules folder of your own, in place of --language.",
    )
    @functools.wraps(command)
    def with_morphology(rules: str | None, language: str | None, **flags: Any) -> Any:
        from yalin.morphology import Morphology

        return command(morphology=Morphology(rules, language), **flags)

    return with_morphology


def _with_text(command: Command, keep_markup: bool = False) -> Command:
    """Add the text: arguments, files, or else standard input. The command receives `pieces`."""

    @click.argument("text", nargs=-1)
    @click.option("-f", "--file", "files", metavar="FILE", multiple=True, help="Read this file.")
    @encoding_option
    @_with_morphology
    @functools.wraps(command)
    def with_text(
        text: tuple[str, ...], files: tuple[str, ...], encoding: str | None, **flags: Any
    ) -> Any:
        return command(pieces=read_inputs(text, files, encoding, keep_markup), **flags)

    return with_text


def _with_text_as_written(command: Command) -> Command:
    """For a command that prints its input back, with its layout and markup."""
    return _with_text(command, keep_markup=True)


def _words(morphology: "Morphology", pieces: Iterator[str]) -> Iterator[str]:
    for piece in pieces:
        yield from morphology.words(piece)
        sys.stdout.flush()


@click.command()
@click.option("--guess", is_flag=True, help="Guess the root of a word that has no listed one.")
@json_option
@_with_text
def parse(morphology: "Morphology", pieces: Iterator[str], guess: bool, as_json: bool) -> None:
    """Print every reading of each word, best first."""
    for word in _words(morphology, pieces):
        readings = morphology.parse(word, guess)
        if as_json:
            terminal.echo_json({"word": word, "readings": [each._asdict() for each in readings]})
            continue
        for root, pos, morphemes in readings:
            suffixes = (f"{written}:{tag}" for written, tag in morphemes)
            terminal.echo(word, pos, " + ".join([root, *suffixes]))
        if not readings:
            terminal.echo(word, "-", "no reading")


@click.command()
@click.argument("root", type=text_argument)
@click.argument("tags", nargs=-1)
@click.option("--pos", metavar="CLASS", help="The root's word class, such as NOUN or VERB.")
@_with_morphology
def generate(morphology: "Morphology", root: str, tags: tuple[str, ...], pos: str | None) -> None:
    """Write ROOT with the suffixes that TAGS name, as in: kitap Pl P1sg Acc."""
    root, *names = _TAG_SEPARATOR.split(" ".join([root, *tags]).strip(" ,+"))
    terminal.echo(morphology.generate(root, names, pos))


@click.command()
@_with_text
def spell(morphology: "Morphology", pieces: Iterator[str]) -> None:
    """Print each misspelt word, with suggestions. The exit status is 1 if there is one."""
    suggestions = functools.lru_cache(4096)(morphology.suggest)
    misspelt = False
    for word in _words(morphology, pieces):
        if word[0].isalpha() and not any(map(str.isdigit, word)) and not morphology.is_word(word):
            terminal.echo(word, ", ".join(suggestions(word)))
            misspelt = True
    sys.stdout.flush()
    click.get_current_context().exit(int(misspelt))


@click.command()
@click.option(
    "--limit", type=click.IntRange(1), default=5, show_default=True, help="How many for a word."
)
@_with_text
def suggest(morphology: "Morphology", pieces: Iterator[str], limit: int) -> None:
    """Print the words that each word may have been meant as, likeliest first."""
    for word in _words(morphology, pieces):
        terminal.echo(word, ", ".join(morphology.suggest(word, limit)))


@click.command()
@_with_text_as_written
def deasciify(morphology: "Morphology", pieces: Iterator[str]) -> None:
    """Print the text with the letters restored that an English keyboard lacks."""
    for piece in pieces:
        parts = _LAYOUT.split(morphology.deasciify(piece))
        parts[::2] = map(terminal.safe, parts[::2])
        sys.stdout.write("".join(parts))
        sys.stdout.flush()


@click.command()
@_with_text
def syllables(morphology: "Morphology", pieces: Iterator[str]) -> None:
    """Print each word with hyphens between its syllables."""
    for word in _words(morphology, pieces):
        terminal.echo("-".join(morphology.syllables(word)))


@click.command()
@json_option
@_with_text
def label(morphology: "Morphology", pieces: Iterator[str], as_json: bool) -> None:
    """Print each word with its stem and its word class, and a blank line between sentences."""
    for number, sentence in enumerate(morphology.label_stream(pieces)):
        if as_json:
            terminal.echo_json({"words": [word._asdict() for word in sentence]})
            continue
        if number:
            terminal.echo()
        for word in sentence:
            terminal.echo(word.word, word.stem, word.pos)


@click.command()
@click.option("--check", is_flag=True, help="Only say whether each verb is negative.")
@_with_text
def negate(morphology: "Morphology", pieces: Iterator[str], check: bool) -> None:
    """Print the negative of each verb."""
    for verb in _words(morphology, pieces):
        if check:
            terminal.echo(verb, "negative" if morphology.is_negative(verb) else "not negative")
        else:
            terminal.echo(morphology.negate(verb))


@click.command()
@click.option(
    "--top",
    type=click.IntRange(0),
    default=10,
    show_default=True,
    help="How many of each kind to print; 0 for all.",
)
@json_option
@_with_text
def statistics(morphology: "Morphology", pieces: Iterator[str], top: int, as_json: bool) -> None:
    """Count letters, syllables, roots, word classes, suffix patterns and bigrams."""
    counted = morphology.statistics(pieces)
    report: dict[str, Any] = {}
    for field in dataclasses.fields(counted):
        value = getattr(counted, field.name)
        report[field.name] = _commonest(value, top) if isinstance(value, Counter) else value
    if as_json:
        terminal.echo_json(report)
        return
    for kind, value in report.items():
        for name, count in value.items() if isinstance(value, dict) else [("all", value)]:
            terminal.echo(kind, name, str(count))


def _commonest(counts: Counter[Any], top: int) -> dict[str, int]:
    commonest = counts.most_common(top or None)
    return {key if isinstance(key, str) else " ".join(key): count for key, count in commonest}
