"""A RAG stack's documents, which have one text and metadata, in a `yalin.Index`."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from typing import Any

from yalin.errors import OptionError
from yalin.index.api import Index
from yalin.index.filters import Filter, Metadata
from yalin.index.results import Found

_TEXT = "text"


class IndexedTexts:
    """The text goes into the field "text", or the only field. Metadata fills the other fields."""

    def __init__(self, index: Index) -> None:
        if not isinstance(index, Index):
            raise OptionError(f"index must be a yalin.Index, not {index!r:.60}")
        names = list(index.fields)
        if len(names) > 1 and _TEXT not in names:
            raise OptionError(
                f"the index needs a field named {_TEXT} for the documents' text, "
                f"and has {', '.join(names)}"
            )
        self.index = index
        self._main = _TEXT if _TEXT in names else names[0]
        self._others = [name for name in names if name != self._main]

    def add(self, documents: Iterable[tuple[str, str | None, Metadata]]) -> None:
        """Each as its id, text and metadata, in one transaction."""
        self.index.add_many(
            (
                id,
                {self._main: text, **{name: metadata.get(name) for name in self._others}},
                metadata,
            )
            for id, text, metadata in documents
        )

    def text_in(self, fields: Mapping[str, str]) -> str | None:
        return fields.get(self._main)

    def search(
        self,
        query: str,
        k: int,
        filter: Filter | None,
        *,
        query_language: bool = False,
        require_all: bool = False,
        **settings: Any,
    ) -> Found:
        """It takes the settings and defaults of `Retriever.search`, and those of `Index`."""
        settings.setdefault("match", "all" if require_all else "any")
        return self.index.search(query, k, filter=filter, operators=query_language, **settings)
