"""The time that a word takes, on one core."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from importlib import import_module
from typing import Any

import yalin
from yalin.extras import require
from yalin_eval.bench.measuring import Trial, in_new_process, race, seconds
from yalin_eval.bench.report import Table, nanoseconds, times
from yalin_eval.peers import PEERS

SLOW_ROUNDS = 3
SLOW_PEER_WORDS = 20_000
WHOOSH_LINES = 10_000
PYSTEMMER_CACHE_SIZES = (0, 10_000, 100_000, 1_000_000)

_find_words = re.compile(r"\w+").findall


def plain_words(text: str) -> list[str]:
    """The least that PyStemmer needs done to raw text: a regex, and Turkish lower-casing."""
    return _find_words(text.replace("I", "ı").replace("İ", "i").lower())


def _pystemmer(*cache_size: int) -> Any:
    return require("Stemmer", "eval").Stemmer("turkish", *cache_size)


def _simplemma(**options: int) -> Any:
    lemmatizer = import_module("simplemma").Lemmatizer(**options)
    return partial(lemmatizer.lemmatize, lang="tr")


def _at_once(make: Callable[[], Callable[[Any], object]], argument: object) -> Trial:
    return lambda: partial(make(), argument)


def _one_by_one(make: Callable[[], Callable[[str], object]], items: Sequence[str]) -> Trial:
    def set_up() -> Callable[[], object]:
        function = make()
        function("ev")  # some load their data on first use
        return lambda: [function(item) for item in items]

    return set_up


def _pystemmer_terms(cache_size: int) -> Callable[[str], object]:
    stem_words = _pystemmer(cache_size).stemWords
    return lambda text: stem_words(plain_words(text))


def _spread(words: list[str]) -> list[str]:
    return words[:: len(words) // SLOW_PEER_WORDS + 1]


def _row(work: str, peer: str, found: Sequence[float], words: int) -> list[str]:
    ours, theirs = found
    return [work, nanoseconds(ours / words), peer, nanoseconds(theirs / words), times(theirs, ours)]


def _against_pystemmer(
    work: str, ours: Trial, theirs: Callable[[int], Trial], words: int, rounds: int
) -> list[str]:
    """PyStemmer runs with each size of cache, and its best counts."""
    trials: dict[int | None, Trial] = {size: theirs(size) for size in PYSTEMMER_CACHE_SIZES}
    found = race({None: ours, **trials}, rounds)
    best = min(PYSTEMMER_CACHE_SIZES, key=found.__getitem__)
    return _row(work, f"PyStemmer, cache of {best:,}", [found[None], found[best]], words)


def _duel(ours: Trial, theirs: Trial, rounds: int) -> list[float]:
    return list(race({"ours": ours, "theirs": theirs}, rounds).values())


def _duel_turkishstemmer(words: list[str], rounds: int) -> list[float]:
    ours = _one_by_one(lambda: yalin.Stemmer(cache_size=0).stem, words)
    return _duel(ours, _one_by_one(PEERS["turkishstemmer"], words), rounds)


def _whoosh_seconds(lines: list[str], with_yalin: bool) -> float:
    fields = require("whoosh.fields", "whoosh")
    storage = import_module("whoosh.filedb.filestore")
    if with_yalin:
        analyzer = import_module("yalin.whoosh").TurkishAnalyzer()
    else:
        analyzer = import_module("whoosh.analysis").StandardAnalyzer()
    index = storage.RamStorage().create_index(fields.Schema(body=fields.TEXT(analyzer=analyzer)))

    def add_all() -> None:
        with index.writer() as writer:
            for line in lines:
                writer.add_document(body=line)

    return seconds(add_all)


def _whoosh_row(lines: list[str], rounds: int) -> list[str]:
    # In new processes, since yalin's Whoosh analyzers share their caches.
    found = [
        [in_new_process(_whoosh_seconds, lines, with_yalin) for with_yalin in (True, False)]
        for _ in range(rounds)
    ]
    best = [min(column) for column in zip(*found, strict=True)]
    words = len(plain_words("\n".join(lines)))
    return _row("Whoosh indexing", "`StandardAnalyzer`", best, words)


def _stemming_rows(work: str, words: list[str], rounds: int, **options: Any) -> Iterator[list[str]]:
    yield _against_pystemmer(
        f"{work}, `stem_words`",
        _at_once(lambda: yalin.Stemmer(**options).stem_words, words),
        lambda size: _at_once(lambda: _pystemmer(size).stemWords, words),
        len(words),
        rounds,
    )
    yield _against_pystemmer(
        f"{work}, `stem`",
        _one_by_one(lambda: yalin.Stemmer(**options).stem, words),
        lambda size: _one_by_one(lambda: _pystemmer(size).stemWord, words),
        len(words),
        rounds,
    )


def _terms_row(work: str, texts: list[str], words: int, rounds: int) -> list[str]:
    return _against_pystemmer(
        f"`Analyzer.terms`, {work}",
        _one_by_one(lambda: yalin.Analyzer().terms, texts),
        lambda size: _one_by_one(lambda: _pystemmer_terms(size), texts),
        words,
        rounds,
    )


def _document_side_row(lines: list[str], words: int, rounds: int) -> list[str]:
    """What the newest edition's second terms cost."""
    ours = _one_by_one(lambda: yalin.Analyzer().index_terms, lines)
    earlier = _one_by_one(lambda: yalin.Analyzer(edition=2).terms, lines)
    work = "`Analyzer.index_terms`, line by line"
    return _row(work, "Edition 2's `terms`", _duel(ours, earlier, rounds), words)


