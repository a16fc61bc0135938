"""One search of a folder, from its files to the results."""

from __future__ import annotations

from pathlib import Path
from typing import Any, NamedTuple

from yalin.errors import InputError
from yalin.layering import layers
from yalin.query import plan_query
from yalin.reading.folders import Warn, find_sources
from yalin.search.changes import Folder, Progress
from yalin.search.engines import opened_index
from yalin.search.results import SPARE_HITS, Presenter, Result
from yalin.search.scattered import find_scattered


class Outcome(NamedTuple):
    results: list[Result]
    hits: int
    documents: int


def search_folder(
    folder: Path,
    text: str,
    *,
    kept_index: Path | None,
    engine: str | None,
    limit: int,
    why: str | None,
    options: dict[str, Any],
    encoding: str | None,
    warn: Warn,
    progress: Progress,
    **asked: Any,
) -> Outcome | str:
    """Index `folder` with the `options` of `yalin.layers`. `asked` goes to `Index.search`.

    With `why`, the name of a file, it gives the reasons for that file in place of the results.
    """
    if not text.strip():
        raise InputError("the query is empty")
    # Parsed once beforehand, so that a bad query or option is refused before any indexing.
    if plan_query(text, layers(**options), as_you_type=asked["as_you_type"]).hits is None:
        warn("the query holds nothing but stop words and punctuation (see --no-stopwords)")
    files = Folder(find_sources(folder, encoding, warn), encoding, warn, progress)
    if not files.sources and kept_index is None:
        raise InputError(f"{folder}: holds no file to search")

    with opened_index(engine, kept_index, options, files) as index:
        documents = len(index)
        if not documents and (not folder.is_dir() or any(folder.iterdir())):
            raise InputError(f"{folder}: no file could be read")
        if why is not None:
            return index.explain(files.sources, why, text, asked)
        found = index.search(text, limit + SPARE_HITS, **asked)
        corrected = found.corrected
        if not found.total and (
            scattered := find_scattered(index, text, limit + SPARE_HITS, asked)
        ):
            warn("no one page or section has every word, so these are from files that do")
            found = scattered
        results, repeats = Presenter(folder, index.part_fields, index.analyzer).best(found, limit)
    folded = index.analyzer.normalize  # that cocuk was taken for çocuk goes without saying
    if found.total and folded(corrected) != folded(text):
        warn(f"searched for: {corrected}")
    if found.left_out:
        warn(f"nothing holds every word, so these are left out: {', '.join(found.left_out)}")
    return Outcome(results, found.total - repeats, documents)
