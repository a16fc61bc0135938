"""The nodes of a plan: terms to look up, and the branches that a parsed query has too."""

from __future__ import annotations

import dataclasses
from collections.abc import Iterable, Iterator
from dataclasses import KW_ONLY, dataclass, replace

from yalin.layering import Layer
from yalin.query.typed import Typed


@dataclass(frozen=True)
class _InLayer:
    """`field` is the only field to look in, or None for all that are searched."""

    layer: Layer
    _: KW_ONLY
    weight: float = 1.0
    field: str | None = None

    @property
    def boost(self) -> float:
        """What to multiply the engine's score by, beside the weight of the field."""
        return self.weight * self.layer.weight


@dataclass(frozen=True)
class _OfManyTerms(_InLayer):
    @property
    def boost(self) -> float:
        """The whole score of a match, since a rare term is no likelier to be the one meant."""
        return self.weight


@dataclass(frozen=True)
class Term(_InLayer):
    text: str


@dataclass(frozen=True)
class Phrase(_InLayer):
    """Two or more terms in order.

    `positions` start at 0 and count stop words, for an engine that keeps their gaps. With a `slop`
    above 1, each term may come up to `slop - 1` places later than that. `is_word` says that the
    terms are the parts of one typed word, and were not asked for as a phrase.

    `opening` is a compound's first part as it is written, which an engine need not check. It is a
    `Prefix` if that part has a suffix, and every true match has it: bilirkişi is not "bildirmeyen
    kişi". A match that lacks a `Term` is only less likely: "yılı sonu" for yılsonu.
    """

    terms: tuple[str, ...]
    positions: tuple[int, ...]
    slop: int = 1
    is_word: bool = False
    opening: Term | Prefix | None = dataclasses.field(default=None, compare=False, repr=False)


@dataclass(frozen=True)
class Prefix(_OfManyTerms):
    """Any term that begins with `text`, which is never empty."""

    text: str


@dataclass(frozen=True)
class PhrasePrefix(_OfManyTerms):
    """The terms `before`, and right after them any term that begins with `text`.

    It is the start of a word with several parts: suç* may go on to be suçiçeği.
    """

    before: tuple[str, ...]
    text: str

    def anywhere(self) -> And:
        """For an engine that cannot ask for this order. It finds more."""
        weight, field = self.weight, self.field
        terms = (Term(self.layer, term, weight=weight, field=field) for term in self.before)
        return And((*terms, Prefix(self.layer, self.text, weight=weight, field=field)))


@dataclass(frozen=True)
class Wildcard(_OfManyTerms):
    """Any term that fits `text`, in which * stands for any characters and ? for one."""

    text: str


@dataclass(frozen=True)
class And:
    children: tuple[Node, ...]


@dataclass(frozen=True)
class Or:
    children: tuple[Node, ...]


@dataclass(frozen=True)
class Best(Or):
    """Finds what `Or` does, but only the best child scores, where the engine can do that."""


@dataclass(frozen=True)
class Not:
    child: Node


@dataclass(frozen=True)
class AndNot:
    kept: Node
    removed: Node


Leaf = Term | Prefix | PhrasePrefix | Wildcard | Phrase
Node = Typed | Leaf | And | Or | Not | AndNot


def join(kind: type[And] | type[Or], nodes: Iterable[Node | None]) -> Node | None:
    """A flat branch of the nodes that are not None. A single one stands for itself."""
    children: list[Node] = []
    for node in nodes:
        if isinstance(node, And | Or) and type(node) is kind:
            children += node.children
        elif node is not None:
            children.append(node)
    distinct = tuple(dict.fromkeys(children))
    if len(distinct) > 1:
        return kind(distinct)
    return distinct[0] if distinct else None


def placed(node: Node | None, *, weight: float = 1.0, field: str | None = None) -> Node | None:
    """`node`, with its leaves' weights multiplied by `weight`, and the leaves put in `field`."""
    if weight == 1 and field is None:
        return node
    if isinstance(node, And | Or):
        return join(type(node), (placed(c, weight=weight, field=field) for c in node.children))
    if isinstance(node, Leaf):
        return replace(node, weight=node.weight * weight, field=field or node.field)
    return node


def wanted_leaves(node: Node | None, excluded: bool = False) -> Iterator[Typed | Leaf]:
    """The leaves that speak for a document and not against it, from left to right."""
    if isinstance(node, And | Or):
        for child in node.children:
            yield from wanted_leaves(child, excluded)
    elif isinstance(node, Not):
        yield from wanted_leaves(node.child, not excluded)
    elif isinstance(node, AndNot):
        yield from wanted_leaves(node.kept, excluded)
        yield from wanted_leaves(node.removed, not excluded)
    elif node is not None and not excluded:
        yield node


def as_subtractions(node: Node) -> Node:
    """The same documents, with each `Not` made an `AndNot`, or else moved to the root.

    Most engines can only take documents away from others.
    """
    if isinstance(node, Not):
        return _opposite(as_subtractions(node.child))
    if not isinstance(node, And | Or):
        return node
    children = [as_subtractions(child) for child in node.children]
    plain = [child for child in children if not isinstance(child, Not)]
    negated = [child.child for child in children if isinstance(child, Not)]
    if isinstance(node, And):
        return _subtract(join(And, plain), join(Or, negated))
    if negated:  # a OR NOT b is NOT (b AND NOT a)
        return _opposite(_subtract(join(And, negated), join(Or, plain)))
    return type(node)(tuple(plain))


def _opposite(node: Node) -> Node:
    return node.child if isinstance(node, Not) else Not(node)


def _subtract(kept: Node | None, removed: Node | None) -> Node:
    if removed is None:
        assert kept is not None
        return kept
    return Not(removed) if kept is None else AndNot(kept, removed)
