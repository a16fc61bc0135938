"""Writes a `yalin.query` plan in the engines' query language.

What a person typed goes to the cluster as text, so it gets the terms of whatever analyzer the
index has, with that index's edition and synonyms. The rest goes as terms that were made here.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from functools import cache
from itertools import pairwise
from typing import Any

from yalin.elasticsearch.fields import field_path
from yalin.elasticsearch.titles import head_path
from yalin.layering import Layer
from yalin.query import (
    And,
    AndNot,
    Best,
    Leaf,
    Node,
    Not,
    Or,
    Phrase,
    PhrasePrefix,
    Plan,
    Prefix,
    Term,
    Wildcard,
)
from yalin.query.tree import join
from yalin.titles import HEAD

Query = dict[str, Any]

# The engines allow 1,024 or more. The rest is left for the filters around our query.
MOST_CLAUSES = 1_000
# How many readings each word keeps, in turn, until the query is within that limit.
_READINGS = (MOST_CLAUSES, 8, 4, 2, 1)
# How many words of a shard the last part of "zeytiny" may stand for. The engines' default is 50.
_MOST_ENDINGS = 10_000


class Queries:
    """For the plan of `text`. `main` is the layer in the fields; each other one is a sub-field.

    The rules of an `exported` index stem only the words that they know, so there a typed word goes
    both as text and as terms.
    """

    def __init__(self, text: str, fields: Mapping[str, float], main: Layer, exported: bool) -> None:
        self._text = text
        self._fields = fields
        self._main = main
        self._exported = exported
        self._tokens = cache(lambda layer: layer.analyzer.query_tokens(text))

    def planned(self, plan: Plan) -> Query:
        """A plan with too many clauses loses its weakest lifts, then its least likely readings."""
        if plan.hits is None:
            return any_of([])
        for readings in _READINGS:
            hits = self._with_typed_words(_with_readings(plan.hits, readings))
            if (room := MOST_CLAUSES - self._size(hits)) >= 0:
                break
        strongest = sorted(plan.lifts, key=lambda leaf: -leaf.boost)
        kept = {leaf for leaf in strongest if (room := room - self._size(leaf)) >= 0}
        lifts = self._siblings([leaf for leaf in plan.lifts if leaf in kept], "or")
        return {"bool": {"must": self._node(hits), "should": lifts}} if lifts else self._node(hits)

    def _with_typed_words(self, hits: Node) -> Node:
        """Alternatives part the typed words, which the engine's synonyms must see together."""
        typed = _with_readings(hits, 1)
        words = typed.children if isinstance(typed, And | Or) else ()
        are_words = words and all(isinstance(word, Term | Phrase) for word in words)
        return Best((typed, hits)) if are_words and typed != hits and not self._exported else hits

    def _node(self, node: Node) -> Query:
        match node:
            case Best(children):
                return best_of(map(self._node, children))
            case Or(children):
                return any_of(self._siblings(children, "or"))
            case And(children):
                return all_of(self._siblings(children, "and"))
            case AndNot(kept, removed):
                return {"bool": {"must": self._node(kept), "must_not": self._node(removed)}}
            case Not(child):
                return {"bool": {"must_not": self._node(child)}}
            case Term() | Phrase() if typed := self._typed(node):
                kind = "match" if isinstance(node, Term) else "match_phrase"
                as_text = self._in_fields(node, kind, query=typed)
                return best_of([as_text, self._terms(node)]) if self._exported else as_text
        return self._terms(node)

    def _siblings(self, nodes: Iterable[Node], operator: str) -> list[Query]:
        """Typed words share one `match`, in which a synonym of several words can be found."""
        words: dict[Term, list[str]] = {}
        others = []
        for node in nodes:
            if isinstance(node, Term) and self._can_share(node) and (typed := self._typed(node)):
                words.setdefault(replace(node, text=""), []).append(typed)
            else:
                others.append(self._node(node))
        # A word that the index's analyzer drops must not fail the words beside it.
        vanishing = {"zero_terms_query": "all"} if others and operator == "and" else {}
        shared = [
            self._words(place, " ".join(typed), operator, **vanishing)
            for place, typed in words.items()
        ]
        return [*shared, *others]

    def _can_share(self, term: Term) -> bool:
        return not (self._exported or term.layer.analyzer.options["pairs"])

    def _words(self, place: Term, text: str, operator: str, **options: str) -> Query:
        paths = [path for path, _ in self._places(place)]
        if operator == "or" or len(paths) == 1:
            return self._in_fields(place, "match", query=text, operator=operator, **options)
        # Each word may be in another field.
        across = {"query": text, "fields": paths, "type": "cross_fields", "operator": "and"}
        scores = self._in_fields(place, "match", query=text)
        return {"bool": {"filter": {"multi_match": {**across, **options}}, "should": scores}}

    def _typed(self, leaf: Term | Phrase) -> str | None:
        """The piece of the text that gives the leaf's terms, unless rewriting added the leaf."""
        if isinstance(leaf, Term):
            wanted = [(leaf.text, 0)]
        elif leaf.slop == 1:
            wanted = list(zip(leaf.terms, leaf.positions, strict=True))
        else:
            return None  # the slop of match_phrase would let words change places
        tokens = self._tokens(leaf.layer)
        for at, first in enumerate(tokens):
            run = tokens[at : at + len(wanted)]
            if [(token.term, token.position - first.position) for token in run] == wanted:
                return self._text[first.start : run[-1].end]
        return None

    def _terms(self, leaf: Node) -> Query:
        match leaf:
            case Term(_, text):
                return self._in_fields(leaf, "term", value=text)
            case Prefix(_, text):
                return self._in_fields(leaf, "prefix", value=text)
            case Wildcard(_, text):
                return self._in_fields(leaf, "wildcard", value=text)
            case PhrasePrefix():
                return any_of(_phrase_prefix(leaf, *place) for place in self._places(leaf))
            case Phrase():
                return any_of(_span(leaf, *place) for place in self._places(leaf))
        raise TypeError(f"{leaf!r} is not part of a plan")

    def _in_fields(self, leaf: Leaf, kind: str, **arguments: str) -> Query:
        places = self._places(leaf)
        return any_of({kind: {path: {**arguments, "boost": boost}}} for path, boost in places)

    def _places(self, leaf: Leaf) -> Iterator[tuple[str, float]]:
        for field, weight in self._fields.items():
            if leaf.field == field and leaf.layer.name == HEAD:
                yield head_path(field), weight * leaf.boost
            elif leaf.field in (None, field):
                yield field_path(field, leaf.layer, self._main), weight * leaf.boost

    def _size(self, node: Node, is_required: bool = False) -> int:
        """The most clauses that an engine may count."""
        match node:
            case And(children) | Or(children):
                return sum(self._size(child, isinstance(node, And)) for child in children)
            case AndNot(kept, removed):
                return self._size(kept) + self._size(removed)
            case Not(child):
                return self._size(child)
        terms = len(node.terms) if isinstance(node, Phrase) else 1
        if isinstance(node, PhrasePrefix):
            terms = 2 * len(node.before) + 3
        fields = 1 if node.field else len(self._fields)
        is_written_twice = self._exported or (is_required and fields > 1)
        return terms * fields * (2 if is_written_twice else 1)


