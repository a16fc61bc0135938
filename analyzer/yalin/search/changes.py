"""Finds the files that an index lacks, and streams their parts to it."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import AbstractContextManager, contextmanager
from itertools import chain, islice
from typing import NamedTuple

from yalin.errors import InputError
from yalin.reading.files import stream_parts
from yalin.reading.flaws import Flaw, Warn
from yalin.reading.folders import Source
from yalin.reading.parts import Part

Advance = Callable[[float], None]
Progress = Callable[[str, float | None], AbstractContextManager[Advance]]


class Indexed(NamedTuple):
    """What an index keeps about a file."""

    key: str
    flaws: list[Flaw]


class Reading(NamedTuple):
    source: Source
    parts: Iterator[Part]  # at least one
    flaws: list[Flaw]  # complete once the parts are read


class Changes(NamedTuple):
    outdated: list[str]  # the names of the indexed files that have changed or are gone
    readings: Iterator[Reading]  # of the files that are new or have changed


class Folder(NamedTuple):
    """The files to search, and how to read them."""

    sources: list[Source]
    encoding: str | None
    warn: Warn
    progress: Progress

    @contextmanager
    def changes_since(self, indexed: Mapping[str, Indexed]) -> Iterator[Changes | None]:
        """None if the index is in step. The flaws of unchanged files are named again."""
        unchanged, new = set(), []
        for source in self.sources:
            if (known := indexed.get(source.name)) and known.key == source.key:
                unchanged.add(source.name)
                self._report(source, known.flaws)
            else:
                new.append(source)
        outdated = [name for name in indexed if name not in unchanged]
        with self.progress("Indexing", sum(source.size for source in new)) as advance:
            readings = self._readings(new, advance)
            first = list(islice(readings, 1))
            yield Changes(outdated, chain(first, readings)) if first or outdated else None

    def _readings(self, sources: list[Source], advance: Advance) -> Iterator[Reading]:
        for source in sources:
            flaws: list[Flaw] = []
            parts = self._parts(source, flaws, advance)
            try:
                first = next(parts)
            except InputError as error:
                self.warn(f"skipped {error}")
                advance(source.size)
            else:
                yield Reading(source, chain([first], parts), flaws)

    def _parts(self, source: Source, flaws: list[Flaw], advance: Advance) -> Iterator[Part]:
        unread = source.size
        for item in stream_parts(source.path, self.encoding):
            if isinstance(item, Flaw):
                flaws.append(item)
                continue
            yield item
            step = min(len(item.text), unread)  # near enough for a progress bar
            advance(step)
            unread -= step
        advance(unread)
        self._report(source, flaws)

    def _report(self, source: Source, flaws: list[Flaw]) -> None:
        for flaw in flaws:
            self.warn(flaw.message(source.path))
