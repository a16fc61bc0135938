"""match="most": finds which words to leave out of a query that no document has whole."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable

from yalin.index.scoring import Scorer
from yalin.query.planning import Planner
from yalin.query.tree import And, Node, Not, Or, as_subtractions, join, wanted_leaves
from yalin.query.typed import Typed

# Turkish puts the head last: "glutensiz pizza" asks for a pizza.
_WEIGHT_OF_THE_HEAD = 2


def relaxed(
    query: Node,
    planner: Planner,
    scorer: Scorer,
    passing: Callable[[Iterable[int], int], Iterable[int]],
) -> tuple[Node, list[Node]]:
    """`query` with as many of its words as one document has, and the words that were left out.

    Among as many, words go before numbers, and then those that the best document has.
    """
    parts = _required_parts(query)
    words = {
        at: as_subtractions(terms)
        for at, part in enumerate(parts)
        if not isinstance(part, Not) and (terms := planner.resolve(part)) is not None
    }
    if len(words) < 2:
        return query, []
    excluded = join(Or, (planner.resolve(part.child) for part in parts if isinstance(part, Not)))
    named = [at for at in words if not _has_number(parts[at])]

    def worth(held: dict[int, float]) -> tuple[int, int, float]:
        head = held.get(named[-1], 0) if named else 0
        score = sum(held.values()) + (_WEIGHT_OF_THE_HEAD - 1) * head
        return len(held), sum(at in held for at in named), score

    best: dict[int, float] = {}
    for block in scorer.blocks:
        unwanted = scorer.scores(excluded and as_subtractions(excluded), block)
        held: dict[int, dict[int, float]] = defaultdict(dict)
        for at, terms in words.items():
            for number, score in scorer.scores(terms, block).items():
                if number not in unwanted:
                    held[number][at] = score
        best = max([best, *(held[number] for number in passing(held, block))], key=worth)
    if not best:
        return query, []
    kept = (part for at, part in enumerate(parts) if at in best or at not in words)
    return And(tuple(kept)), [parts[at] for at in words if at not in best]


def typed_text(node: Node, query: str) -> str:
    """What was typed for a part of `query`."""
    spans = [leaf.span for leaf in wanted_leaves(node) if isinstance(leaf, Typed)]
    return query[spans[0][0] : spans[-1][1]] if spans else ""


def _required_parts(node: Node) -> list[Node]:
    if isinstance(node, And):
        return [part for child in node.children for part in _required_parts(child)]
    return [node]


def _has_number(node: Node) -> bool:
    words = (leaf.text for leaf in wanted_leaves(node) if isinstance(leaf, Typed))
    return any(word[:1].isdigit() for word in words)
