"""The Whoosh engine of `yalin search`."""

import errno
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import yalin.whoosh  # noqa: F401  (names the missing extra before Whoosh is needed)

# isort: split
from whoosh.searching import Searcher

from yalin.errors import InputError, YalinError
from yalin.layering import Layer
from yalin.query import Plan
from yalin.reading.folders import Source, Warn
from yalin.search.indexing import CONTENT, open_index, storage_in, update_index
from yalin.search.querying import Hit, Index
from yalin.search.rows import Progress
from yalin.search.storage import damaged
from yalin.whoosh.fields import field_name, layers_of
from yalin.whoosh.writing import Writer

# What a missing file, or a seek to before the start of a cut one, comes to.
_ERRNOS_OF_DAMAGE = (errno.ENOENT, errno.EINVAL)


class WhooshIndex:
    def __init__(self, searcher: Searcher) -> None:
        self.layers = layers_of(searcher.schema, CONTENT)
        self._searcher = searcher
        self._writer = Writer(searcher.schema, {CONTENT: 1.0})

    def count(self) -> int:
        return int(self._searcher.doc_count())

    def search(self, plan: Plan, limit: int) -> tuple[list[Hit], int]:
        hits = self._searcher.search(self._writer.plan(plan), limit=limit)
        best = [Hit(h["name"], h.fields().get("line"), h[CONTENT], h.score) for h in hits]
        return best, len(hits)

    def has_hits(self, plan: Plan) -> bool:
        documents = self._searcher.docs_for_query(self._writer.plan(plan))
        return next(iter(documents), None) is not None

    def near_terms(self, layer: Layer, term: str, edits: int, limit: int) -> Iterable[str]:
        corrector = self._searcher.corrector(field_name(CONTENT, layer.name))
        return list(corrector.suggest(term, limit=limit, maxdist=edits))


@contextmanager
def open_whoosh(
    location: Path,
    options: dict[str, Any],
    sources: list[Source],
    encoding: str | None,
    warn: Warn,
    progress: Progress,
) -> Iterator[Index]:
    """The index in `location`, made or brought into step with `sources`."""
    try:
        ix = open_index(location, options)
        update_index(ix, sources, encoding, warn, progress)
        with ix.searcher() as searcher:
            yield WhooshIndex(searcher)
    except Exception as error:
        if _has_own_cause(error):
            raise
        raise _diagnosis(location, error) from error


def _has_own_cause(error: Exception) -> bool:
    if isinstance(error, OSError):
        return error.errno not in _ERRNOS_OF_DAMAGE
    return isinstance(error, YalinError | MemoryError)


def _is_missing_code(failure: Exception) -> bool:
    """Pickle's words for a missing class changed in Python 3.14."""
    if isinstance(failure, AttributeError):
        return str(failure).startswith(("Can't get attribute", "module "))
    return isinstance(failure, ImportError)


def _diagnosis(location: Path, error: Exception) -> YalinError:
    """Whoosh meets damage with whatever pickle, struct or zlib raise, so only reading tells."""
    try:
        _read_whole(location)
    except Exception as failure:
        if _is_missing_code(failure):
            return InputError(
                f"{location}: the index needs code that is not installed ({failure}); use the "
                "yalin and the Whoosh package that wrote it, or delete that folder to index again"
            )
        if not _has_own_cause(failure) and not isinstance(failure, RuntimeError):
            return damaged(location, type(failure).__name__)
    return YalinError(f"the search failed: {type(error).__name__}: {error}")


def _read_whole(location: Path) -> None:
    storage = storage_in(location)
    if not storage.index_exists():
        return
    with storage.open_index().reader() as whole:
        for reader, _ in whole.leaf_readers():
            for number in reader.all_doc_ids():
                reader.stored_fields(number)
                reader.doc_field_length(number, CONTENT)
            for field, term in reader.all_terms():
                postings = reader.postings(field, term)
                while postings.is_active():
                    postings.weight()
                    if postings.supports("positions"):
                        postings.value_as("positions")
                    postings.next()
