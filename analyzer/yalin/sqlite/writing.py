"""Writes a `yalin.query` plan as a string for FTS5's MATCH."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import NamedTuple

from yalin.errors import InputError
from yalin.query import And, AndNot, Leaf, Node, Not, Or, Phrase, PhrasePrefix, Plan, Prefix, Term
from yalin.sqlite.ready_made import WrittenLayer
from yalin.sqlite.syntax import PART, phrase, quoted

_NOTHING = '""'
# FTS5 can only take rows away from others, and each row with a term has a written form.
_EVERY_ROW = phrase([PART]) + "*"
# FTS5's parser has a stack of 100, of which a leaf may need a few.
_DEEPEST = 90
# MATCH has no weights, but bm25 counts a term as often as it is written. That takes longer.
_MOST_REPEATS = 4
# From the loosest to the tightest, as FTS5 binds them.
_OPERATORS = ("OR", "AND", "NOT")


class _Written(NamedTuple):
    text: str
    binding: int = len(_OPERATORS)
    depth: int = 0  # of the parser's stack


def write_plan(
    plan: Plan, columns: Mapping[str, str] | None = None, has_positions: bool = True
) -> str:
    """`columns` has the column of each field. MATCH has nothing that only lifts."""
    if plan.hits is None or not plan.wanted:
        return _NOTHING
    weights = [leaf.weight for leaf in plan.wanted]
    unit = max(min(weights), max(weights) / _MOST_REPEATS)
    written = _Writer(columns or {}, has_positions, unit).node(plan.hits)
    if written.depth > _DEEPEST:
        raise InputError("the query is over the limit: its brackets are too deep for SQLite")
    return written.text


@dataclass
class _Writer:
    columns: Mapping[str, str]
    has_positions: bool
    unit: float  # the weight of a leaf that is written once

    def node(self, node: Node) -> _Written:
        match node:
            case And(children) | Or(children):
                # What comes first costs the parser's stack least.
                deepest_first = sorted(map(self.node, children), key=lambda child: -child.depth)
                return _join("AND" if isinstance(node, And) else "OR", deepest_first)
            case AndNot(kept, removed):
                return _join("NOT", [self.node(kept), self.node(removed)])
            case Not(child):
                return _join("NOT", [_Written(_EVERY_ROW), self.node(child)])
            case PhrasePrefix() if not self.has_positions:
                return self.node(node.anywhere())
            case Phrase(layer, terms) if not self.has_positions:
                each = (Term(layer, term, weight=node.weight, field=node.field) for term in terms)
                return self.node(And(tuple(each)))
            case Term() | Prefix() | PhrasePrefix() | Phrase():
                column = "" if node.field is None else quoted(self.columns[node.field]) + ": "
                written = _Written(column + _leaf(node))
                repeats = min(round(node.weight / self.unit), _MOST_REPEATS)
                return _join("OR", [written] * repeats) if repeats > 1 else written
        raise TypeError(f"FTS5 has nothing for {node!r}")


def _leaf(leaf: Term | Prefix | PhrasePrefix | Phrase) -> str:
    match leaf:
        case Term(_, text):
            return _phrase_in(leaf, [text])
        case Prefix(_, text):
            return _phrase_in(leaf, [text]) + "*"
        case PhrasePrefix(_, before, text):
            return _phrase_in(leaf, [*before, text]) + "*"
        case Phrase(_, terms, _, slop) if slop > 1:
            between = min((len(terms) - 1) * slop - 1, 10**9)
            return f"NEAR({' '.join(phrase([term]) for term in terms)}, {between})"
    return phrase(leaf.terms)


def _phrase_in(leaf: Leaf, terms: Iterable[str]) -> str:
    mark = PART if isinstance(leaf.layer, WrittenLayer) else ""
    return phrase(mark + term for term in terms)


def _join(operator: str, operands: list[_Written]) -> _Written:
    binding = _OPERATORS.index(operator)
    texts, depth = [], 0
    for place, operand in enumerate(operands):
        bracketed = operand.binding <= binding
        texts.append(f"({operand.text})" if bracketed else operand.text)
        depth = max(depth, operand.depth + bracketed + (2 if place else 0))
    return _Written(f" {operator} ".join(texts), binding, depth)
