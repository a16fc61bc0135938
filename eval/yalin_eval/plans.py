"""What an engine is to look up for a query, with yalin's analyzers and with their peers."""

from __future__ import annotations

from collections import Counter

from yalin import Analyzer, Layer
from yalin.layering import split_layers
from yalin.query import And, Or, Plan, Term
from yalin.query.plain_words import plan_words
from yalin.query.tree import join
from yalin_eval.contender import Contender, rewriting_of


class Plans:
    """A contender's queries, for a host's writer. They are plain words, of which any is enough.

    Attributes:
        layers: One for each field, in order. A peer's has only a name and a weight of its own.
        is_yalin: Whether every field's terms come from yalin.
    """

    def __init__(self, contender: Contender) -> None:
        self._fields = contender.fields
        self._rewriting = rewriting_of(contender)
        self.is_yalin = all(field.analyzer for field in self._fields)
        self.layers = tuple(
            Layer(field.name, field.analyzer, field.weight)
            if field.analyzer
            else Layer(f"field{number}", Analyzer("surface"), field.weight)
            for number, field in enumerate(self._fields)
        )
        self._making, self._lifting = split_layers(self.layers)

    def plan(self, text: str, require_all: bool = False) -> Plan:
        """For yalin, the plan that its hosts run. A peer has nothing but its terms."""
        if self.is_yalin:
            return plan_words(text, self.layers, require_all=require_all, **self._rewriting)
        plan = self.summed(text)
        if not require_all:
            return plan
        by_layer = ([t for t in plan.wanted if t.layer == layer] for layer in self._making)
        return Plan(join(Or, (join(And, terms) for terms in by_layer)), plan.lifts, plan.wanted)

    def summed(self, text: str) -> Plan:
        """Each term of each field by itself: no compound is a unit, and nothing is rewritten."""
        terms = [
            Term(layer, term, weight=repeats)
            for layer, field in zip(self.layers, self._fields, strict=True)
            for term, repeats in Counter(field.query_terms(text)).items()
        ]
        wanted = tuple(term for term in terms if term.layer in self._making)
        lifts = tuple(term for term in terms if term.layer in self._lifting)
        return Plan(join(Or, wanted), lifts, wanted)
