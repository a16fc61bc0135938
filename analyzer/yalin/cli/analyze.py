"""`yalin analyze`."""

from typing import Any

import click

import yalin
from yalin.console import terminal
from yalin.console.options import analyzer_options, json_option, text_argument
from yalin.reading.documents import stream_text


@click.command()
@click.argument("text", nargs=-1, type=text_argument)
@json_option
@analyzer_options
def analyze(
    text: tuple[str, ...], as_json: bool, options: dict[str, Any], encoding: str | None
) -> None:
    """Show the terms that TEXT, or standard input, is indexed under."""
    analyzer = yalin.Analyzer(**options)
    if text in ((), ("-",)):
        source = "".join(stream_text("-", encoding, terminal.warn))
    else:
        source = " ".join(text)
    rows = [
        {
            "term": token.term,
            "word": source[token.start : token.end],
            "position": token.position,
            "start": token.start,
            "end": token.end,
        }
        for token in analyzer.tokens(source)
    ]
    if as_json:
        for row in rows:
            terminal.echo_json(row)
    elif rows:
        terminal.echo_table(list(rows[0]), ([str(cell) for cell in row.values()] for row in rows))
    else:
        terminal.warn("the text holds nothing but stop words and punctuation")
