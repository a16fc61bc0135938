"""Streams the documents of changed files to an index, whichever engine holds it."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import AbstractContextManager
from typing import NamedTuple

from yalin.errors import InputError
from yalin.reading.documents import Flaw, stream_documents
from yalin.reading.folders import Source, Warn

Advance = Callable[[float], None]
Progress = Callable[[str, float | None], AbstractContextManager[Advance]]


class Row(NamedTuple):
    source: Source
    line: int | None
    text: str
    flaws: list[Flaw] | None = None  # the source's, on its last row


def find_changes(
    sources: list[Source], indexed: Mapping[str, list[Flaw]], warn: Warn
) -> tuple[list[Source], set[str]]:
    """The sources to add, and the keys of those to delete. Names the flaws of the rest again."""
    for source in sources:
        _report(source, indexed.get(source.key, []), warn)
    added = [source for source in sources if source.key not in indexed]
    return added, indexed.keys() - {source.key for source in sources}


def read_rows(
    sources: Iterable[Source], encoding: str | None, warn: Warn, advance: Advance
) -> Iterator[Row]:
    for source in sources:
        unread = source.size
        try:
            for row in _source_rows(source, encoding, warn):
                yield row
                step = min(len(row.text), unread)  # near enough for a progress bar
                advance(step)
                unread -= step
        except InputError as error:
            warn(f"skipped {error}")
        advance(unread)


def _source_rows(source: Source, encoding: str | None, warn: Warn) -> Iterator[Row]:
    """Each row is held back until the next, so that the last can take the source's flaws."""
    flaws = []
    row = None
    for item in stream_documents(source.path, encoding):
        if isinstance(item, Flaw):
            flaws.append(item)
            continue
        if row:
            yield row
        row = Row(source, item.line, item.text)
    _report(source, flaws, warn)
    if row:
        yield row._replace(flaws=flaws)


def _report(source: Source, flaws: list[Flaw], warn: Warn) -> None:
    for flaw in flaws:
        warn(flaw.message(source.path))
