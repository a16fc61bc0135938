"""Start-up time and memory, and how they grow with threads and with text."""

from __future__ import annotations

import compileall
import os
import shutil
import sys
import tempfile
import time
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from pathlib import Path
from typing import Any

import yalin
from yalin.grammar.language import turkish
from yalin_eval.bench.measuring import PEAK_MEGABYTES, Trial, race, run_python
from yalin_eval.bench.report import Table, memory, times
from yalin_eval.bench.speed import SLOW_ROUNDS, plain_words

_YALIN = "import yalin; yalin.stem('kitaplar')"
_FIRST_STEMS = {
    "yalin": (_YALIN, {}),
    "yalin, pure Python": (_YALIN, {"YALIN_PURE": "1"}),
    "PyStemmer": ("import Stemmer; Stemmer.Stemmer('turkish').stemWord('kitaplar')", {}),
    "TurkishStemmer": ("import TurkishStemmer as t; t.TurkishStemmer().stem('kitaplar')", {}),
    "simplemma": ("import simplemma; simplemma.lemmatize('kitaplar', lang='tr')", {}),
    "akana": ("import akana; akana.Morphology().analyze('kitaplar')", {}),
}
_FIRST_IS_WORD = "import yalin.morphology; yalin.morphology.is_word('kitaplar')"
_STREAM = """
import sys, yalin
terms = yalin.Analyzer().terms
for line in sys.stdin.buffer:
    terms(line.decode())
"""


def _cost(code: str, clock: str, stdin: bytes = b"", **variables: str) -> tuple[float, float]:
    """The seconds and the megabytes that `code` adds to a bare interpreter."""
    program = (
        f"import os, time\n{PEAK_MEGABYTES}\n"
        f"bare, start = peak_megabytes(), time.{clock}()\n{code}\n"
        f"print(time.{clock}() - start, peak_megabytes() - bare)"
    )
    # -S, since the hooks of an editable install import much of what yalin needs, off the clock.
    path = os.pathsep.join([os.path.dirname(yalin.__path__[0]), *sys.path])
    output = run_python("-S", "-c", program, stdin=stdin, PYTHONPATH=path, **variables)
    elapsed, megabytes = map(float, output.split())
    return elapsed, megabytes


def _write_bytecode() -> None:
    """pip wrote the peers'. An editable install has none under PYTHONDONTWRITEBYTECODE."""
    compileall.compile_dir(yalin.__path__[0], quiet=2)


def first_stem(rounds: int) -> Table:
    _write_bytecode()
    rows = []
    for name, (code, variables) in _FIRST_STEMS.items():
        costs = [_cost(code, "perf_counter", b"", **variables) for _ in range(rounds)]
        elapsed, megabytes = min(costs)
        rows.append([name, f"{elapsed * 1000:,.0f} ms", memory(megabytes)])
    return Table(["Import to first stem", "Time", "Memory above bare Python"], rows)


def first_is_word(rounds: int) -> Table:
    _write_bytecode()
    codes = (_FIRST_IS_WORD, _FIRST_STEMS["simplemma"][0])
    with tempfile.TemporaryDirectory() as folder:
        # In an editable install, only the hooks that `_cost` leaves out know where the rules are.
        shutil.copytree(turkish().folder, Path(folder, "yalin_rules", "turkish"))
        Path(folder, "yalin_rules", "__init__.py").touch()
        setup = f"import sys; sys.path.insert(0, {folder!r})\n"
        turns = [[_cost(setup + code, "process_time")[0] for code in codes] for _ in range(rounds)]
    ours, theirs = map(min, zip(*turns, strict=True))
    row = ["`is_word`", f"{ours * 1000:,.0f} ms", f"{theirs * 1000:,.0f} ms", times(theirs, ours)]
    return Table(["Import to first answer", "yalin", "simplemma's first lemma", "Speed"], [row])


def _on_threads(
    make: Callable[[], Callable[[Any], object]], jobs: Sequence[object], count: int
) -> Trial:
    def run(function: Callable[[Any], object]) -> None:
        with ThreadPoolExecutor(count) as pool:
            list(pool.map(function, jobs))

    return lambda: partial(run, make())


def threads(text: str, rounds: int) -> Table:
    """Two jobs, by one object that the threads share."""
    distinct = list(dict.fromkeys(plain_words(text)))
    works: dict[str, tuple[Callable[[], Callable[[Any], object]], object]] = {
        "`stem_words`, no cache": (lambda: yalin.Stemmer(cache_size=0).stem_words, distinct * 4),
        "`Analyzer.terms`, whole text": (lambda: yalin.Analyzer().terms, text),
    }
    rows = []
    for name, (make, job) in works.items():
        trials = {count: _on_threads(make, [job, job], count) for count in (1, 2)}
        one, two = race(trials, rounds, time.perf_counter).values()
        rows.append([name, f"{one * 1000:,.0f} ms", f"{two * 1000:,.0f} ms", times(one, two)])
    return Table(["Two equal jobs", "One thread", "Two threads", "Speed"], rows)


def growth(text: str, rounds: int) -> Table:
    rounds = min(rounds, SLOW_ROUNDS)
    rows = []
    for name, copies in (("The text", 1), ("Ten times the text", 10)):
        longer = "\n".join([text] * copies)
        stdin = longer.encode(errors="replace")
        elapsed, megabytes = min(_cost(_STREAM, "process_time", stdin) for _ in range(rounds))
        (at_once,) = race({name: partial(_whole_text, longer)}, rounds).values()
        rows.append([name, f"{at_once:.2f} s", f"{elapsed:.2f} s", memory(megabytes)])
    headings = ["`Analyzer.terms`", "In one call", "Line by line", "Memory, line by line"]
    return Table(headings, rows)


def _whole_text(text: str) -> Callable[[], object]:
    return partial(yalin.Analyzer().terms, text)
