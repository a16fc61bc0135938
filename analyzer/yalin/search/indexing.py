"""Brings a Whoosh index into step with a folder, in one commit: a killed run changes nothing."""

from itertools import chain, islice
from pathlib import Path
from typing import Any

from whoosh import index, writing
from whoosh.fields import ID, STORED, Schema
from whoosh.filedb.filestore import FileStorage

from yalin.reading.documents import Flaw
from yalin.reading.folders import Source, Warn
from yalin.search.rows import Progress, Row, find_changes, read_rows
from yalin.search.storage import continued_options
from yalin.whoosh import layered_document, layered_fields

CONTENT = "content"
_WRITER_MEGABYTES = 512
# Deleted documents still count in BM25's statistics, until the index is rewritten without them.
_MOST_DELETED = 0.25


def open_index(folder: Path, options: dict[str, Any]) -> index.Index:
    """The index in `folder`, made if there is none, to be written with the `options` of layers."""
    storage = storage_in(folder)
    if not storage.index_exists():
        return storage.create_index(make_schema(options))
    kept = storage.open_index().schema[CONTENT].analyzer.analyzer
    return storage.open_index(schema=make_schema(continued_options(options, kept)))


def storage_in(folder: Path) -> FileStorage:
    """Whoosh leaves a mapped file open, and Windows would then refuse to delete it."""
    return FileStorage(str(folder), supports_mmap=False)


def make_schema(options: dict[str, Any]) -> Schema:
    return Schema(
        source=ID(),
        name=STORED(),
        line=STORED(),
        flaws=STORED(),
        **layered_fields(CONTENT, stored=True, **options),
    )


def update_index(
    ix: index.Index, sources: list[Source], encoding: str | None, warn: Warn, progress: Progress
) -> None:
    """Add the sources that are new or changed, and delete those that are gone."""
    reusable = _analyzers(ix.storage.open_index().schema) == _analyzers(ix.schema)
    indexed = _indexed_sources(ix) if reusable else {}
    added, gone = find_changes(sources, indexed, warn)

    with progress("Indexing", sum(source.size for source in added)) as advance:
        rows = map(_fields, read_rows(added, encoding, warn, advance))
        first = list(islice(rows, 1))
        if reusable and not first and not gone:
            return
        writer = ix.writer(limitmb=_WRITER_MEGABYTES)
        try:
            merge = _delete(writer, gone) if reusable else writing.CLEAR
            for row in chain(first, rows):
                writer.add_document(**layered_document(writer.schema, **row))
        except BaseException:
            writer.cancel()
            raise
    with progress("Writing the index", None):
        writer.commit(mergetype=merge)


def _delete(writer: writing.IndexWriter, keys: set[str]) -> Any:
    """Delete the sources, and return how to merge the segments that held them."""
    with writer.searcher() as searcher:
        for key in keys:
            writer.delete_by_term("source", key, searcher=searcher)
    with writer.searcher() as searcher:
        kept, written = searcher.doc_count(), searcher.doc_count_all()
    if not kept:
        return writing.CLEAR
    return writing.OPTIMIZE if kept < written * (1 - _MOST_DELETED) else writing.MERGE_SMALL


def _analyzers(schema: Schema) -> dict[str, Any]:
    return {name: field.analyzer for name, field in schema.items() if name.startswith(CONTENT)}


def _indexed_sources(ix: index.Index) -> dict[str, list[Flaw]]:
    """The key of each source in the index, with the flaws found when it was read."""
    sources = {}
    with ix.searcher() as searcher:
        for key in map(bytes.decode, searcher.lexicon("source")):
            numbers = list(searcher.document_numbers(source=key))
            if numbers:  # the key of a deleted source stays until its segment is rewritten
                # Release 1.0.0 kept the flaws with a source's first document.
                first, last = map(searcher.stored_fields, (numbers[0], numbers[-1]))
                flaws = first.get("flaws") or last.get("flaws") or ()
                sources[key] = [Flaw(*flaw) for flaw in flaws]
    return sources


def _fields(row: Row) -> dict[str, Any]:
    fields = {"source": row.source.key, "name": row.source.name, "line": row.line}
    flaws = {} if row.flaws is None else {"flaws": [tuple(flaw) for flaw in row.flaws]}
    return {**fields, **flaws, CONTENT: row.text}
