"""A person's query as a string for MATCH, and what it matches in a text."""

from __future__ import annotations

from typing import NamedTuple

from yalin.analyzer import Analyzer
from yalin.errors import InputError
from yalin.layering import Layer
from yalin.query import And, AndNot, Node, Not, Or, Phrase, PhrasePrefix, Prefix, Term, plan_query
from yalin.query.highlighting import mark_matches
from yalin.sqlite.ready_made import WrittenLayer, table_layers
from yalin.sqlite.syntax import PART, phrase

_NOTHING = '""'
# FTS5 can only take rows away from others, and each row with a term has a written form.
_EVERY_ROW = phrase([PART]) + "*"
# FTS5's parser has a stack of 100, of which a leaf may need a few.
_DEEPEST = 92
# From the loosest to the tightest, as FTS5 binds them.
_OPERATORS = ("OR", "AND", "NOT")


class _Written(NamedTuple):
    text: str
    binding: int = len(_OPERATORS)
    depth: int = 0  # of the parser's stack


def match(
    query: str,
    analyzer: Analyzer | None = None,
    *,
    require_all: bool = True,
    as_you_type: bool = False,
) -> str:
    """The string to bind to `MATCH ?` for a person's `query`. No text is a syntax error.

    A query with nothing to find matches nothing. One over the limits raises `InputError`.

    Args:
        analyzer: One with the table's options. None is `tokenize='yalin'`: Turkish edition 2.
        require_all: False makes any one word enough.
        as_you_type: Require all words, and take the last for unfinished unless a space ends it.
    """
    layers = table_layers(analyzer)
    plan = plan_query(
        query, layers, require_all=require_all, as_you_type=as_you_type, wildcards=False
    )
    if plan.hits is None or not plan.wanted:
        return _NOTHING
    written = _write(plan.hits)
    if written.depth > _DEEPEST:
        raise InputError("the query is over the limit: its brackets are too deep for SQLite")
    return written.text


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
    """`text` with marks around the words that `match` looks for, with no help from SQLite.

    The text is escaped for HTML, unless `escape` is False. The marks never are.
    """
    plan = plan_query(query, table_layers(analyzer), as_you_type=as_you_type, wildcards=False)
    return mark_matches(plan.wanted, text, before, after, escape)


def _write(node: Node) -> _Written:
    match node:
        case And(children) | Or(children):
            # What comes first costs the parser's stack least.
            deepest_first = sorted(map(_write, children), key=lambda child: -child.depth)
            return _join("AND" if isinstance(node, And) else "OR", deepest_first)
        case AndNot(kept, removed):
            return _join("NOT", [_write(kept), _write(removed)])
        case Not(child):
            return _join("NOT", [_Written(_EVERY_ROW), _write(child)])
        case Term(layer, text):
            return _Written(_phrase_in(layer, [text]))
        case Prefix(layer, text):
            return _Written(_phrase_in(layer, [text]) + "*")
        case PhrasePrefix(layer, before, text):
            return _Written(_phrase_in(layer, [*before, text]) + "*")
        case Phrase(_, terms, _, 1):
            return _Written(phrase(terms))
        case Phrase(_, terms, _, slop):
            between = min((len(terms) - 1) * slop - 1, 10**9)
            return _Written(f"NEAR({' '.join(phrase([term]) for term in terms)}, {between})")
    raise TypeError(f"FTS5 has nothing for {node!r}")


def _phrase_in(layer: Layer, terms: list[str]) -> str:
    mark = PART if isinstance(layer, WrittenLayer) else ""
    return phrase(mark + term for term in terms)


def _join(operator: str, operands: list[_Written]) -> _Written:
    binding = _OPERATORS.index(operator)
    texts, depth = [], 0
    for place, operand in enumerate(operands):
        bracketed = operand.binding <= binding
        texts.append(f"({operand.text})" if bracketed else operand.text)
        depth = max(depth, operand.depth + bracketed + (2 if place else 0))
    return _Written(f" {operator} ".join(texts), binding, depth)
