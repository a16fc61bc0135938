"""`yalin explain`."""

from typing import Any

import click

from yalin.analyzer import Analyzer
from yalin.console import terminal
from yalin.console.options import depth_option, json_option, stemmer_options, text_argument
from yalin.explain import Explanation, PartTerms, explain_terms
from yalin.explain import explain as explain_word

_SOURCES = {
    "letters": "as it is spelt",
    "alternative": "a likely second reading",
    "guess": "a second guess",
}


@click.command()
@click.argument("words", metavar="WORD...", nargs=-1, required=True, type=text_argument)
@depth_option("stem", "root")
@json_option
@stemmer_options
def explain(
    words: tuple[str, ...], depth: str, as_json: bool, options: dict[str, Any], encoding: str | None
) -> None:
    """Show the suffixes taken off WORD, the readings that lost, and any second term.

    The lowest cost wins. A reading's source is the lexicon, a compound, a guess, "user" for your
    roots, or "fixed" for your protected and overridden words.
    """
    analyzer = Analyzer(depth, fold=False, stopwords=False, **options)
    for word in " ".join(words).split():
        explanation = explain_word(word, depth=depth, **options)
        tokens = analyzer.tokens(word)
        terms = [token.term for token in tokens]
        parts = [
            explain_word(word[token.start : token.end], depth=depth, **options)
            for token in (tokens if len(tokens) > 1 else [])
        ]
        sides = explain_terms(word, depth=depth, **options)
        if as_json:
            terminal.echo_json(
                {
                    **_record(explanation),
                    "terms": terms,
                    "parts": [*map(_record, parts)],
                    "search": [each._asdict() for each in sides],
                }
            )
            continue
        _print(explanation)
        if terms != [explanation.stem]:
            terminal.echo(f"An analyzer gives it the terms: {' '.join(terms) or '(none)'}")
        for each in sides:
            _print_second_term(each)
        for part in parts:
            _print(part)


def _print_second_term(terms: PartTerms) -> None:
    if terms.second:
        terminal.echo(
            f"In a document, {terms.part} has the terms {terms.term} and {terms.second} "
            f"({_SOURCES[terms.source]}). A query asks for {terms.query}."
        )


def _record(explanation: Explanation) -> dict[str, Any]:
    readings = [reading._asdict() for reading in explanation.readings]
    return {"word": explanation.word, "stem": explanation.stem, "readings": readings}


def _print(explanation: Explanation) -> None:
    terminal.echo(f"{explanation.word} → {explanation.stem}")
    if not explanation.readings:
        terminal.echo("It has no reading as a Turkish word.")
        return
    rows = (
        [
            "lost" if rank else "won",
            reading.stem,
            reading.root,
            str(reading.cost),
            reading.source,
            " + ".join([reading.base, *(f"{text} ({tag})" for text, tag in reading.suffixes)]),
        ]
        for rank, reading in enumerate(explanation.readings)
    )
    terminal.echo_table(["", "stem", "root", "cost", "source", "reading"], rows)
