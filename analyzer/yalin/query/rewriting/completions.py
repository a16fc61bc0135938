"""Ranks the ways to finish the last word by how common they are: doma is domates."""

from __future__ import annotations

from dataclasses import replace

from yalin.query.rewriting.context import Context
from yalin.query.rewriting.runs import map_runs, with_alternatives
from yalin.query.rewriting.spelling import others_by_nearness, spelling_of
from yalin.query.rewriting.weighing import idf
from yalin.query.tree import Node
from yalin.query.typed import Alternative, Plain, Reason, Unfinished
from yalin.vocabulary.completing import completions

MOST_COMPLETIONS = 5
_MOST_WEIGHED = 12
# Any word that starts so is still a hit, below these.
_WEIGHT_OF_FRAGMENT = 0.05
# A completion's weight falls more slowly than its likelihood, so that other words still count.
_FLATTENING = 0.5


def add_completions(typed: Node, context: Context) -> Node:
    if (evidence := context.evidence) is None:
        return typed

    def completed(run: list[Plain]) -> list[Plain]:
        *before, last = run
        if not isinstance(last, Unfinished) or not (start := spelling_of(last, evidence.forms)):
            return run
        others = others_by_nearness(run, len(before))
        found = completions(start, others, evidence, _MOST_WEIGHED)
        if not found:
            return run
        documents, best = evidence.totals.documents, found[0]
        alternatives = []
        for each in found[:MOST_COMPLETIONS]:
            # An engine scores a rare word higher, and that must not put it first.
            evened = min(1, idf(best.documents, documents) / idf(each.documents, documents))
            weight = evened * (each.likelihood / best.likelihood) ** _FLATTENING
            weight = round(max(weight, _WEIGHT_OF_FRAGMENT), 2)
            alternatives.append(Alternative(each.word, Reason.COMPLETION, weight))
        word = with_alternatives([last], alternatives)
        return [*before, replace(word, weight=_WEIGHT_OF_FRAGMENT)]

    return map_runs(typed, context.text, completed)