def duels(text: str, rounds: int) -> Table:
    """Each kind of work, beside the peer that people use for it."""
    running = plain_words(text)
    distinct = list(dict.fromkeys(running))
    lines = [line for line in text.splitlines() if line.strip()]
    sample, slow_rounds = _spread(distinct), min(rounds, SLOW_ROUNDS)
    pure = in_new_process(_duel_turkishstemmer, sample, slow_rounds, YALIN_PURE="1")
    return Table(
        ["Work", "yalin, a word", "Peer", "Peer, a word", "yalin's speed"],
        [
            *_stemming_rows("Distinct words, no cache", distinct, rounds, cache_size=0),
            *_stemming_rows("Running words", running, rounds),
            _terms_row("whole text", [text], len(running), slow_rounds),
            _terms_row("line by line", lines, len(running), slow_rounds),
            _document_side_row(lines, len(running), rounds),
            _row("Pure Python, distinct words", "TurkishStemmer", pure, len(sample)),
            _whoosh_row(lines[:WHOOSH_LINES], slow_rounds),
        ],
    )


def peers(text: str, rounds: int) -> Table:
    """Every stemmer, word by word, on as many words as the slowest can take."""
    running = plain_words(text)
    samples = _spread(list(dict.fromkeys(running))), running[: 5 * SLOW_PEER_WORDS]
    # For each: without its cache, and as it comes.
    makers: dict[str, Sequence[Callable[[], Callable[[str], object]]]] = {
        "yalin": (lambda: yalin.Stemmer(cache_size=0).stem, lambda: yalin.Stemmer().stem),
        "PyStemmer": (lambda: _pystemmer(0).stemWord, lambda: _pystemmer().stemWord),
        "TurkishStemmer": (PEERS["turkishstemmer"],) * 2,
        "simplemma": (partial(_simplemma, cache_max_size=0), _simplemma),
        "akana": (PEERS["akana"],) * 2,
    }
    rows = [[name] for name in makers]
    for column, words in enumerate(samples):
        trials = {name: _one_by_one(pair[column], words) for name, pair in makers.items()}
        for row, found in zip(rows, race(trials, min(rounds, SLOW_ROUNDS)).values(), strict=True):
            row.append(nanoseconds(found / len(words)))
    distinct, in_order = (f"{len(words):,}" for words in samples)
    return Table(
        ["A word, by", f"{distinct} distinct words, no cache", f"The first {in_order} words"], rows
    )
