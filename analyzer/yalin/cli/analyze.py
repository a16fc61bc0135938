"""`yalin analyze`."""

from collections.abc import Iterable, Iterator
from itertools import chain, pairwise
from typing import Any

import click

import yalin
from yalin.console import terminal
from yalin.console.options import analyzer_options, json_option, text_argument
from yalin.reading.files import stream_text

_COLUMNS = ("term", "word", "position", "start", "end")


@click.command()
@click.argument("text", nargs=-1, type=text_argument)
@json_option
@analyzer_options
def analyze(
    text: tuple[str, ...], as_json: bool, options: dict[str, Any], encoding: str | None
) -> None:
    """Show the terms that TEXT, or standard input, is indexed under."""
    analyzer = yalin.Analyzer(**options)
    from_input = text in ((), ("-",))
    pieces = stream_text("-", encoding, terminal.warn) if from_input else [" ".join(text)]
    rows = _rows(pieces, analyzer)
    if as_json:
        for row in rows:
            terminal.echo_json(dict(zip(_COLUMNS, row, strict=True)))
    elif first := next(rows, None):
        terminal.echo_table(_COLUMNS, (list(map(str, row)) for row in chain([first], rows)))
    else:
        terminal.warn("the text holds nothing but stop words and punctuation")


def _rows(pieces: Iterable[str], analyzer: yalin.Analyzer) -> Iterator[tuple[str | int, ...]]:
    """The tokens of the whole text, of which only a piece is held at a time."""
    positions = offset = 0
    text = ""
    for piece, following in pairwise(chain(pieces, [None])):
        text += piece or ""
        cut = len(text) if following is None else _before_last_word(text, analyzer)
        done, text = text[:cut], text[cut:]
        for token in analyzer.tokens(done):
            word = done[token.start : token.end]
            position = positions + token.position
            yield token.term, word, position, offset + token.start, offset + token.end
        positions += len(analyzer.spans(done))
        offset += cut


def _before_last_word(text: str, analyzer: yalin.Analyzer) -> int:
    """That word may go on in the next piece, as after a hyphen at the end of a line."""
    words = analyzer.words(text)
    if not words:
        return len(text)
    return words[-2][1] if len(words) > 1 else 0
