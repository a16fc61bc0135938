"""One search of a folder, from its files to the results."""

from pathlib import Path
from typing import Any, NamedTuple

from whoosh.query import NullQuery

from yalin.errors import InputError
from yalin.reading.folders import Warn, find_sources
from yalin.search.indexing import Progress, make_schema, open_index, update_index
from yalin.search.querying import Result, best_results, parse_query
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
) -> Outcome:
    """Index `folder` with the `options` of `yalin.layers`, and search it for `text`."""
    if not text.strip():
        raise InputError("the query is empty")
    # Parsed once beforehand, so that a bad query or option is refused before any indexing.
    if parse_query(text, make_schema(options), require_all) is NullQuery:
        warn("the query holds nothing but stop words and punctuation (see --no-stopwords)")
    sources = find_sources(folder, encoding, warn)
    if not sources and kept_index is None:
        raise InputError(f"{folder}: holds no file to search")

    with index_folder(kept_index, warn) as location:
        ix = open_index(location, options)
        update_index(ix, sources, encoding, warn, progress)
        with ix.searcher() as searcher:
            if not searcher.doc_count() and (not folder.is_dir() or any(folder.iterdir())):
                raise InputError(f"{folder}: no file could be read")
            wanted = parse_query(text, searcher.schema, require_all)
            results, hits = best_results(searcher, wanted, folder, limit)
            suggestion = None
            if not hits and searcher.doc_count():
                from yalin.search.suggesting import did_you_mean  # loads the morphology

                suggestion = did_you_mean(searcher, text, require_all)
            return Outcome(results, hits, searcher.doc_count(), suggestion)
