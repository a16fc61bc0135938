"""Plans a query over the parts of files: which of their fields each word is looked for in."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace

from yalin.layering import Layer
from yalin.query.planning import Plan, Planner
from yalin.query.tree import And, AndNot, Leaf, Node, Not, Or, Phrase, join, wanted_leaves
from yalin.search.entries import PAGE_BREAK, Fields

_NEXT_TO_NOTHING = 1e-9  # Whoosh drops a match that scores 0


class PartPlanner(Planner):
    """A word may stand in a part's text or in its file's name, with these exceptions.

    An excluded word is looked for in the text alone, so that it drops parts and never a file.
    A name alone makes one hit of a file, and not one of each of its rows.
    """

    def __init__(
        self, layers: Sequence[Layer], fields: Fields, stopwords_lift: bool = True
    ) -> None:
        super().__init__(layers)
        self._plain = Planner(layers, stopwords_lift=stopwords_lift)
        self._fields = fields

    def resolve(self, node: Node, is_required: bool = True) -> Node | None:
        terms = self._plain.resolve(node, is_required)
        return terms and self._in_fields(terms, excluded=False)

    def plan(self, typed: Node) -> Plan:
        plan = self._plain.plan(typed)
        if plan.hits is None:
            return plan
        hits = self._in_fields(plan.hits, excluded=False)
        if not isinstance(hits, Not):
            hits = And((hits, self._own_matches(hits)))
        return Plan(hits, self._all_placed(plan.lifts), self._all_placed(plan.wanted))

    def _in_fields(self, node: Node, excluded: bool) -> Node:
        match node:
            case And(children) | Or(children):
                return type(node)(tuple(self._in_fields(child, excluded) for child in children))
            case Not(child):
                return Not(self._in_fields(child, not excluded))
            case AndNot(kept, removed):
                return AndNot(
                    self._in_fields(kept, excluded), self._in_fields(removed, not excluded)
                )
        assert isinstance(node, Leaf)
        return Or(tuple(self._placed(node, excluded)))

    def _all_placed(self, leaves: Iterable[Leaf]) -> tuple[Leaf, ...]:
        return tuple(placed for leaf in leaves for placed in self._placed(leaf, excluded=False))

    def _placed(self, leaf: Leaf, excluded: bool) -> Iterator[Leaf]:
        if leaf.field == Fields().name or (leaf.field is None and not excluded):
            yield replace(leaf, field=self._fields.name)
        if leaf.field != Fields().name:
            yield replace(leaf, field=self._fields.text)
            if isinstance(leaf, Phrase):
                yield from self._over_a_break(leaf)

    def _over_a_break(self, phrase: Phrase) -> Iterator[Phrase]:
        """With the break after each of its words in turn. So it matches on neither page alone."""
        mark = phrase.layer.analyzer.term(PAGE_BREAK)
        for cut in range(1, len(phrase.terms)):
            terms = (*phrase.terms[:cut], mark, *phrase.terms[cut:])
            positions = tuple(range(len(terms)))
            yield replace(phrase, terms=terms, positions=positions, field=self._fields.page_break)

    def _own_matches(self, hits: Node) -> Node:
        """The parts that match by more than a name that others share."""
        own = (
            replace(leaf, weight=_NEXT_TO_NOTHING, field=self._fields.new_name)
            if leaf.field == self._fields.name
            else replace(leaf, weight=_NEXT_TO_NOTHING)
            for leaf in wanted_leaves(hits)
            if isinstance(leaf, Leaf)
        )
        return join(Or, own) or hits
