"""Writes a `yalin.query` plan as a Whoosh query."""

from collections.abc import Mapping

from whoosh import query
from whoosh.fields import Schema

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
    Wildcard,
)
from yalin.whoosh.fields import field_name
from yalin.whoosh.queries import Lifted, PrefixAfter, Without


class Writer:
    """For one or more layered texts of `schema`, each with its boost. A leaf may match in any."""

    def __init__(self, schema: Schema, boosts: Mapping[str, float]) -> None:
        self._schema = schema
        self._boosts = boosts

    def plan(self, plan: Plan) -> query.Query:
        if plan.hits is None:
            return query.NullQuery
        return Lifted(self.node(plan.hits), self.node(Or(plan.lifts)))

    def node(self, node: Node | None) -> query.Query:
        match node:
            case And(children):
                return query.And([self.node(child) for child in children])
            case Or(children):
                return any_of([self.node(child) for child in children])
            case AndNot(kept, removed):
                return Without(self.node(kept), self.node(removed))
            case Not(child):
                return Without(query.Every(), self.node(child))
            case Term() | Prefix() | PhrasePrefix() | Wildcard() | Phrase():
                return any_of([self._leaf(node, *text) for text in self._boosts.items()])
        return query.NullQuery

    def _leaf(self, leaf: Leaf, name: str, boost: float) -> query.Query:
        field = field_name(name, leaf.layer.name)
        match leaf:
            case Term(_, text):
                return query.Term(field, text, boost=boost * leaf.boost)
            case Phrase(_, terms, _, slop) if self._schema[field].supports("positions"):
                return query.Phrase(field, list(terms), slop=slop, boost=boost * leaf.boost)
            case Prefix(_, text):
                return query.Prefix(field, text, boost=boost)
            case PhrasePrefix(_, before, text) if self._schema[field].supports("positions"):
                return PrefixAfter(field, before, text, boost=boost)
            case PhrasePrefix():
                return Writer(self._schema, {name: boost}).node(leaf.anywhere())
            case Wildcard(_, text):
                return query.Wildcard(field, text, boost=boost)
        return query.NullQuery


def any_of(clauses: list[query.Query]) -> query.Query:
    kept = [clause for clause in clauses if clause is not query.NullQuery]
    if len(kept) > 1:
        return query.Or(kept)
    return kept[0] if kept else query.NullQuery
