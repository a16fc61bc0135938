"""Runs one side of a comparison on this machine."""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import ExitStack
from functools import partial
from typing import NamedTuple

import yalin
from yalin.errors import InputError
from yalin.index.results import Found
from yalin.query import Plan, matched_spans
from yalin.query.snippets import Pieces, make_snippet
from yalin.query.typed import Span
from yalin_eval.contender import Contender, rewriting_of, with_rewriting
from yalin_eval.engines.bm25 import Bm25Engine
from yalin_eval.engines.index import index_options
from yalin_eval.plans import Plans
from yalin_eval.turkish import WORD

TOP = 10
# For each --match, whether each try in turn requires every word. The first with a hit counts.
TRIES = {"any": (False,), "all": (True,), "most": (True, False)}

Advance = Callable[[float], None]


class Shown(NamedTuple):
    """A hit as a person sees it."""

    id: str
    pieces: Pieces


class Listing(NamedTuple):
    hits: list[Shown]
    note: str = ""  # on how the query was understood


class Searcher(ABC):
    label: str

    @abstractmethod
    def search(self, queries: Sequence[str]) -> list[list[str]]:
        """The ids of each query's top hits, best first."""

    @abstractmethod
    def show(self, query: str) -> Listing:
        """The top hits, with their matches marked. It is slower than `search`."""


def shown(id: str, text: str, spans: Sequence[Span]) -> Shown:
    return Shown(id, make_snippet(text, {(start, end): text[start:end] for start, end in spans}))


def local_searcher(
    contender: Contender,
    documents: Mapping[str, str],
    match: str,
    engine: str,
    advance: Advance,
    cleanup: ExitStack,
) -> Searcher:
    """An edition's layers correct typos in either engine. `advance` is told of each document."""

    def in_turn() -> Iterator[tuple[str, str]]:
        for key in sorted(documents, reverse=True):
            yield key, documents[key]
            advance(1)

    if (options := index_options(contender)) is None:
        return _Bm25Searcher(contender, documents, match, cleanup)
    if engine == Bm25Engine.name:
        vocabulary = yalin.Vocabulary((text for _, text in in_turn()), **options)
        rewriting = {"vocabulary": vocabulary, **rewriting_of(contender)}
        return _Bm25Searcher(with_rewriting(contender, rewriting), documents, match, cleanup)
    index = cleanup.enter_context(yalin.Index(**options))
    index.add_many(in_turn())
    return _IndexSearcher(contender, index, match)


class _IndexSearcher(Searcher):
    def __init__(self, contender: Contender, index: yalin.Index, match: str) -> None:
        self.label = contender.name
        self._index = index
        self._settings = {"match": match, **rewriting_of(contender)}

    def search(self, queries: Sequence[str]) -> list[list[str]]:
        return [[str(hit.id) for hit in self._found(query)] for query in queries]

    def show(self, query: str) -> Listing:
        found = self._found(query)
        notes = [f"read as {found.corrected}"] if found.corrected != query else []
        notes += [f"without {', '.join(found.left_out)}"] if found.left_out else []
        hits = [shown(str(hit.id), hit.text, hit.spans) for hit in found]
        return Listing(hits, "; ".join(notes))

    def _found(self, query: str) -> Found:
        try:
            return self._index.search(query, TOP, **self._settings)
        except InputError:  # over a limit: the person who typed it would get no hit either
            return Found(corrected=query)


class _Matching(Bm25Engine):
    require_all = False

    def plan(self, plans: Plans, query: str) -> Plan:
        return plans.plan(query, self.require_all)


class _Bm25Searcher(Searcher):
    def __init__(
        self, contender: Contender, documents: Mapping[str, str], match: str, cleanup: ExitStack
    ) -> None:
        self.label = contender.name
        self._contender = contender
        self._documents = documents
        self._tries = TRIES[match]
        self._plans = Plans(contender)
        self._engine = _Matching()
        self._index = cleanup.enter_context(self._engine.index(contender, documents))

    def search(self, queries: Sequence[str]) -> list[list[str]]:
        return list(map(self._top, queries))

    def show(self, query: str) -> Listing:
        texts = {key: self._documents[key] for key in self._top(query)}
        spans = self._marker(query)
        return Listing([shown(key, text, spans(text)) for key, text in texts.items()])

    def _top(self, query: str) -> list[str]:
        for require_all in self._tries:
            self._engine.require_all = require_all
            (hits,) = self._index.search([query], TOP)
            if hits:
                return list(hits)
        return []

    def _marker(self, query: str) -> Callable[[str], list[Span]]:
        if self._plans.is_yalin:
            return partial(matched_spans, self._plans.plan(query).wanted)
        # A peer gives no offsets, so each word is analyzed by itself.
        wanted = [(field, set(field.query_terms(query))) for field in self._contender.fields]
        return lambda text: [
            word.span()
            for word in WORD.finditer(text)
            if any(terms.intersection(field.index_terms(word[0])) for field, terms in wanted)
        ]
