"""Texts to the vectors that the extension would make of them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from yalin.analyzer import Analyzer
from yalin.postgres import runs
from yalin.postgres.lexemes import (
    LAST_POSITION,
    MOST_POSITIONS,
    WRITTEN_MARK,
    checked_analyzer,
    checked_weight,
    fits,
    is_like_yalin_3,
    quoted,
)
from yalin.postgres.markup import masked

# A lexeme after its position from 0.
_Placed = tuple[int, str]


def tsvector(
    text: str, analyzer: Analyzer | None = None, *, weight: str = "D", as_you_type: bool = False
) -> str:
    """The vector of `text`, to pass as a parameter and cast: `%s::tsvector`.

    Args:
        weight: A (the highest) to D. Join the vectors of several fields with `||`.
        as_you_type: Also hold the words as they are written, so that any start finds them.
    """
    return vector_of_fields([(text, weight)], analyzer, as_you_type=as_you_type)


def vector_of_fields(
    fields: Iterable[tuple[str, str]], analyzer: Analyzer | None, *, as_you_type: bool = False
) -> str:
    """One vector of several texts, each with its weight. No two texts' words are neighbours."""
    analyzer = checked_analyzer(analyzer)
    vector, offset = _Vector(), 0
    for text, weight in fields:
        lexemes = sorted(_lexemes(text, analyzer, as_you_type))
        vector.add(lexemes, weight, offset)
        offset += lexemes[-1][0] + 2 if lexemes else 0
    return str(vector)


def write_vector(terms: Iterable[_Placed], weight: str = "D") -> str:
    """A vector of ready-made terms, each after its position from 0."""
    vector = _Vector()
    vector.add(terms, weight)
    return str(vector)


def _lexemes(text: str, analyzer: Analyzer, as_you_type: bool) -> Iterator[_Placed]:
    has_runs = is_like_yalin_3(analyzer)
    text = masked(text) if has_runs else text
    tokens = analyzer.index_tokens(text)
    yield from ((token.position, token.term) for token in tokens)
    written = _written_forms(text, analyzer) if as_you_type else {}
    yield from ((position, WRITTEN_MARK + form) for position, form in written.items())
    for run in runs.find_runs(text, tokens, analyzer) if has_runs else ():
        yield from ((run[0].position, lexeme) for lexeme in runs.run_lexemes(run))
        if all(part.position in written for part in run):
            forms = (written[part.position] for part in run)
            yield run[0].position, WRITTEN_MARK + runs.written_run(forms)


def _written_forms(text: str, analyzer: Analyzer) -> dict[int, str]:
    """By position. A word whose override has several parts takes the first of their positions."""
    by_start = {token.start: token.term for token in runs.written_analyzer(analyzer).tokens(text)}
    starts = enumerate(start for start, _ in analyzer.spans(text))
    return {position: by_start.pop(start) for position, start in starts if start in by_start}


class _Vector:
    def __init__(self) -> None:
        self._marks: dict[str, dict[int, str]] = {}

    def add(self, lexemes: Iterable[_Placed], weight: str, offset: int = 0) -> None:
        mark = "" if checked_weight(weight) == "D" else weight
        for position, lexeme in lexemes:
            marks = self._marks.setdefault(lexeme, {})
            if len(marks) < MOST_POSITIONS:
                marks.setdefault(min(offset + position + 1, LAST_POSITION), mark)

    def __str__(self) -> str:
        return " ".join(
            quoted(lexeme) + ":" + ",".join(f"{position}{mark}" for position, mark in marks.items())
            for lexeme, marks in self._marks.items()
            if fits(lexeme)
        )
