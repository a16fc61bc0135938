"""One search of a folder, from its files to the results."""

from __future__ import annotations

from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from yalin.errors import InputError
from yalin.layering import layers
from yalin.query import plan_query
from yalin.reading.folders import Warn, find_sources
from yalin.search.engines import choose_engine, load_engine
from yalin.search.querying import Result, best_results
from yalin.search.rows import Progress
from yalin.search.storage import index_folder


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
    engine: str | None = None,
) -> Outcome:
    """Index `folder` with the `options` of `yalin.layers`, and search it for `text`."""
    if not text.strip():
        raise InputError("the query is empty")
    plan_of = partial(plan_query, require_all=require_all, as_you_type=as_you_type)
    # Parsed once beforehand, so that a bad query or option is refused before any indexing.
    if plan_of(text, layers(**options)).hits is None:
        warn("the query holds nothing but stop words and punctuation (see --no-stopwords)")
    sources = find_sources(folder, encoding, warn)
    if not sources and kept_index is None:
        raise InputError(f"{folder}: holds no file to search")

    chosen = choose_engine(engine, kept_index, sum(source.size for source in sources), warn)
    with (
        index_folder(kept_index, chosen, warn) as (location, maker),
        load_engine(maker)(location, options, sources, encoding, warn, progress) as index,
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
