"""BM25 in memory, by the code of `yalin.rag.Retriever`."""

from __future__ import annotations

from array import array
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from itertools import islice
from typing import TYPE_CHECKING

from yalin.extras import require
from yalin.one_pass import NumberedTerms
from yalin.query import Plan
from yalin_eval.contender import Contender, Field
from yalin_eval.engines.base import Engine, Hits, Index
from yalin_eval.plans import Plans

if TYPE_CHECKING:
    from yalin.rag.postings import Postings


class Bm25Engine(Engine):
    """The quick default. It is named after the library whose scores it gives."""

    name = "bm25s"

    def plan(self, plans: Plans, query: str) -> Plan:
        return plans.plan(query)

    @contextmanager
    def index(self, analyzer: Contender, documents: Mapping[str, str]) -> Iterator[Index]:
        require("numpy", "eval")
        from yalin.rag.postings import index_texts
        from yalin.rag.ranking import Searched, rank

        # In this order, a tie at the cut-off keeps the documents that trec_eval ranks first.
        ids = sorted(documents, reverse=True)
        texts = [documents[key] for key in ids]
        plans = Plans(analyzer)
        if plans.is_yalin:
            postings = index_texts([layer.analyzer for layer in plans.layers], texts)
        else:
            postings = [_postings_of(field, texts) for field in analyzer.fields]
        by_layer = dict(zip(plans.layers, postings, strict=True))
        searched = Searched(len(ids), lambda leaf: by_layer[leaf.layer], lambda _, n: texts[n])

        def search(queries: list[str], limit: int) -> Iterator[Hits]:
            for query in queries:
                best = rank(searched, self.plan(plans, query), limit)
                yield {ids[number]: score for number, score in best}

        yield Index(search, sum(each.size() for each in postings))


class SummedEngine(Bm25Engine):
    """The layers' BM25 scores summed, and no more: a reference for what the query path adds."""

    name = "summed"

    def plan(self, plans: Plans, query: str) -> Plan:
        return plans.summed(query)


def _postings_of(field: Field, texts: Sequence[str]) -> Postings:
    from yalin.rag.postings import PostingsBuilder, batches

    builder = PostingsBuilder()
    known: dict[str, int] = {}
    for batch in batches(texts):
        known_before = len(known)
        numbers, ends, lengths = array("I"), array("I"), array("I")
        for terms in map(field.index_terms, batch):
            numbers.extend([known.setdefault(term, len(known)) for term in terms])
            ends.append(len(numbers))
            lengths.append(len(terms))
        builder.add(NumberedTerms(list(islice(known, known_before, None)), numbers, ends, lengths))
    return builder.finish()
