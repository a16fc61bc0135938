"""Finds and scores a plan's hits. FTS5 gives each leaf's documents in order, and they are merged
here as streams: one MATCH cannot span the layers' tables, and memory must not follow the hits."""

import heapq
import math
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import groupby
from operator import itemgetter
from sqlite3 import Connection

from yalin.layering import Layer
from yalin.query import (
    And,
    AndNot,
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
from yalin.query.tree import wanted_leaves
from yalin.search.sqlite_tables import decode, terms_table, vocabulary_table
from yalin.sqlite.syntax import phrase

# Documents in rising order, each with a score.
Scores = Iterable[tuple[int, float]]

_LEAST_FTS5_IDF = 1e-6


class Ranker:
    def __init__(self, connection: Connection, layers: Sequence[Layer]) -> None:
        self._execute = connection.execute
        self._numbers = {layer.name: number for number, layer in enumerate(layers)}
        counted = self._execute("SELECT coalesce(sum(last - first + 1), 0) FROM sources")
        self.documents: int = counted.fetchone()[0]

    def hits(self, plan: Plan) -> Iterator[tuple[int, float]]:
        if plan.hits is None:
            return
        leaves = list(dict.fromkeys([*_all_leaves(plan.hits), *plan.lifts]))
        streams = list(map(self._scores, leaves))
        scoring = {*wanted_leaves(plan.hits), *plan.lifts}
        counts = [leaf in scoring for leaf in leaves]
        if isinstance(plan.hits, Not):
            streams.append(self._execute("SELECT id, 1.0 FROM documents ORDER BY id"))
            counts.append(True)

        @lru_cache(maxsize=10_000)
        def is_hit(matched: tuple[int, ...]) -> bool:
            return _holds(plan.hits, {leaves[at] for at in matched if at < len(leaves)})

        for document, scores in _merged(streams):
            if is_hit(tuple(scores)):
                yield document, sum(score for at, score in scores.items() if counts[at])

    def _scores(self, leaf: Node) -> Scores:
        match leaf:
            case Term(layer, text):
                return self._bm25(layer, [text])
            case Phrase(layer, terms, _, 1):
                return self._bm25(layer, terms)
            case Phrase():
                return self._loose_phrase(leaf)
            case Prefix(layer, text):
                return self._prefix(layer, [text])
            case PhrasePrefix(layer, before, text):
                return self._prefix(layer, [*before, text])
            case Wildcard(layer, text):
                number = self._numbers[layer.name]
                table, vocabulary = terms_table(number), vocabulary_table(number)
                query = f"""
                    SELECT DISTINCT {table}.rowid, 1.0 FROM {vocabulary} CROSS JOIN {table}
                    WHERE +term GLOB ? AND {table} MATCH '"' || replace(term, '"', '""') || '"'
                    ORDER BY 1"""
                return self._execute(query, [text.replace("[", "[[]")])
        raise TypeError(f"{leaf!r} is not a leaf of a plan")

    def _prefix(self, layer: Layer, terms: Iterable[str]) -> Scores:
        table = terms_table(self._numbers[layer.name])
        query = f"SELECT rowid, 1.0 FROM {table}(?) ORDER BY rowid"
        return self._execute(query, [phrase(terms) + "*"])

    def _bm25(self, layer: Layer, terms: Iterable[str]) -> Scores:
        """With Lucene's idf: FTS5's own is nil for a term that half of the documents hold."""
        table, match = terms_table(self._numbers[layer.name]), phrase(terms)
        (found,) = self._execute(f"SELECT count(*) FROM {table}(?)", [match]).fetchone()
        rarity = (self.documents - found + 0.5) / (found + 0.5)
        own_idf = math.log(rarity) if rarity > 1 else _LEAST_FTS5_IDF
        factor = -layer.weight * math.log(1 + rarity) / own_idf
        query = f"SELECT rowid, bm25({table}) * ? FROM {table}(?) ORDER BY rowid"
        return self._execute(query, [factor, match])

    def _loose_phrase(self, leaf: Phrase) -> Scores:
        """FTS5's NEAR takes any order, so the text has to be read."""
        streams = [self._bm25(leaf.layer, [term]) for term in dict.fromkeys(leaf.terms)]
        for document, scores in _merged(streams):
            if len(scores) == len(streams):
                found = self._execute("SELECT text FROM documents WHERE id = ?", [document])
                if _has_in_order(leaf.layer.analyzer.terms(decode(found.fetchone()[0])), leaf):
                    yield document, sum(scores.values())


def _merged(streams: Iterable[Scores]) -> Iterator[tuple[int, dict[int, float]]]:
    """Each document, with its score in each stream that has it, by the stream's place."""

    def tagged(place: int, stream: Scores) -> Iterator[tuple[int, int, float]]:
        return ((document, place, score) for document, score in stream)

    postings = heapq.merge(*(tagged(*each) for each in enumerate(streams)))
    for document, own in groupby(postings, itemgetter(0)):
        yield document, {place: score for _, place, score in own}


def _all_leaves(node: Node) -> Iterator[Node]:
    yield from wanted_leaves(node)
    yield from wanted_leaves(node, excluded=True)


def _holds(node: Node | None, matched: set[Node]) -> bool:
    match node:
        case And(children):
            return all(_holds(child, matched) for child in children)
        case Or(children):
            return any(_holds(child, matched) for child in children)
        case AndNot(kept, removed):
            return _holds(kept, matched) and not _holds(removed, matched)
        case Not(child):
            return not _holds(child, matched)
    return node in matched


def _has_in_order(terms: list[str], leaf: Phrase) -> bool:
    """Whether each of the phrase's terms comes at most `slop` places after the one before."""
    # By the number of the phrase's terms that have been met: where that last happened.
    reached: dict[int, int] = {}
    for place, term in enumerate(terms):
        if term in leaf.terms:
            for met in reversed(range(len(leaf.terms))):
                follows = not met or (met in reached and place - reached[met] <= leaf.slop)
                if follows and term == leaf.terms[met]:
                    reached[met + 1] = place
    return len(leaf.terms) in reached
