"""Writes queries on a layout's fields in the engines' query language."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import pairwise
from typing import Any

from yalin.layering import SURFACE, Layer, split_layers
from yalin.query import And, Node, Or, Phrase, PhrasePrefix, Plan, Prefix, Term

Query = dict[str, Any]


class Queries:
    """`main` is the layer in the fields themselves. Each other one is in a sub-field."""

    def __init__(self, fields: Mapping[str, float], layers: Sequence[Layer], main: Layer) -> None:
        self._fields = fields
        self._layers = layers
        self._main = main
        self._making, self._lifting = split_layers(layers)
        self.written = next((layer for layer in layers if layer.name == SURFACE), main)

    def path(self, field: str, layer: Layer) -> str:
        return field if layer == self._main else f"{field}.{layer.name}"

    # The cluster analyzes the text of these, so they hold for whatever analyzer the index has.

    def words(self, text: str, all_words: bool) -> Query:
        hits = self._all_words(text) if all_words else any_of(self._match(self._making, text))
        return _lifted(hits, self._match(self._lifting, text))

    def words_in_one_layer(self, text: str, all_words: bool) -> Query:
        """The query of yalin 1.0, in which every layer makes hits."""
        return any_of(self._match(self._layers, text, "and" if all_words else "or"))

    def phrase(self, text: str) -> Query:
        return any_of(self._clauses("match_phrase", [self._main], query=text))

    def words_and_start(self, text: str) -> Query:
        """Every word as it is written, and the last as a start."""
        return any_of(
            self._clauses("match_bool_prefix", [self.written], query=text, operator="and")
        )

    def _all_words(self, text: str) -> Query:
        if len(self._making) > 1:
            analyzer = self._main.analyzer
            words = (text[start:end] for start, end in analyzer.words(text))
            return all_of(self._word(word) for word in words if not analyzer.is_stopword(word))
        if len(self._fields) == 1:
            return any_of(self._match(self._making, text, "and"))
        paths = [self.path(field, self._making[0]) for field in self._fields]
        across = {"query": text, "fields": paths, "type": "cross_fields", "operator": "and"}
        scores = self._match(self._making, text)
        return {"bool": {"filter": {"multi_match": across}, "should": scores}}

    def _word(self, word: str) -> Query:
        whole = any_of(self._match(self._making, word, "and"))
        parts = [word[token.start : token.end] for token in self._main.analyzer.tokens(word)]
        if len(parts) < 2:
            return whole
        # Each part may be in another layer or field; an index of edition 1 has the word whole.
        return best_of([all_of(any_of(self._match(self._making, part)) for part in parts), whole])

    def _match(self, layers: Iterable[Layer], text: str, operator: str = "or") -> list[Query]:
        return self._clauses("match", layers, query=text, operator=operator)

    # These hold terms that were made here.

    def planned(self, plan: Plan) -> Query:
        if plan.hits is None:
            return any_of([])
        return _lifted(self.node(plan.hits), [self.node(leaf) for leaf in plan.lifts])

    def node(self, node: Node) -> Query:
        match node:
            case And(children):
                return all_of(map(self.node, children))
            case Or(children):
                return any_of(map(self.node, children))
            case Term(layer, text):
                return any_of(self._clauses("term", [layer], value=text))
            case Prefix(layer, text):
                return any_of(self._clauses("prefix", [layer], value=text))
            case PhrasePrefix():  # a span's prefix fails once it has too many terms
                return self.node(node.anywhere())
            case Phrase(layer):
                return any_of(_span(node, path, boost) for path, boost in self._places([layer]))
        raise TypeError(f"{node!r} is not part of a query of plain words")

    def _clauses(self, kind: str, layers: Iterable[Layer], **arguments: str) -> list[Query]:
        return [
            {kind: {path: {**arguments, "boost": boost}}} for path, boost in self._places(layers)
        ]

    def _places(self, layers: Iterable[Layer]) -> Iterator[tuple[str, float]]:
        for layer in layers:
            for field, weight in self._fields.items():
                yield self.path(field, layer), weight * layer.weight


def any_of(clauses: Iterable[Query]) -> Query:
    return _group("bool", "should", clauses)


def all_of(clauses: Iterable[Query]) -> Query:
    return _group("bool", "must", clauses)


def best_of(clauses: Iterable[Query]) -> Query:
    """As `any_of`, but only the best clause scores."""
    return _group("dis_max", "queries", clauses)


def _group(kind: str, key: str, clauses: Iterable[Query]) -> Query:
    members = list(clauses)
    if not members:  # an empty bool would match every document
        return {"match_none": {}}
    return members[0] if len(members) == 1 else {kind: {key: members}}


def _lifted(hits: Query, lifts: list[Query]) -> Query:
    return {"bool": {"must": hits, "should": lifts}} if lifts else hits


def _span(phrase: Phrase, path: str, boost: float) -> Query:
    clauses: list[Query] = [{"span_term": {path: phrase.terms[0]}}]
    for term, (before, at) in zip(phrase.terms[1:], pairwise(phrase.positions), strict=True):
        if stop_words := at - before - 1:
            clauses.append({"span_gap": {path: stop_words}})
        clauses.append({"span_term": {path: term}})
    return {"span_near": {"clauses": clauses, "slop": 0, "in_order": True, "boost": boost}}
