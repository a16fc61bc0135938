"""Full-text search in a PostgreSQL that has no extension: vectors and queries as parameters."""

from __future__ import annotations

from collections.abc import Iterable
from functools import cache
from itertools import pairwise, product

from yalin.analyzer import Analyzer
from yalin.errors import OptionError
from yalin.query import And, AndNot, Node, Not, Or, Phrase, PhrasePrefix, Prefix, Term, plan_query
from yalin.query.highlighting import mark_matches

__all__ = ["highlight", "tsquery", "tsvector"]

# PostgreSQL's limits, as its to_tsvector applies them.
_LONGEST_LEXEME = 2046
_LAST_POSITION = 16_383
_MOST_POSITIONS = 255
# A phrase with gaps has to be written out in all its ways.
_MOST_WAYS = 200
_WEIGHTS = ("A", "B", "C", "D")


@cache
def _default_analyzer() -> Analyzer:
    """Stored vectors rely on this edition, so it never changes."""
    return Analyzer(edition=2)


def _checked(analyzer: Analyzer | None) -> Analyzer:
    if analyzer is not None and not isinstance(analyzer, Analyzer):
        raise OptionError(f"analyzer must be an Analyzer, not {analyzer!r:.60}")
    return analyzer or _default_analyzer()


def tsvector(text: str, analyzer: Analyzer | None = None, *, weight: str = "D") -> str:
    """The vector of `text`, to pass as a parameter and cast: `%s::tsvector`.

    `weight` is A (the highest) to D. Join the vectors of several fields with `||`.
    """
    tokens = _checked(analyzer).tokens(text)
    return write_vector(((token.position, token.term) for token in tokens), weight)


def write_vector(terms: Iterable[tuple[int, str]], weight: str = "D") -> str:
    """A vector of ready-made terms, each after its position from 0."""
    if weight not in _WEIGHTS:
        raise OptionError(f"weight must be one of {', '.join(_WEIGHTS)}, not {weight!r}")
    positions: dict[str, dict[int, None]] = {}
    for position, term in terms:
        positions.setdefault(term, {})[min(position + 1, _LAST_POSITION)] = None
    mark = "" if weight == "D" else weight
    return " ".join(
        quoted(term) + ":" + ",".join(f"{each}{mark}" for each in list(own)[:_MOST_POSITIONS])
        for term, own in positions.items()
        if _fits(term)
    )


def tsquery(
    query: str,
    analyzer: Analyzer | None = None,
    *,
    require_all: bool = True,
    as_you_type: bool = False,
) -> str:
    """A person's query, to pass as a parameter and cast: `%s::tsquery`.

    It also fits the vectors of the extension. A query with nothing to find gives an empty string,
    which matches nothing.
    """
    plan = plan_query(
        query, _checked(analyzer), require_all=require_all, as_you_type=as_you_type, wildcards=False
    )
    return "" if plan.hits is None else _write(plan.hits)


def highlight(
    text: str,
    query: str,
    analyzer: Analyzer | None = None,
    *,
    before: str = "<b>",
    after: str = "</b>",
    escape: bool = True,
    as_you_type: bool = False,
) -> str:
    """`text` with marks around the words that `tsquery` looks for, with no help from PostgreSQL.

    The text is escaped for HTML, unless `escape` is False. The marks never are.
    """
    plan = plan_query(query, _checked(analyzer), as_you_type=as_you_type, wildcards=False)
    return mark_matches(plan.wanted, text, before, after, escape)


def _fits(term: str) -> bool:
    return 0 < len(term.encode()) <= _LONGEST_LEXEME


def quoted(term: str) -> str:
    """One that is too long to be indexed becomes a lexeme that no vector has."""
    lexeme = term if _fits(term) else " "
    return "'" + lexeme.replace("\\", "\\\\").replace("'", "''") + "'"


def _write(node: Node) -> str:
    match node:
        case And(children):
            return "(" + " & ".join(map(_write, children)) + ")"
        case Or(children):
            return "(" + " | ".join(map(_write, children)) + ")"
        case AndNot(kept, removed):
            return f"({_write(kept)} & !{_write(removed)})"
        case Not(child):
            return f"!{_write(child)}"
        case Term(_, text):
            return quoted(text)
        case Prefix(_, text):
            return quoted(text) + ":*"
        case PhrasePrefix(_, before, text):
            return "(" + " <-> ".join(map(quoted, [*before, text])) + ":*)"
        case Phrase():
            return _write_phrase(node)
    raise TypeError(f"PostgreSQL has no {type(node).__name__}")


def _write_phrase(phrase: Phrase) -> str:
    first, *others = map(quoted, phrase.terms)
    if phrase.slop ** len(others) > _MOST_WAYS:
        return "(" + " & ".join([first, *others]) + ")"
    steps = [after - before for before, after in pairwise(phrase.positions)]
    ways = (
        first + "".join(f" <{distance}> {term}" for distance, term in zip(way, others, strict=True))
        for way in product(*(range(step, step + phrase.slop) for step in steps))
    )
    return "(" + " | ".join(ways) + ")"
