"""Stops a command shortly before it reaches a limit on its memory, such as `ulimit -v` sets.

At the limit itself, Python may fail to allocate what it needs to handle the `MemoryError`, and try
again for ever.
"""

import mmap
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager

_HEADROOM = 16 << 20  # more than Python code allocates between two checks
_SECONDS_BETWEEN_CHECKS = 0.01


@contextmanager
def stopping_short_of_the_limit() -> Iterator[None]:
    if not _is_limited() or threading.current_thread() is not threading.main_thread():
        yield
        return
    before = signal.signal(signal.SIGVTALRM, _check_headroom)
    signal.setitimer(signal.ITIMER_VIRTUAL, _SECONDS_BETWEEN_CHECKS, _SECONDS_BETWEEN_CHECKS)
    try:
        yield
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, before)


def _is_limited() -> bool:
    if sys.platform == "win32":
        return False
    import resource

    limits = map(resource.getrlimit, (resource.RLIMIT_AS, resource.RLIMIT_DATA))
    return any(soft != resource.RLIM_INFINITY for soft, _ in limits)


def _check_headroom(*_: object) -> None:
    try:
        mmap.mmap(-1, _HEADROOM, flags=mmap.MAP_PRIVATE).close()  # reserved, and never touched
    except OSError:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)  # lets the command clean up
        raise MemoryError from None