def any_of(clauses: Iterable[Query]) -> Query:
    return _group("bool", "should", clauses)


def all_of(clauses: Iterable[Query]) -> Query:
    return _group("bool", "must", clauses)


def best_of(clauses: Iterable[Query]) -> Query:
    """As `any_of`, but only the best clause scores."""
    return _group("dis_max", "queries", clauses)


def _group(kind: str, key: str, clauses: Iterable[Query]) -> Query:
    members = list(clauses)
    if not members:  # an empty bool would match every document
        return {"match_none": {}}
    return members[0] if len(members) == 1 else {kind: {key: members}}


def _with_readings(node: Node, count: int) -> Node:
    """`node`, with at most `count` children in each `Best`. What was typed is the first."""
    match node:
        case And(children) | Or(children):
            kept = children[:count] if isinstance(node, Best) else children
            return join(type(node), (_with_readings(child, count) for child in kept)) or node
        case AndNot(wanted, removed):
            return AndNot(_with_readings(wanted, count), removed)
    return node


def _span(phrase: Phrase, path: str, boost: float) -> Query:
    clauses: list[Query] = [{"span_term": {path: phrase.terms[0]}}]
    for term, (before, at) in zip(phrase.terms[1:], pairwise(phrase.positions), strict=True):
        if stop_words := at - before - 1:
            clauses.append({"span_gap": {path: stop_words}})
        clauses.append({"span_term": {path: term}})
    slop = (phrase.slop - 1) * (len(phrase.terms) - 1)
    return {"span_near": {"clauses": clauses, "slop": slop, "in_order": True, "boost": boost}}


def _phrase_prefix(leaf: PhrasePrefix, path: str, boost: float) -> Query:
    terms = " ".join([*leaf.before, leaf.text])
    phrase = {"query": terms, "analyzer": "whitespace", "max_expansions": _MOST_ENDINGS}
    # A highlighter fails on this phrase in a long text, and passes over what a query excludes. So
    # the parts find the hits, and those that lack the phrase are excluded.
    parts = [*({"term": {path: term}} for term in leaf.before), {"prefix": {path: leaf.text}}]
    lacking = {"bool": {"must_not": {"match_phrase_prefix": {path: phrase}}}}
    in_order = {"bool": {"must": parts, "must_not": lacking}}
    return {"constant_score": {"filter": in_order, "boost": boost}}
