"""Writes a `yalin.query` plan as a Whoosh query."""

from collections.abc import Mapping
from dataclasses import replace

from whoosh import query
from whoosh.fields import Schema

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
from yalin.whoosh.fields import field_name
from yalin.whoosh.queries import BestOf, Lifted, PrefixAfter, Without


class Writer:
    """For the texts in `boosts`. A leaf may match in any of them, unless it names its own.

    `fields` has each text's field for each layer, if `layered_fields` did not name them.
    """

    def __init__(
        self,
        schema: Schema,
        boosts: Mapping[str, float],
        fields: Mapping[str, Mapping[Layer, str]] | None = None,
    ) -> None:
        self._schema = schema
        self._boosts = boosts
        self._fields = fields

    def plan(self, plan: Plan) -> query.Query:
        if plan.hits is None:
            return query.NullQuery
        return Lifted(self.node(plan.hits), self.node(Or(plan.lifts)))

    def node(self, node: Node | None) -> query.Query:
        match node:
            case And(children):
                return query.And([self.node(child) for child in children])
            case Best(children):
                return BestOf([self.node(child) for child in children])
            case Or(children):
                return any_of([self.node(child) for child in children])
            case AndNot(kept, removed):
                return Without(self.node(kept), self.node(removed))
            case Not(child):
                return Without(query.Every(), self.node(child))
            case Term() | Prefix() | PhrasePrefix() | Wildcard() | Phrase():
                names = self._boosts if node.field is None else [node.field]
                return any_of([self._leaf(node, name) for name in names])
        return query.NullQuery

    def _leaf(self, leaf: Leaf, name: str) -> query.Query:
        field = (
            self._fields[name][leaf.layer] if self._fields else field_name(name, leaf.layer.name)
        )
        if field not in self._schema:
            return query.NullQuery
        boost = self._boosts.get(name, 1.0) * leaf.boost
        has_positions = self._schema[field].supports("positions")
        match leaf:
            case Term(_, text):
                return query.Term(field, text, boost=boost)
            case Prefix(_, text):
                return query.Prefix(field, text, boost=boost)
            case Wildcard(_, text):
                return query.Wildcard(field, text, boost=boost)
            case Phrase(_, terms, _, slop) if has_positions:
                return query.Phrase(field, list(terms), slop=slop, boost=boost)
            case PhrasePrefix(_, before, text) if has_positions:
                return PrefixAfter(field, before, text, boost=boost)
            case PhrasePrefix():
                return self.node(replace(leaf, field=name).anywhere())
            case Phrase(_, terms) if field == name:  # a text with no positions at all
                return query.And([query.Term(field, term, boost=boost) for term in terms])
        return query.NullQuery


def any_of(clauses: list[query.Query]) -> query.Query:
    kept = [clause for clause in clauses if clause is not query.NullQuery]
    if len(kept) > 1:
        return query.Or(kept)
    return kept[0] if kept else query.NullQuery
