"""The nodes of a query: what was typed, the terms that it comes to, and the branches of both."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from yalin.layering import Layer


@dataclass(frozen=True)
class Word:
    text: str


@dataclass(frozen=True)
class Unfinished:
    """The word that is still being typed, and the word before it."""

    text: str
    previous: str = ""


@dataclass(frozen=True)
class Pattern:
    """A word with * or ? in it."""

    text: str


@dataclass(frozen=True)
class Quote:
    text: str
    slop: int = 1


@dataclass(frozen=True)
class Term:
    layer: Layer
    text: str


@dataclass(frozen=True)
class Prefix:
    """Any term that begins with `text`, which is never empty."""

    layer: Layer
    text: str


@dataclass(frozen=True)
class PhrasePrefix:
    """The terms `before`, and right after them any term that begins with `text`.

    It is the start of a word with several parts: suç* may go on to be suçiçeği.
    """

    layer: Layer
    before: tuple[str, ...]
    text: str

    def anywhere(self) -> And:
        """For an engine that cannot ask for this order. It finds more."""
        terms = (Term(self.layer, term) for term in self.before)
        return And((*terms, Prefix(self.layer, self.text)))


@dataclass(frozen=True)
class Wildcard:
    """Any term that fits `text`, in which * stands for any characters and ? for one."""

    layer: Layer
    text: str


@dataclass(frozen=True)
class Phrase:
    """Two or more terms in order.

    `positions` start at 0 and count stop words, for an engine that keeps their gaps. With a `slop`
    above 1, each term may come up to `slop - 1` places later than that.
    """

    layer: Layer
    terms: tuple[str, ...]
    positions: tuple[int, ...]
    slop: int = 1


@dataclass(frozen=True)
class And:
    children: tuple[Node, ...]


@dataclass(frozen=True)
class Or:
    children: tuple[Node, ...]


@dataclass(frozen=True)
class Not:
    child: Node


@dataclass(frozen=True)
class AndNot:
    kept: Node
    removed: Node


Typed = Word | Unfinished | Pattern | Quote
Leaf = Term | Prefix | PhrasePrefix | Wildcard | Phrase
Node = Typed | Leaf | And | Or | Not | AndNot


def join(kind: type[And] | type[Or], nodes: Iterable[Node | None]) -> Node | None:
    """A flat branch of the nodes that are not None. A single one stands for itself."""
    children: list[Node] = []
    for node in nodes:
        if isinstance(node, kind):
            children += node.children
        elif node is not None:
            children.append(node)
    distinct = tuple(dict.fromkeys(children))
    if len(distinct) > 1:
        return kind(distinct)
    return distinct[0] if distinct else None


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
    return Or(tuple(plain))


def _opposite(node: Node) -> Node:
    return node.child if isinstance(node, Not) else Not(node)


def _subtract(kept: Node | None, removed: Node | None) -> Node:
    if removed is None:
        assert kept is not None
        return kept
    return Not(removed) if kept is None else AndNot(kept, removed)
