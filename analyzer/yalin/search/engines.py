"""Which engine a search runs on."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import AbstractContextManager, contextmanager
from pathlib import Path
from typing import Any, Protocol

from yalin.analyzer import Analyzer
from yalin.errors import YalinError
from yalin.index.results import Found
from yalin.reading.folders import Source
from yalin.search.changes import Folder
from yalin.search.entries import Fields
from yalin.search.storage import (
    SQLITE,
    WHOOSH,
    IndexFolder,
    has_fts5,
    index_folder,
    recorded_engine,
)


class Searchable(Protocol):
    """What a search needs of either engine: mostly, a part of `Index`."""

    part_fields: Fields

    @property
    def analyzer(self) -> Analyzer: ...

    def __len__(self) -> int: ...

    def search(
        self,
        query: str,
        k: int,
        *,
        match: str,
        as_you_type: bool,
        filter: Callable[[Mapping[str, Any]], bool] | None = ...,
        counts: str = ...,
        **rewriting: Any,
    ) -> Found: ...

    def explain(
        self, sources: list[Source], file: str, text: str, asked: dict[str, Any]
    ) -> str: ...


Engine = Callable[[IndexFolder, dict[str, Any], Folder], AbstractContextManager[Searchable]]


@contextmanager
def opened_index(
    asked: str | None, kept: Path | None, options: dict[str, Any], folder: Folder
) -> Iterator[Searchable]:
    """An index that is in step with `folder`. A missing engine fails before it claims `kept`."""
    maker = recorded_engine(kept) if kept else None
    if maker and asked not in (None, maker):
        folder.warn(
            f"{kept} opens with {maker}, which made it; --engine {asked} needs a new folder"
        )
    engine = maker or asked or (SQLITE if has_fts5() else WHOOSH)
    _load(engine)
    with (
        index_folder(kept, engine, folder.warn) as location,
        _load(location.engine)(location, options, folder) as index,
    ):
        yield index


def _load(name: str) -> Engine:
    if name == WHOOSH:
        from yalin.search.whoosh_index import open_whoosh

        return open_whoosh
    if not has_fts5():
        raise YalinError("this Python has no SQLite with FTS5; use another, or --engine whoosh")
    from yalin.search.sqlite_index import open_sqlite

    return open_sqlite
