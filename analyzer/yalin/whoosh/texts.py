"""Plans a query for several texts of a schema, which need not have the same layers."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import replace

from yalin.layering import Layer
from yalin.query import And, Leaf, Node, Not, Or
from yalin.query.planning import Planner
from yalin.query.tree import join, placed


class TextsPlanner(Planner):
    """A word is looked up in each of the texts `names`, or in the one that it names itself."""

    def __init__(
        self, layers: Mapping[str, Sequence[Layer]], names: Sequence[str], titles: Collection[str]
    ) -> None:
        super().__init__(layers[names[0]])
        self._names = names
        self._planners = {
            name: Planner(own, {name}.intersection(titles)) for name, own in layers.items()
        }

    def resolve(self, node: Node, is_required: bool = True) -> Node | None:
        if isinstance(node, And | Or | Not):
            return super().resolve(node, is_required)
        found = (
            placed(self._planners[name].resolve(node, is_required), field=name)
            for name in self._texts_of(node)
        )
        return join(Or, found)

    def lifts(self, wanted: Iterable[Node]) -> list[Leaf]:
        words = list(wanted)
        return [
            replace(leaf, field=name)
            for name, planner in self._planners.items()
            for leaf in planner.lifts(word for word in words if name in self._texts_of(word))
            if leaf.field in (None, name)
        ]

    def _texts_of(self, word: Node) -> Sequence[str]:
        field = getattr(word, "field", None)
        return self._names if field is None else [field]
