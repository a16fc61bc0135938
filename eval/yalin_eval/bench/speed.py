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


def _pystemmer_terms() -> Callable[[str], object]:
    stem_words = _pystemmer().stemWords
    return lambda text: stem_words(plain_words(text))


def _spread(words: list[str]) -> list[str]:
    return words[:: len(words) // SLOW_PEER_WORDS + 1]


def _row(work: str, peer: str, found: Sequence[float], words: int, target: str) -> list[str]:
    ours, theirs = found
    cells = [nanoseconds(ours / words), peer, nanoseconds(theirs / words), times(theirs, ours)]
    return [work, *cells, target]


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
    return _row("Whoosh indexing", "`StandardAnalyzer`", best, words, "1 ×")


def _stemming_rows(
    work: str, words: list[str], target: str, rounds: int, **cache: Any
) -> Iterator[list[str]]:
    ours: Callable[[], yalin.Stemmer] = partial(yalin.Stemmer, **cache)
    theirs = partial(_pystemmer, *cache.values())
    found = _duel(
        _at_once(lambda: ours().stem_words, words),
        _at_once(lambda: theirs().stemWords, words),
        rounds,
    )
    yield _row(f"{work}, `stem_words`", "PyStemmer", found, len(words), target)
    found = _duel(
        _one_by_one(lambda: ours().stem, words),
        _one_by_one(lambda: theirs().stemWord, words),
        rounds,
    )
    yield _row(f"{work}, `stem`", "PyStemmer", found, len(words), target)


def _dict_row(words: list[str], rounds: int) -> list[str]:
    """The least that any cache can cost, word by word, on this machine as it is now."""
    stem = yalin.Stemmer().stem
    stems = {word: stem(word) for word in words}
    ours = _one_by_one(lambda: yalin.Stemmer().stem, words)
    found = _duel(ours, _one_by_one(lambda: stems.get, words), rounds)
    return _row("Running words, `stem`", "a `dict` of every word", found, len(words), "none")


def _terms_row(work: str, texts: list[str], words: int, rounds: int) -> list[str]:
    ours = _one_by_one(lambda: yalin.Analyzer().terms, texts)
    found = _duel(ours, _one_by_one(_pystemmer_terms, texts), rounds)
    return _row(f"`Analyzer.terms`, {work}", "regex, casing, PyStemmer", found, words, "5 ×")


def targets(text: str, rounds: int) -> Table:
    """yalin beside the peer that each of its targets names."""
    running = plain_words(text)
    distinct = list(dict.fromkeys(running))
    lines = [line for line in text.splitlines() if line.strip()]
    sample, slow_rounds = _spread(distinct), min(rounds, SLOW_ROUNDS)
    pure = in_new_process(_duel_turkishstemmer, sample, slow_rounds, YALIN_PURE="1")
    return Table(
        ["Work", "yalin, a word", "Peer", "Peer, a word", "yalin's speed", "Target"],
        [
            *_stemming_rows("Distinct words, no cache", distinct, "2 ×", rounds, cache_size=0),
            *_stemming_rows("Running words, default caches", running, "5 ×", rounds),
            _dict_row(running, rounds),
            _terms_row("whole text", [text], len(running), rounds),
            _terms_row("line by line", lines, len(running), rounds),
            _row("Pure Python, distinct words", "TurkishStemmer", pure, len(sample), "2 ×"),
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
