"""Runs a plan on postings. They have no positions, so the order of words is read from the text."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from fnmatch import fnmatchcase
from functools import cache
from itertools import islice
from typing import NamedTuple

import numpy
from numpy.typing import NDArray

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
from yalin.query.marking import AnalyzedText
from yalin.rag.postings import Postings, Scores

Accepts = Callable[[int], bool]
_InOrder = Phrase | PhrasePrefix


class Searched(NamedTuple):
    """Numbered documents: the postings in which to look for a leaf, and the text behind them."""

    document_count: int
    postings_of: Callable[[Leaf], Postings]
    text_of: Callable[[Leaf, int], str]


def rank(
    searched: Searched, plan: Plan, limit: int, accepts: Accepts | None = None
) -> list[tuple[int, float]]:
    """The numbers and scores of the best documents. Of equal scores, the lower number wins.

    An unread document gets the best score that it could have. The best are read, and all are ranked
    again, until reading changes nothing among the first `limit`.
    """
    if plan.hits is None or not limit:
        return []
    scorer = _Scorer(searched)
    accepts = accepts and cache(accepts)
    depth = limit
    while True:
        lifts = scorer.scores(Or(plan.lifts))
        if isinstance(plan.hits, Not):
            is_hit, scores = scorer.scores(plan.hits.child, is_wanted=False) == 0, lifts
        else:
            found = scorer.scores(plan.hits)
            is_hit, scores = found > 0, found + lifts
        best = _best(scores, is_hit, depth, accepts)
        if not scorer.read(best[:limit]):
            return list(zip(best[:limit], scores[best[:limit]].tolist(), strict=True))
        scorer.read(best[limit:])
        depth *= 2


def _best(
    scores: Scores, is_hit: NDArray[numpy.bool_], limit: int, accepts: Accepts | None
) -> list[int]:
    found = numpy.flatnonzero(is_hit)
    if accepts is None and len(found) > limit:
        found = found[scores[found] >= numpy.partition(scores[found], -limit)[-limit]]
    ordered = found[numpy.argsort(-scores[found], kind="stable")].tolist()
    return list(islice(ordered if accepts is None else filter(accepts, ordered), limit))


class _Candidates(NamedTuple):
    """The scores of the documents that have a leaf's terms, and which of them are still unread."""

    scores: Scores
    is_unread: NDArray[numpy.bool_]


class _Scorer:
    """Gives each document's score for a node, which is 0 where the node does not match."""

    def __init__(self, searched: Searched) -> None:
        self._searched = searched
        self._candidates: dict[tuple[_InOrder, bool], _Candidates] = {}

    def scores(self, node: Node, is_wanted: bool = True) -> Scores:
        total = numpy.zeros(self._searched.document_count, "float32")
        self._add(node, is_wanted, total)
        return total

    def read(self, numbers: list[int]) -> bool:
        """Checks the order of words in these documents, and says whether a score has changed."""
        has_changed = False
        analyzed = cache(AnalyzedText)
        for (leaf, is_wanted), (scores, is_unread) in self._candidates.items():
            for number in filter(is_unread.__getitem__, numbers):
                text = analyzed(self._searched.text_of(leaf, number), leaf.layer.analyzer)
                holds = bool(text.places(leaf))
                is_unread[number] = False
                scores[number] *= holds
                has_changed |= holds != is_wanted
        return has_changed

    def _add(self, node: Node, is_wanted: bool, total: Scores) -> None:
        match node:
            case Term(_, text):
                documents, scores = self._searched.postings_of(node).of(text)
                numpy.add.at(total, documents, scores * numpy.float32(node.boost))
            case Best(children):
                total += numpy.max([self.scores(child, is_wanted) for child in children], axis=0)
            case Or(children):
                for child in children:
                    self._add(child, is_wanted, total)
            case And(children):
                total += self._of_all(children, is_wanted)
            case AndNot(kept, removed):
                total += self.scores(kept, is_wanted) * (self.scores(removed, not is_wanted) == 0)
            case Prefix() | Wildcard():
                total += self._has_any_term(node) * numpy.float32(node.boost)
            case Phrase() | PhrasePrefix():
                if (node, is_wanted) not in self._candidates:
                    scores = self._in_any_order(node)
                    self._candidates[node, is_wanted] = _Candidates(scores, scores > 0)
                scores, is_unread = self._candidates[node, is_wanted]
                total += scores if is_wanted else scores * ~is_unread

    def _of_all(self, nodes: Iterable[Node], is_wanted: bool = True) -> Scores:
        total = numpy.zeros(self._searched.document_count, "float32")
        has_all = numpy.ones(len(total), bool)
        for node in nodes:
            scores = self.scores(node, is_wanted)
            total += scores
            has_all &= scores > 0
        return total * has_all

    def _in_any_order(self, leaf: _InOrder) -> Scores:
        if isinstance(leaf, PhrasePrefix):
            return (self.scores(leaf.anywhere()) > 0) * numpy.float32(leaf.boost)
        weight, field = leaf.weight, leaf.field
        return self._of_all(Term(leaf.layer, t, weight=weight, field=field) for t in leaf.terms)

    def _has_any_term(self, leaf: Prefix | Wildcard) -> NDArray[numpy.bool_]:
        postings = self._searched.postings_of(leaf)
        if isinstance(leaf, Prefix):
            terms = postings.terms_from(leaf.text)
        else:
            terms = (term for term in postings.numbers if fnmatchcase(term, leaf.text))
        has_any = numpy.zeros(self._searched.document_count, bool)
        for term in terms:
            has_any[postings.documents_of(term)] = True
        return has_any
