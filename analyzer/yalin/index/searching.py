"""One search of an index, from a person's text to a page of hits."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any, NamedTuple

from yalin.errors import OptionError
from yalin.index.collecting import Collector
from yalin.index.relaxing import relaxed, typed_text
from yalin.index.results import Found, Hit
from yalin.index.scoring import Scorer
from yalin.index.store import Store
from yalin.query.parsing import parse
from yalin.query.path import understand
from yalin.query.planning import Plan, Planner
from yalin.query.rewriting import corrected_text
from yalin.query.tree import And, Node, Not, Or, join
from yalin.vocabulary.store import WordStore

_MATCHES = ("any", "all", "most")
_EVERYTHING = Plan(Not(Or(())), (), ())


class Outcome(NamedTuple):
    plan: Plan
    left_out: list[str]


class Search:
    """It is also the `Contents` that rewriting asks about the documents."""

    is_complete = True

    def __init__(self, store: Store, planner: Planner) -> None:
        self._store = store
        self.planner = planner
        self.scorer = Scorer(store)

    @property
    def words(self) -> WordStore:
        return self._store.words

    def count_documents(self) -> int:
        return self.scorer.document_count

    def count_holding(self, text: str) -> int:
        return self.scorer.count(self._holding(text))

    def count_spelt(self, word: str, beside: str) -> int:
        """An index with no layer that keeps accents finds none."""
        lookups = self.planner.lookups
        layers = (*lookups.making, *lookups.lifting)
        spelt = list(
            lookups.terms((each for each in layers if not each.analyzer.options["fold"]), word)
        )
        return self.scorer.count(join(And, [*spelt, self._holding(beside)])) if spelt else 0

    def _holding(self, text: str) -> Node | None:
        analyzer = self.planner.main.analyzer
        return self.planner.resolve(parse(text, analyzer, require_all=True, operators=False))

    def understand(self, query: str, match: str, as_you_type: bool, **rewriting: Any) -> Node:
        if match not in _MATCHES:
            raise OptionError(f"match must be one of {', '.join(_MATCHES)}, not {match!r:.60}")
        return understand(
            query,
            self.planner.main.analyzer,
            require_all=match != "any",
            as_you_type=as_you_type,
            fields=self._store.settings.fields,
            vocabulary=self,
            **{"synonyms": self._store.settings.synonyms, **rewriting},
        )

    def run(self, query: str, typed: Node, match: str, collector: Collector) -> Outcome:
        """Gives the hits of the understood query to `collector`."""
        plan = self.planner.plan(typed)
        self._collect(plan, collector)
        if match != "most" or collector.total:
            return Outcome(plan, [])
        fewer, left_out = relaxed(typed, self.planner, self.scorer, collector.passing)
        if left_out:
            plan = self.planner.plan(fewer)
            self._collect(plan, collector)
        return Outcome(plan, [typed_text(word, query) for word in left_out])

    def find(self, query: str, typed: Node, match: str, collector: Collector, offset: int) -> Found:
        plan, left_out = self.run(query, typed, match, collector)
        hits, corrected = self._hits(plan, collector, offset), corrected_text(typed, query)
        return Found(hits, collector.total, corrected, left_out, collector.counts())

    def find_everything(self, collector: Collector, offset: int) -> Found:
        self._collect(_EVERYTHING, collector)
        hits = self._hits(_EVERYTHING, collector, offset)
        return Found(hits, collector.total, counts=collector.counts())

    def _collect(self, plan: Plan, collector: Collector) -> None:
        for block in self.scorer.blocks:
            scores = collector.admit(self.scorer.scores(plan.hits, block), block)
            self.scorer.lift(scores, plan.lifts, block)
            collector.rank(scores, block)

    def _hits(self, plan: Plan, collector: Collector, offset: int) -> Iterable[Hit]:
        for number, score in collector.best[offset:]:
            found = self._store.documents.get(number)
            yield Hit(
                found.id, score, found.text, found.metadata, texts=found.fields, wanted=plan.wanted
            )
