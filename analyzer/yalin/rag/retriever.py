"""Layered BM25 over documents in memory."""

from __future__ import annotations

from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property
from pathlib import Path
from typing import Any

from yalin.checks import checked_count, refuse_one_text
from yalin.errors import InputError
from yalin.index.filters import Filter, compile_filter
from yalin.layering import Layer
from yalin.query import Leaf, Plan
from yalin.rag import storage
from yalin.rag.corpus import AllMetadata, Corpus, Documents, Id
from yalin.rag.fusion import Ranking, ranked_ids, reciprocal_rank_fusion
from yalin.rag.hits import Hit
from yalin.rag.index import contents_of
from yalin.rag.postings import Postings, index_texts
from yalin.rag.querying import checked_settings, plan_with, take_settings
from yalin.rag.ranking import Accepts, Searched, rank
from yalin.rag.settings import choose_layers
from yalin.reading.textfiles import FilePath

_FUSION_DEPTH = 100


class Retriever:
    """Indexes documents once, and ranks them for a query. Threads can share it.

    Args:
        documents: Texts by id (a string or a whole number), or a list of texts, whose ids are
            their places in it.
        metadata: A dict for each document, by id or in a list.
        layered: False indexes with one `Analyzer`. So does naming depth, fold, prefix or pairs.
        layers: Your own `Layer` objects, in place of the recommended ones.
        weights: Weights by layer name, in place of the layers' own.
        query_language: Read queries in yalin's language, and not as plain words. In `name:word`,
            the name is that of a text in the metadata.

    The other options are those of `Analyzer` and, for queries, those of `plan_query`:
    `require_all`, `as_you_type`, `synonyms`, `vocabulary` and the switches of rewriting.

    Attributes:
        properties: A dict of your own, which is saved and loaded with the retriever.
    """

    def __init__(
        self,
        documents: Documents,
        metadata: AllMetadata | None = None,
        *,
        layered: bool | None = None,
        layers: Iterable[Layer] | None = None,
        weights: Mapping[str, float] | None = None,
        **options: Any,
    ) -> None:
        settings = take_settings(options)
        layers = choose_layers(layered, layers, weights, **options)
        corpus = Corpus.gather(documents, metadata)
        postings = index_texts([layer.analyzer for layer in layers], corpus.texts)
        self._adopt(storage.Contents(layers, postings, corpus, {}, settings))

    def _adopt(self, contents: storage.Contents) -> None:
        self._layers, postings, self._corpus, self.properties, self._settings = contents
        # By field, where None is the text itself, and then by layer.
        self._postings: dict[str | None, dict[str, Postings]] = {None: self._by_layer(postings)}

    def __setstate__(self, state: dict[str, Any]) -> None:
        if "_index" in state:
            self._adopt(contents_of(state))
        else:
            vars(self).update(state)

    @property
    def layers(self) -> tuple[Layer, ...]:
        return self._layers

    def __len__(self) -> int:
        return len(self._corpus.ids)

    def __repr__(self) -> str:
        names = ", ".join(layer.name for layer in self._layers)
        return f"<Retriever of {len(self):,} documents, with the layers {names}>"

    def search(
        self, query: str, k: int = 10, filter: Filter | None = None, **settings: Any
    ) -> list[Hit]:
        """The best `k` of the documents that match `query`, by default with any of its words.

        `filter` is a dict of conditions on the metadata, as for `Index`, or a function of it.
        `settings` replace those that the retriever has for its queries.
        """
        plan = self._plan(query, settings)
        return self._hits(
            self._rank(plan, checked_count("k", k), self._corpus.acceptor(filter)), plan
        )

    def search_batch(
        self, queries: Iterable[str], k: int = 10, filter: Filter | None = None, **settings: Any
    ) -> list[list[Hit]]:
        """The hits of each query."""
        refuse_one_text("queries", queries)
        passes = compile_filter(filter)  # a generator in it can be read only once
        return [self.search(query, k, passes, **settings) for query in queries]

    def search_hybrid(
        self,
        query: str,
        ranking: Ranking,
        k: int = 10,
        filter: Filter | None = None,
        weights: Sequence[float] = (1.0, 1.0),
        **settings: Any,
    ) -> list[Hit]:
        """The best `k` by reciprocal rank fusion of this retriever's ranking with another.

        `ranking` has the same ids, best first, and is filtered too. `weights` are ours and theirs.
        """
        k = checked_count("k", k)
        theirs = list(map(self._number_of, ranked_ids(ranking)))
        if accepts := self._corpus.acceptor(filter):
            theirs = [number for number in theirs if accepts(number)]
        plan = self._plan(query, settings)
        ours = self._rank(plan, max(k, len(theirs), _FUSION_DEPTH), accepts)
        return self._hits(reciprocal_rank_fusion([ours, theirs], weights)[:k], plan)

    def save(self, folder: FilePath) -> None:
        """Writes to a new or empty folder, or atomically replaces the retriever that is in it."""
        postings = list(self._postings[None].values())
        contents = storage.Contents(
            self._layers, postings, self._corpus, self.properties, self._settings
        )
        storage.save(contents, Path(folder))

    @classmethod
    def load(cls, folder: FilePath, **settings: Any) -> Retriever:
        """A saved retriever, with the edition, options, layers and weights that it had.

        `settings` replace those for its queries. A `vocabulary` is not saved, so give it here.
        """
        retriever = cls.__new__(cls)
        retriever._adopt(storage.load(Path(folder)))
        retriever._settings.update(checked_settings(settings))
        return retriever

    def _plan(self, query: str, given: Mapping[str, Any]) -> Plan:
        settings = {**self._settings, **checked_settings(given)}
        fields = self._fields if settings.get("query_language") else ()
        return plan_with(query, self._layers, fields, **settings)

    def _rank(self, plan: Plan, k: int, accepts: Accepts | None) -> list[tuple[int, float]]:
        searched = Searched(len(self), self._postings_of, self._text_of)
        return rank(searched, plan, k, accepts)

    def _hits(self, ranked: Iterable[tuple[int, float]], plan: Plan) -> list[Hit]:
        ids, texts, metadata = self._corpus
        wanted = [leaf for leaf in plan.wanted if leaf.field is None]
        return [
            Hit(ids[number], score, texts[number], dict(metadata[number]), wanted=wanted)
            for number, score in ranked
        ]

    def _postings_of(self, leaf: Leaf) -> Postings:
        """A text of the metadata is indexed when a query first names it."""
        if leaf.field not in self._postings:
            texts = [self._text_of(leaf, number) for number in range(len(self))]
            postings = index_texts([layer.analyzer for layer in self._layers], texts)
            self._postings[leaf.field] = self._by_layer(postings)
        return self._postings[leaf.field][leaf.layer.name]

    def _text_of(self, leaf: Leaf, number: int) -> str:
        if leaf.field is None:
            return self._corpus.texts[number]
        value = self._corpus.metadata[number].get(leaf.field)
        return value if isinstance(value, str) else ""

    def _by_layer(self, postings: Iterable[Postings]) -> dict[str, Postings]:
        return dict(zip((layer.name for layer in self._layers), postings, strict=True))

    @cached_property
    def _fields(self) -> set[str]:
        entries = (entry for fields in self._corpus.metadata for entry in fields.items())
        return {name for name, value in entries if isinstance(value, str)}

    @cached_property
    def _numbers(self) -> dict[Id, int]:
        return {key: number for number, key in enumerate(self._corpus.ids)}

    def _number_of(self, key: Id) -> int:
        if key not in self._numbers:
            raise InputError(f"the other ranking has {key!r:.60}, which is no document's id here")
        return self._numbers[key]
