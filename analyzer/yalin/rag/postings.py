"""Each term's documents, with its BM25 score in each."""

from __future__ import annotations

from array import array
from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from io import BytesIO
from itertools import count, takewhile
from typing import NamedTuple

import numpy
from numpy.typing import NDArray

from yalin.analyzer import Analyzer
from yalin.index.matching import K1, B
from yalin.one_pass import NumberedTerms, TermNumberer

# Texts are counted a batch at a time, so that the terms of all are never in memory at once.
_BATCH_BITS = 11
BATCH_SIZE = 1 << _BATCH_BITS

Numbers = NDArray[numpy.integer]
Scores = NDArray[numpy.float32]


class Counts(NamedTuple):
    """What BM25 scores are computed from. A count usually takes one byte, and a score four."""

    repeats: Numbers  # for each posting, how often its document has its term
    rarity: Scores  # for each term
    saturation: Scores  # for each document


@dataclass
class Postings:
    """The documents of the term numbered `n` lie from `starts[n]` to `starts[n + 1]`.

    New postings compute their scores from counts. Those of a saved retriever come with scores.
    """

    numbers: dict[str, int]
    starts: Numbers
    documents: Numbers
    scoring: Counts | Scores

    def of(self, term: str) -> tuple[Numbers, Scores]:
        if term not in self.numbers:
            return self.documents[:0], numpy.zeros(0, "float32")
        run = self._run_of(term)
        # NumPy would convert them each time that they serve as indices.
        documents = self.documents[run].astype(numpy.intp)
        if not isinstance(self.scoring, Counts):
            return documents, self.scoring[run]
        repeats, rarity, saturation = self.scoring
        scores = _bm25(rarity[self.numbers[term]], repeats[run], saturation.take(documents))
        return documents, scores

    def documents_of(self, known_term: str) -> Numbers:
        return self.documents[self._run_of(known_term)]

    def all_scores(self) -> Scores:
        """A score for each of `documents`."""
        if not isinstance(self.scoring, Counts):
            return self.scoring
        repeats, rarity, saturation = self.scoring
        return _bm25(rarity.repeat(numpy.diff(self.starts)), repeats, saturation[self.documents])

    def terms_from(self, start: str) -> Iterator[str]:
        """The terms that begin with `start`."""
        terms = self._ordered_terms
        later = map(terms.__getitem__, range(bisect_left(terms, start), len(terms)))
        return takewhile(lambda term: term.startswith(start), later)

    def size(self) -> int:
        """Bytes of postings, as they are saved, and of the terms' text."""
        if not self.numbers:
            return 0
        text = sum(len(term.encode(errors="replace")) for term in self.numbers)
        scores = len(self.documents) * numpy.dtype("float32").itemsize
        return self.starts.nbytes + self.documents.nbytes + scores + text

    def _run_of(self, known_term: str) -> slice:
        number = self.numbers[known_term]
        return slice(self.starts[number], self.starts[number + 1])

    @cached_property
    def _ordered_terms(self) -> list[str]:
        return sorted(self.numbers)


def index_texts(analyzers: Sequence[Analyzer], texts: Sequence[str]) -> list[Postings]:
    """The postings of each analyzer. A document's number is its place in `texts`."""
    numberer = TermNumberer(analyzers)
    builders = [PostingsBuilder() for _ in analyzers]
    for batch in batches(texts):
        for builder, terms in zip(builders, numberer.number(batch), strict=True):
            builder.add(terms)
    del numberer  # its tables are as large as the postings' own
    return [builders.pop(0).finish() for _ in analyzers]


def batches(texts: Sequence[str]) -> Iterable[Sequence[str]]:
    return (texts[start : start + BATCH_SIZE] for start in range(0, len(texts), BATCH_SIZE))


class PostingsBuilder:
    """Takes the terms of each of `batches`, in order."""

    def __init__(self) -> None:
        self._terms: list[str] = []
        self._holders = numpy.zeros(0, "int64")  # how many documents have each term
        self._lengths = array("I")
        self._most_repeats = 0
        # One block, since the system gets that back when it is freed, and not many small arrays.
        self._counted = BytesIO()

    def add(self, batch: NumberedTerms) -> None:
        self._terms += batch.new_terms
        self._lengths += batch.lengths
        ends = numpy.asarray(batch.ends, "int64")
        # A key is a term's number and then a document's, counted from the start of the batch.
        keys = numpy.asarray(batch.numbers).astype(_smallest(len(self._terms) << _BATCH_BITS))
        keys <<= _BATCH_BITS
        keys |= numpy.arange(len(ends), dtype="uint16").repeat(numpy.diff(ends, prepend=0))
        keys.sort()
        keys, repeats = _runs(keys)
        terms, sizes = _runs(keys >> _BATCH_BITS)
        self._holders = numpy.pad(self._holders, (0, len(batch.new_terms)))
        self._holders[terms] += sizes
        self._most_repeats = max(self._most_repeats, int(repeats.max(initial=0)))
        for each in (terms, sizes, (keys & (BATCH_SIZE - 1)).astype("uint16"), repeats):
            numpy.save(self._counted, each)

    def finish(self) -> Postings:
        holders, lengths = self._holders, numpy.asarray(self._lengths)
        mean_length = lengths.mean() if lengths.any() else 1
        saturation = (K1 * (1 - B + B * lengths / mean_length)).astype("float32")
        rarity = numpy.log1p((len(lengths) - holders + 0.5) / (holders + 0.5)).astype("float32")
        starts = numpy.concatenate([[0], holders.cumsum()])
        documents = numpy.empty(starts[-1], "int32")
        repeats = numpy.empty(starts[-1], numpy.min_scalar_type(self._most_repeats))

        filled = starts[:-1].copy()
        self._counted.seek(0)
        for first in range(0, len(lengths), BATCH_SIZE):
            terms, sizes, own, own_repeats = (numpy.load(self._counted) for _ in range(4))
            sizes, own = sizes.astype("int64"), own.astype("int32") + first
            # Each term's run goes right after what the earlier batches gave that term.
            shifts = filled[terms] - (sizes.cumsum() - sizes)
            places = numpy.arange(len(own)) + shifts.repeat(sizes)
            filled[terms] += sizes
            documents[places] = own
            repeats[places] = own_repeats
        self._counted.close()
        counts = Counts(repeats, rarity, saturation)
        return Postings(dict(zip(self._terms, count())), starts, documents, counts)


def _bm25(rarity: Scores, repeats: Numbers, saturation: Scores) -> Scores:
    frequency = repeats.astype("float32")
    scores: Scores = rarity * frequency / (frequency + saturation)
    return scores


def _runs(ordered: Numbers) -> tuple[Numbers, Numbers]:
    """The distinct values, and how many there are of each."""
    is_first = numpy.ones(len(ordered), bool)
    is_first[1:] = ordered[1:] != ordered[:-1]
    firsts = numpy.flatnonzero(is_first)
    sizes = numpy.diff(firsts, append=len(ordered))
    return ordered[firsts], sizes.astype(numpy.min_scalar_type(sizes.max(initial=0)))


def _smallest(limit: int) -> str:
    return "uint32" if limit < 1 << 32 else "uint64"
