"""The documents of a retriever, and filters on their metadata."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping
from numbers import Integral
from typing import Any, NamedTuple

from yalin.checks import checked_text, refuse_one_text
from yalin.errors import InputError
from yalin.index.filters import Filter, Metadata, compile_filter

Id = str | int
Documents = Mapping[Any, str] | Iterable[str]
AllMetadata = Mapping[Any, Metadata | None] | Iterable[Metadata | None]


class Corpus(NamedTuple):
    """Three lists of one length. A document's place in them is its number in the index."""

    ids: list[Id]
    texts: list[str]
    metadata: list[dict[str, Any]]

    @classmethod
    def gather(cls, documents: Documents, metadata: AllMetadata | None) -> Corpus:
        refuse_one_text("documents", documents)
        pairs = list(documents.items() if isinstance(documents, Mapping) else enumerate(documents))
        ids = [_checked_id(key) for key, _ in pairs]
        texts = [checked_text(f"document {key!r}", text) for key, text in pairs]
        aligned = zip(ids, _aligned(metadata, ids), strict=True)
        return cls(ids, texts, [_copied(key, fields) for key, fields in aligned])

    def acceptor(self, wanted: Filter | None) -> Callable[[int], bool] | None:
        """Says whether the document of a number passes the filter. None if there is no filter."""
        passes = compile_filter(wanted)
        return passes and (lambda number: passes(self.metadata[number]))


def by_id(ids: Iterable[Id], texts: Iterable[str]) -> dict[Id, str]:
    """As `dict(zip(ids, texts))`, which would lose a document whose id comes twice."""
    ids, texts = list(ids), list(texts)
    if len(ids) != len(texts):
        raise InputError(f"there are {len(ids):,} ids for {len(texts):,} documents")
    documents: dict[Id, str] = {}
    for key, text in zip(ids, texts, strict=True):
        if key in documents:
            raise InputError(f"two documents have the id {key!r}")
        documents[key] = text
    return documents


def _checked_id(key: object) -> Id:
    if isinstance(key, str):
        return key
    if isinstance(key, Integral):
        return int(key)
    raise InputError(f"a document's id must be a string or a whole number, not {key!r:.60}")


def _aligned(metadata: AllMetadata | None, ids: list[Id]) -> list[Metadata | None]:
    if metadata is None:
        return [None] * len(ids)
    if isinstance(metadata, Mapping):
        known = set(ids)
        for key in metadata:
            if key not in known:
                raise InputError(f"metadata names {key!r:.60}, which is no document's id")
        return [metadata.get(key) for key in ids]
    listed = list(metadata)
    if len(listed) != len(ids):
        raise InputError(f"metadata has {len(listed):,} entries for {len(ids):,} documents")
    return listed


def _copied(key: Id, fields: object) -> dict[str, Any]:
    if fields is None:
        return {}
    if not isinstance(fields, Mapping):
        raise InputError(f"the metadata of document {key!r} must be a dict, not {fields!r:.60}")
    return dict(fields)
