"""Clocks, and new processes to measure in."""

from __future__ import annotations

import gc
import os
import pickle
import subprocess
import sys
import time
from collections.abc import Callable, Mapping
from typing import Any, TypeVar

from yalin.errors import YalinError

Result = TypeVar("Result")
Key = TypeVar("Key")

# Sets up from nothing, so that no round finds a warm cache, and returns the work to be timed.
Trial = Callable[[], Callable[[], object]]

# Source code, so that a bare interpreter can run it too. On Linux, getrusage would give the peak
# of the process that started this one.
PEAK_MEGABYTES = """
def peak_megabytes():
    try:
        with open("/proc/self/status", "rb") as status:
            return int(status.read().split(b"VmHWM:")[1].split()[0]) / 1024
    except OSError:
        pass
    try:
        import resource
    except ImportError:  # Windows
        return float("nan")
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024**2
"""


def seconds(work: Callable[[], object], clock: Callable[[], float] = time.process_time) -> float:
    gc.collect()
    start = clock()
    work()
    return clock() - start


def race(
    trials: Mapping[Key, Trial], rounds: int, clock: Callable[[], float] = time.process_time
) -> dict[Key, float]:
    """Each trial's best time. They take turns, so that a busy spell does not hit one alone."""
    times: dict[Key, list[float]] = {key: [] for key in trials}
    for _ in range(rounds):
        for key, trial in trials.items():
            times[key].append(seconds(trial(), clock))
    return {key: min(each) for key, each in times.items()}


def run_python(*arguments: str, stdin: bytes = b"", **variables: str) -> bytes:
    done = subprocess.run(
        [sys.executable, *arguments], input=stdin, env=os.environ | variables, capture_output=True
    )
    if done.returncode:
        last_line = done.stderr.decode(errors="replace").strip().rpartition("\n")[2]
        raise YalinError(f"a benchmark's process failed: {last_line}")
    return done.stdout


def in_new_process(function: Callable[..., Result], *arguments: Any, **variables: str) -> Result:
    """Calls `function` in a new interpreter, with more environment `variables`."""
    code = (
        "import pickle, sys; function, arguments = pickle.load(sys.stdin.buffer); "
        "pickle.dump(function(*arguments), sys.stdout.buffer)"
    )
    output = run_python("-c", code, stdin=pickle.dumps((function, arguments)), **variables)
    result: Result = pickle.loads(output)
    return result
