"""Prints Turkish under any locale, and keeps control characters in users' text off the screen."""

import errno
import io
import json
import re
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from itertools import chain, islice
from typing import TYPE_CHECKING, Any, TextIO

if TYPE_CHECKING:
    from rich.console import Console

# C0 and C1 controls, line separators, marks that reorder text, and halves of surrogate pairs.
_UNSAFE = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")
_ROWS_IN_A_BLOCK = 5_000


def prepare_streams() -> None:
    """Write UTF-8, except to a terminal whose own encoding has the Turkish letters."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            has_turkish = b"?" not in "ğış".encode(stream.encoding, "replace")
            encoding = stream.encoding if has_turkish and stream.isatty() else "utf-8"
            stream.reconfigure(encoding=encoding, errors="replace")


class PipeAwareOutput:
    """Standard output that raises `BrokenPipeError` for a closed pipe. Windows gives EINVAL."""

    def __init__(self, stream: TextIO) -> None:
        self._stream = stream

    def write(self, text: str) -> Any:
        return self._call(self._stream.write, text)

    def flush(self) -> None:
        self._call(self._stream.flush)

    def __getattr__(self, name: str) -> Any:
        return getattr(self._stream, name)

    def _call(self, method: Callable[..., Any], *arguments: str) -> Any:
        try:
            return method(*arguments)
        except OSError as error:
            if error.errno == errno.EINVAL:
                raise BrokenPipeError(errno.EPIPE, "the pipe is closed") from error
            raise


def safe(text: str) -> str:
    """`text` on one line, with a space or U+FFFD for each character that a terminal would obey."""
    return _UNSAFE.sub(lambda match: " " if match[0].isspace() else "\ufffd", text)


def echo(*fields: str) -> None:
    """Print one line, with tabs between its fields."""
    sys.stdout.write("\t".join(map(safe, fields)) + "\n")


def echo_json(value: object) -> None:
    """Print one line of JSON, with Turkish letters as they are and control characters escaped."""
    line = json.dumps(value, ensure_ascii=False)
    sys.stdout.write(_UNSAFE.sub(lambda match: f"\\u{ord(match[0]):04x}", line) + "\n")


def echo_table(headings: Sequence[str], rows: Iterable[Sequence[str]]) -> None:
    """Print aligned columns. Nothing is wrapped or cut, so the output suits a pipe too.

    A very long table is printed in blocks, each at least as wide as the one before.
    """
    from rich.cells import cell_len

    unprinted = chain([headings], rows)
    widths = [0] * len(headings)
    while lines := [list(map(safe, row)) for row in islice(unprinted, _ROWS_IN_A_BLOCK)]:
        columns = zip(widths, zip(*lines, strict=True), strict=True)
        widths = [max(width, *map(cell_len, column)) for width, column in columns]
        for line in lines:
            cells = zip(line, widths, strict=True)
            padded = [cell + " " * (width - cell_len(cell)) for cell, width in cells]
            echo("  ".join(padded).rstrip())


def warn(message: str) -> None:
    """Print one line to standard error."""
    sys.stderr.write(f"yalin: {safe(message)}\n")


def console(stderr: bool = False) -> "Console":
    """A rich console that takes no text for markup. Pass users' text through `safe` first."""
    from rich.console import Console

    class PipeAwareConsole(Console):
        def on_broken_pipe(self) -> None:
            raise BrokenPipeError  # rich would exit with 1

    return PipeAwareConsole(stderr=stderr, markup=False, emoji=False, highlight=False)


@contextmanager
def progress(description: str, total: float | None) -> Iterator[Callable[[float], None]]:
    """Show a bar on standard error, if that is a terminal. Yields a function that advances it."""
    if not sys.stderr.isatty():
        yield lambda steps: None
        return
    from rich.markup import escape
    from rich.progress import Progress

    with Progress(console=console(stderr=True), transient=True, redirect_stdout=False) as bar:
        task = bar.add_task(escape(safe(description)), total=total)
        yield lambda steps: bar.advance(task, steps)
