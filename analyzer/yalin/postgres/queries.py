"""Writes a plan as a tsquery."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from itertools import pairwise, product
from typing import Any

from yalin.analyzer import Analyzer
from yalin.layering import Layer
from yalin.postgres.lexemes import (
    LAST_POSITION,
    MOST_POSITIONS,
    WRITTEN_MARK,
    checked_analyzer,
    checked_weight,
    is_like_yalin_3,
    quoted,
)
from yalin.postgres.runs import runs_of_word
from yalin.query import (
    And,
    AndNot,
    Leaf,
    Node,
    Not,
    Or,
    Phrase,
    PhrasePrefix,
    Plan,
    Prefix,
    Term,
    plan_query,
)

# A phrase with gaps has to be written out in all its ways.
_MOST_WAYS = 200
_ANY_PLACE = "!" + quoted("")


def tsquery(
    query: str,
    analyzer: Analyzer | None = None,
    *,
    require_all: bool = True,
    as_you_type: bool = False,
    fields: Mapping[str, str] | None = None,
    **options: Any,
) -> str:
    """A person's query, to pass as a parameter and cast: `%s::tsquery`.

    A query with nothing to find gives an empty string, which matches nothing.

    Args:
        fields: The weight that each field has in the vector, for `field:word`.
        options: More arguments of `plan_query`, such as `synonyms` and `vocabulary`.
    """
    options.update(require_all=require_all, as_you_type=as_you_type, fields=fields)
    return write_query(plan_for(query, checked_analyzer(analyzer), **options).hits, fields)


def plan_for(
    query: str,
    analyzer: Analyzer | list[Layer],
    fields: Iterable[str] | None = None,
    **options: Any,
) -> Plan:
    return plan_query(query, analyzer, wildcards=False, fields=list(fields or ()), **options)


def write_query(hits: Node | None, fields: Mapping[str, str] | None = None) -> str:
    weights = {field: checked_weight(weight) for field, weight in (fields or {}).items()}
    return "" if hits is None else _Writer(weights).write(hits)


@dataclass(frozen=True)
class _Writer:
    weights: Mapping[str, str]
    is_excluding: bool = False

    def write(self, node: Node) -> str:
        match node:
            case And(children):
                return _all(map(self.write, children))
            case Or(children):
                return _any(map(self.write, children))
            case AndNot(kept, removed):
                return _all([self.write(kept), self.write(Not(removed))])
            case Not(child):
                return "!" + replace(self, is_excluding=not self.is_excluding).write(child)
            case Term(_, text):
                return self._lexeme(text, node)
            case Prefix(_, text):
                return self._start(text, node)
            case PhrasePrefix(_, before, text):
                finished = (self._lexeme(term, node) for term in before)
                return "(" + " <-> ".join([*finished, self._start(text, node)]) + ")"
            case Phrase():
                return self._word(node) if node.is_word else self._phrase(node)
        raise TypeError(f"PostgreSQL has no {type(node).__name__}")

    def _lexeme(self, text: str, leaf: Leaf, flags: str = "") -> str:
        flags += self.weights[leaf.field] if leaf.field else ""
        return f"{quoted(text)}:{flags}" if flags else quoted(text)

    def _start(self, text: str, leaf: Leaf) -> str:
        """Among the terms, and among the written words if the vector has them."""
        return _any(self._lexeme(mark + text, leaf, "*") for mark in ("", WRITTEN_MARK))

    def _phrase(self, phrase: Phrase) -> str:
        first, *others = (self._lexeme(term, phrase) for term in phrase.terms)
        if phrase.slop ** len(others) > _MOST_WAYS:
            return _all([first, *others])
        steps = [after - before for before, after in pairwise(phrase.positions)]
        return _any(
            first + "".join(f" <{step}> {term}" for step, term in zip(way, others, strict=True))
            for way in product(*(range(step, step + phrase.slop) for step in steps))
        )

    def _word(self, word: Phrase) -> str:
        """Its parts side by side, even where the vector has forgotten their positions."""
        has_stop_word = word.positions[-1] >= len(word.terms)
        if is_like_yalin_3(word.layer.analyzer) and not has_stop_word:
            runs = (self._lexeme(run, word) for run in runs_of_word(word.terms))
            return _any([self._phrase(word), _all(runs)])
        if self.is_excluding:  # a doubt must not exclude a document
            return self._phrase(word)
        terms = list(dict.fromkeys(word.terms))
        in_doubt = [_all(map(_is_late, terms)), _has_no_positions(terms[0])]
        parts = (self._lexeme(term, word) for term in terms)
        return _all([*parts, _any([self._phrase(word), *in_doubt])])


def _is_late(term: str) -> str:
    """Matches if `term` stands at position 255 or later.

    Positions are lost after a lexeme's 255th and past 16,383, so a word that has lost one has left
    each of its parts that late. A tsquery cannot name a position. But a phrase's end wraps round
    at 16,384, so the inner phrase ends where the outer one expects it only for an early position.
    """
    return (
        f"{quoted(term)} <0> !({quoted(term)} <{LAST_POSITION + 1 - MOST_POSITIONS}> {_ANY_PLACE})"
    )


def _has_no_positions(term: str) -> str:
    """No phrase matches in a vector that has been through strip()."""
    return f"!({quoted(term)} <0> {_ANY_PLACE})"


def _all(operands: Iterable[str]) -> str:
    return "(" + " & ".join(operands) + ")"


def _any(operands: Iterable[str]) -> str:
    return "(" + " | ".join(operands) + ")"
