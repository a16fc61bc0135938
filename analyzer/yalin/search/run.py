"""One search of a folder, from its files to the results."""

from __future__ import annotations

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from yalin.errors import InputError
from yalin.layering import layers
from yalin.query import plan_query
from yalin.reading.folders import Warn, find_sources
from yalin.search.querying import Result, best_results
from yalin.search.storage import index_folder

if TYPE_CHECKING:
    from yalin.search.indexing import Progress


class Outcome(NamedTuple):
    results: list[Result]
    hits: int
    documents: int
    suggestion: str | None


def search_folder(
    folder: Path,
    text: str,
    *,
    kept_index: Path | None,
    limit: int,
    require_all: bool,
    options: dict[str, Any],
    encoding: str | None,
    warn: Warn,
    progress: Progress,
    as_you_type: bool = False,
) -> Outcome:
    """Index `folder` with the `options` of `yalin.layers`, and search it for `text`."""
    from yalin.search.whoosh_index import open_whoosh

    if not text.strip():
        raise InputError("the query is empty")
    plan_of = partial(plan_query, require_all=require_all, as_you_type=as_you_type)
    # Parsed once beforehand, so that a bad query or option is refused before any indexing.
    if plan_of(text, layers(**options)).hits is None:
        warn("the query holds nothing but stop words and punctuation (see --no-stopwords)")
    sources = find_sources(folder, encoding, warn)
    if not sources and kept_index is None:
        raise InputError(f"{folder}: holds no file to search")

    with (
        index_folder(kept_index, warn) as location,
        open_whoosh(location, options, sources, encoding, warn, progress) as index,
    ):
        documents = index.count()
        if not documents and (not folder.is_dir() or any(folder.iterdir())):
            raise InputError(f"{folder}: no file could be read")
        results, hits = best_results(index, plan_of(text, index.layers), folder, limit)
        suggestion = None
        if not hits and documents:
            from yalin.search.suggesting import did_you_mean  # loads the morphology

            suggestion = did_you_mean(index, text, partial(plan_of, analyzer=index.layers))
        return Outcome(results, hits, documents, suggestion)
