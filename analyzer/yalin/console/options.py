"""Options and argument types that several commands share."""

import functools
import os
from collections.abc import Callable, Sized
from typing import Any

import click

from yalin.analyzer import Analyzer
from yalin.console import terminal
from yalin.console.paths import file_argument
from yalin.editions import LANGUAGES
from yalin.reading.decoding import check_encoding, decode
from yalin.reading.textfiles import display_name
from yalin.reading.wordlists import read_overrides, read_roots, read_words

Command = Callable[..., Any]


def text_argument(value: str) -> str:
    """A click type for Turkish text, which a locale other than UTF-8 hands over garbled."""
    try:
        typed = os.fsencode(value)
    except UnicodeEncodeError:
        return value
    try:
        return typed.decode("utf-8")
    except UnicodeDecodeError:
        return value if value.isprintable() else "".join(decode([typed], "the command line"))


encoding_option = click.option(
    "--encoding",
    metavar="NAME",
    callback=lambda _context, _option, name: name and check_encoding(name),
    help="The encoding of files that are not plainly UTF-8, UTF-16 or Turkish Windows-1254.",
)
json_option = click.option("--json", "as_json", is_flag=True, help="Print one JSON object a line.")
language_option = click.option(
    "--language",
    type=click.Choice(list(LANGUAGES)),
    help="Turkish, Azerbaijani or Turkmen.  [default: tr]",
)


def depth_option(*depths: str) -> Callable[[Command], Command]:
    """Add --depth, with a choice of `depths`."""
    return click.option(
        "--depth",
        type=click.Choice(depths),
        default="stem",
        show_default=True,
        help="How much to take off: stem drops inflection, root drops derivation too.",
    )


def stemmer_options(command: Command) -> Command:
    """Add the flags for `Stemmer`'s arguments, all but depth.

    The command receives `options`, a dict of those arguments with the files read, and `encoding`.
    """

    @click.option("--lexicon/--no-lexicon", default=True, help="Check stems against the root list.")
    @click.option(
        "--protected",
        metavar="FILE",
        type=file_argument,
        help="Words to leave unstemmed, one a line.",
    )
    @click.option(
        "--overrides", metavar="FILE", type=file_argument, help="Lines of 'word => stem'."
    )
    @click.option("--roots", metavar="FILE", type=file_argument, help="Your own roots, one a line.")
    @click.option("--edition", type=int, help="The edition of the stems.  [default: the newest]")
    @language_option
    @encoding_option
    @functools.wraps(command)
    def with_options(**flags: Any) -> Any:
        options = {name: flags.pop(name) for name in ("lexicon", "edition")}
        # Left out unless it is given, so that a kept index can keep its own.
        if language := flags.pop("language"):
            options["language"] = language
        readers = {"protected": read_words, "overrides": read_overrides, "roots": read_roots}
        for name, read in readers.items():
            if (path := flags.pop(name)) is not None:
                options[name] = _read_list(read, path, flags["encoding"], options)
        return command(options=options, **flags)

    return with_options


def _read_list(
    read: Callable[..., Sized], path: str, encoding: str | None, options: dict[str, Any]
) -> Sized:
    # It says what one word is, in the edition and language that the list is meant for.
    language = options.get("language", "tr")
    entries = read(
        path, encoding, Analyzer("surface", edition=options["edition"], language=language)
    )
    if not entries:
        terminal.warn(f"{display_name(path)}: the list is empty")
    return entries


def layer_options(command: Command) -> Command:
    """As `stemmer_options`, with the stop words too: the arguments of `yalin.layers`."""

    @click.option(
        "--stopwords", metavar="FILE", type=file_argument, help="Your own stop words, one a line."
    )
    @click.option("--no-stopwords", is_flag=True, help="Keep every word.")
    @functools.wraps(command)
    def with_options(stopwords: str | None, no_stopwords: bool, **flags: Any) -> Any:
        if stopwords is not None and no_stopwords:
            raise click.UsageError("--stopwords and --no-stopwords exclude each other")
        options = flags["options"]
        if stopwords is None:
            options["stopwords"] = not no_stopwords
        else:
            options["stopwords"] = _read_list(read_words, stopwords, flags["encoding"], options)
        return command(**flags)

    return stemmer_options(with_options)


def analyzer_options(command: Command) -> Command:
    """As `layer_options`, with depth and folding too: the arguments of `Analyzer`."""

    @depth_option("surface", "stem", "root")
    @click.option("--fold/--no-fold", default=True, help="Fold Turkish letters to ASCII (default).")
    @functools.wraps(command)
    def with_options(depth: str, fold: bool, **flags: Any) -> Any:
        flags["options"].update(depth=depth, fold=fold)
        return command(**flags)

    return layer_options(with_options)
