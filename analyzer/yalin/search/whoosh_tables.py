"""Brings a Whoosh index into step with a folder, in one commit: a killed run changes nothing."""

from collections.abc import Iterable, Iterator
from itertools import chain, pairwise
from pathlib import Path
from typing import Any

from whoosh import index, writing
from whoosh.fields import ID, STORED, Schema
from whoosh.filedb.filestore import FileStorage

from yalin.reading.flaws import Flaw
from yalin.search.changes import Folder, Indexed, Reading
from yalin.search.entries import Fields, entries_of
from yalin.search.storage import IndexFolder, continued_options
from yalin.whoosh import layered_document, layered_fields

# Every release has the text in "content", where the next one looks for the edition.
FIELDS = Fields("content", "title", "new_title", "page_break")
VOCABULARY = "vocabulary.sqlite"
_WRITER_MEGABYTES = 512
# Deleted documents still count in BM25's statistics, until the index is rewritten without them.
_MOST_DELETED = 0.25


def storage_in(location: Path) -> FileStorage:
    """Whoosh leaves a mapped file open, and Windows would then refuse to delete it."""
    return FileStorage(str(location), supports_mmap=False)


def update_index(kept: IndexFolder, options: dict[str, Any], folder: Folder) -> None:
    """An index with other fields or terms, as earlier releases made, is written again."""
    if not storage_in(kept.path).index_exists():
        storage_in(kept.for_writing()).create_index(_schema(options))
    earlier = storage_in(kept.path).open_index()
    schema = _schema(continued_options(options, earlier.schema[FIELDS.text].analyzer.analyzer))
    is_reusable = _analyzers(earlier.schema) == _analyzers(schema)
    indexed = _indexed_files(earlier) if is_reusable else {}

    with folder.changes_since(indexed) as changes:
        if is_reusable and not changes:
            return
        location = kept.for_writing()
        (location / VOCABULARY).unlink(missing_ok=True)
        writer = storage_in(location).open_index(schema=schema).writer(limitmb=_WRITER_MEGABYTES)
        try:
            outdated, readings = changes or ([], [])
            keys = [indexed[name].key for name in outdated]
            merge = _delete(writer, keys) if is_reusable else writing.CLEAR
            for document in chain.from_iterable(map(_documents, readings)):
                writer.add_document(**layered_document(schema, **document))
        except BaseException:
            writer.cancel()
            raise
    with folder.progress("Writing the index", None):
        writer.commit(mergetype=merge)


def _schema(options: dict[str, Any]) -> Schema:
    schema = Schema(source=ID(), name=STORED(), place=STORED(), flaws=STORED())
    for text in FIELDS:
        for name, field in layered_fields(text, stored=True, **options).items():
            schema.add(name, field)
    return schema


def _analyzers(schema: Schema) -> dict[str, Any]:
    return {name: field.analyzer for name, field in schema.items() if name.startswith(FIELDS)}


def _delete(writer: writing.IndexWriter, keys: Iterable[str]) -> Any:
    """Delete the sources, and return how to merge the segments that held them."""
    with writer.searcher() as searcher:
        for key in keys:
            writer.delete_by_term("source", key, searcher=searcher)
    with writer.searcher() as searcher:
        kept, written = searcher.doc_count(), searcher.doc_count_all()
    if not kept:
        return writing.CLEAR
    return writing.OPTIMIZE if kept < written * (1 - _MOST_DELETED) else writing.MERGE_SMALL


def _indexed_files(ix: index.Index) -> dict[str, Indexed]:
    files = {}
    with ix.searcher() as searcher:
        for key in map(bytes.decode, searcher.lexicon("source")):
            numbers = list(searcher.document_numbers(source=key))
            if numbers:  # the key of a deleted source stays until its segment is rewritten
                last = searcher.stored_fields(numbers[-1])
                files[last["name"]] = Indexed(key, [Flaw(*flaw) for flaw in last.get("flaws", ())])
    return files


def _documents(reading: Reading) -> Iterator[dict[str, Any]]:
    """The file's flaws go with its last part, when they are all known."""
    source = reading.source
    for entry, following in pairwise(chain(entries_of(reading.parts, FIELDS), [None])):
        assert entry is not None
        flaws = {} if following else {"flaws": [tuple(flaw) for flaw in reading.flaws]}
        yield {
            "source": source.key,
            "name": source.name,
            "place": entry.place,
            **entry.texts,
            **flaws,
        }
