"""`yalin.Index`."""

from __future__ import annotations

import os
import threading
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from yalin.checks import checked_count, checked_text
from yalin.errors import EditionError, InputError
from yalin.index.collecting import Collector
from yalin.index.database import DamagedIndexError, Database
from yalin.index.documents import Document, Id, Texts, decode, key_of, make_entry
from yalin.index.explaining import Explainer, Why
from yalin.index.filters import Filter, Metadata, compile_filter
from yalin.index.postings import StoredLayers
from yalin.index.properties import Properties
from yalin.index.results import Found
from yalin.index.searching import Search
from yalin.index.settings import Fields, Settings
from yalin.index.store import Store, Writer, stored_settings
from yalin.layering import Layer
from yalin.query.planning import Planner
from yalin.query.suggesting import complete_query
from yalin.synonyms import Synonyms

_LISTED_AT_A_TIME = 500


class Index:
    """Documents that can be added, changed and searched. Threads and processes can share it.

    Args:
        path: The index's file, which is made if it does not exist. None keeps it in memory.
        fields: The names of the texts that a document may have, or the names with their weights.
            By default there is one, "text".
        titles: The fields that name what a document is, such as a product's name.
        synonyms: Other words that a query also looks for.
        options: Those of `yalin.layers`, such as `language`, `edition` and `protected`.

    An index that exists opens with the settings that it stored. Other weights or synonyms replace
    the stored ones. Other fields, titles or options are an error, since they need a new index.

    Attributes:
        properties: A dict of your own JSON values, which is stored with the documents.
    """

    def __init__(
        self,
        path: str | os.PathLike[str] | None = None,
        fields: Fields | None = None,
        *,
        titles: Fields | None = None,
        synonyms: Synonyms | None = None,
        **options: Any,
    ) -> None:
        self._database = Database(_checked_path(path))
        self._this_thread = threading.local()
        self.properties = Properties(self._database, self.batch)
        try:
            self._open(fields, titles, {"synonyms": synonyms, **options})
        except BaseException:
            self.close()
            raise

    def _open(self, fields: Fields | None, titles: Fields | None, options: dict[str, Any]) -> None:
        if (stored := self._stored_settings()) is None:
            self._use(Settings.given(fields, titles, **options))
            with self._database.writing() as connection:
                # Another program may have made it meanwhile.
                if (stored := self._stored_settings()) is None:
                    Store(connection, self._settings, self._stored_layers).create()
                    return
        self._use(stored.with_given(fields, titles, **options))
        if self._settings != stored and not self._database.is_read_only:
            with self._database.writing() as connection:
                Store(connection, self._settings, self._stored_layers).save_settings()

    def _stored_settings(self) -> Settings | None:
        if self.path is not None and not self.path.exists():
            return None
        with self._database.reading() as connection:
            stored = stored_settings(connection, self._database.name)
        try:
            return None if stored is None else Settings.from_json(stored)
        except EditionError:
            raise
        except (ValueError, KeyError, TypeError, AttributeError) as error:
            raise DamagedIndexError(self._database.name, "its settings cannot be read") from error

    def _use(self, settings: Settings) -> None:
        self._settings = settings
        self._stored_layers = StoredLayers(settings.layers)
        self._planner = self._new_planner()

    def _new_planner(self) -> Planner:
        """For yalin's own subclasses to override. They may use all that is public."""
        return Planner(self.layers, self.titles, stopwords_lift=False)

    @property
    def path(self) -> Path | None:
        return self._database.path

    @property
    def fields(self) -> dict[str, float]:
        """The names of the fields, with their weights."""
        return dict(self._settings.fields)

    @property
    def titles(self) -> tuple[str, ...]:
        return self._settings.titles

    @property
    def synonyms(self) -> Synonyms | None:
        return self._settings.synonyms

    @property
    def layers(self) -> tuple[Layer, ...]:
        return self._settings.layers

    @property
    def edition(self) -> int:
        return self._settings.analyzer.edition

    @property
    def language(self) -> str:
        return self._settings.analyzer.language

    def add(self, id: Id, document: Texts, metadata: Metadata | None = None) -> None:
        """Adds a document, or replaces the one that has this id.

        `document` is a dict of texts by field, or a string if the index has one field. `metadata`
        is a dict of JSON values, to filter, sort and count by.
        """
        self.add_many([(id, document, metadata)])

    def add_many(
        self,
        documents: Mapping[Any, Texts] | Iterable[tuple[Any, ...]],
        metadata: Mapping[Any, Metadata | None] | None = None,
    ) -> None:
        """Adds all the documents in one transaction, or after an error none.

        `documents` is a dict by id, or any iterable of `(id, document)` or `(id, document,
        metadata)`, which is read as a stream. `metadata` is a dict by id.
        """
        with self._writer() as writer:
            for id, texts, own in _with_metadata(documents, metadata):
                writer.put(make_entry(id, texts, own, self._settings.fields))

    def delete(self, id: Id) -> bool:
        """Whether there was such a document."""
        return bool(self.delete_many([id]))

    def delete_many(self, ids: Iterable[Id]) -> int:
        """Deletes in one transaction, and returns how many of the documents there were."""
        if isinstance(ids, str | bytes):
            raise InputError("ids must be several ids, not one string: put it in a list")
        with self._writer() as writer:
            return sum(writer.delete(key_of(id)) for id in ids)

    @contextmanager
    def batch(self) -> Iterator[Index]:
        """Makes the changes in a `with` block one transaction, which others see only at its end."""
        with self._writer():
            yield self

    def get(self, id: Id) -> Document | None:
        """The document's `id`, `fields`, `text` and `metadata`, or None if there is none."""
        key = key_of(id)
        with self._store() as store:
            number = store.documents.numbers_of([key]).get(key)
            return None if number is None else store.documents.get(number)

    def ids(self, filter: Filter | None = None, *, prefix: str = "") -> Iterator[Id]:
        """The ids of all documents, or of those that pass `filter` and begin with `prefix`.

        They are read as a stream, during which the index may be changed.
        """
        passes, last = compile_filter(filter, json_only=True), ""
        while True:
            with self._store() as store:
                if not (rows := store.documents.listed(prefix, last, _LISTED_AT_A_TIME)):
                    return
                ids = [decode(key) for key, own in rows if not passes or passes(decode(own))]
            yield from ids
            last = rows[-1][0]

    def documents(self, filter: Filter | None = None) -> Iterator[Document]:
        """As `ids`, for the documents themselves."""
        return (found for id in self.ids(filter) if (found := self.get(id)) is not None)

    def search(
        self,
        query: str | None,
        k: int = 10,
        *,
        match: str = "any",
        as_you_type: bool = False,
        filter: Filter | None = None,
        offset: int = 0,
        sort: str | Iterable[str] = (),
        counts: str | Iterable[str] = (),
        **rewriting: Any,
    ) -> Found:
        """The best `k` hits after the first `offset`. No text is a syntax error.

        Args:
            query: A person's text, in yalin's query language. None finds every document.
            match: "any" word is enough, "all" are needed, or "most": all, and if no document has
                them all, as many as can be had.
            as_you_type: Require every word, and take the last for the start of one.
            filter: A dict of conditions on the metadata, or a function of the metadata.
            sort: Names of metadata to order the hits by. "-price" puts the highest first.
            counts: Names of metadata whose values are counted over all hits, in `found.counts`.
            rewriting: Switches such as `typos=False`, and `synonyms` in place of the stored ones.
        """
        k, offset = checked_count("k", k), checked_count("offset", offset)
        passes = compile_filter(filter, json_only=True)
        with self._store() as store:
            search = Search(store, self._planner)
            collector = Collector(store, offset + k, passes, sort or (), counts or ())
            if query is None:
                return search.find_everything(collector, offset)
            query = checked_text("a query", query)
            typed = search.understand(query, match, as_you_type, **rewriting)
            return search.find(query, typed, match, collector, offset)

    def complete(self, query: str, k: int = 10, *, typos: bool = True) -> list[str]:
        """At most `k` whole queries that finish `query`, the commonest first. Each has hits."""
        k, query = checked_count("k", k), checked_text("a query", query)
        with self._store() as store:
            return complete_query(query, Search(store, self._planner), k, typos=typos)

    def why(
        self, query: str, id: Id, *, match: str = "any", as_you_type: bool = False, **rewriting: Any
    ) -> Why:
        """How each word of `query` was understood, and what it does for one document.

        Printed, it says so in plain words. The other arguments are those of `search`.
        """
        query, key = checked_text("a query", query), key_of(id)
        with self._store() as store:
            if (number := store.documents.numbers_of([key]).get(key)) is None:
                raise InputError(f"no document has the id {id!r:.60}")
            search = Search(store, self._planner)
            typed = search.understand(query, match, as_you_type, **rewriting)
            outcome = search.run(query, typed, match, Collector(store, 0, None, (), ()))
            return Explainer(search, store.documents.get(number), number).why(query, typed, outcome)

    def close(self) -> None:
        """Lets go of the file. Each change was saved when it was made."""
        self._database.close()

    def __len__(self) -> int:
        with self._store() as store:
            return store.count()

    def __iter__(self) -> Iterator[Id]:
        return self.ids()

    def __contains__(self, id: Id) -> bool:
        with self._store() as store:
            return bool(store.documents.numbers_of([key_of(id)]))

    def __enter__(self) -> Index:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __repr__(self) -> str:
        place = "in memory" if self.path is None else f"at {self.path}"
        return f"<Index {place}, with the fields {', '.join(self._settings.fields)}>"

    @contextmanager
    def _store(self) -> Iterator[Store]:
        """To read from. Within a batch, a thread sees its own changes."""
        with self._database.reading() as connection:
            if writer := getattr(self._this_thread, "writer", None):
                writer.flush()
            yield Store(connection, self._settings, self._stored_layers)

    @contextmanager
    def _writer(self) -> Iterator[Writer]:
        if writer := getattr(self._this_thread, "writer", None):
            yield writer
            return
        with self._database.writing() as connection:
            writer = Writer(Store(connection, self._settings, self._stored_layers))
            self._this_thread.writer = writer
            try:
                yield writer
                writer.flush()
            finally:
                self._this_thread.writer = None


def _checked_path(path: object) -> Path | None:
    if path is None or path == ":memory:":
        return None
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"path must be a file's name, not {path!r:.60}: documents go to add_many")
    if (file := Path(path)).is_dir():
        raise InputError(f"{file}: is a folder, and an index is one file")
    if not file.parent.is_dir():
        raise InputError(f"{file}: there is no folder {file.parent}")
    return file


def _with_metadata(documents: Any, metadata: Any) -> Iterator[tuple[Any, Any, Any]]:
    if metadata is not None and not isinstance(metadata, Mapping):
        raise InputError(f"metadata must be a dict by id, not {metadata!r:.60}")
    if isinstance(documents, str) or not isinstance(documents, Iterable):
        raise InputError(f"documents must be a dict by id, or pairs, not {documents!r:.60}")
    unused = set(metadata or ())
    for each in documents.items() if isinstance(documents, Mapping) else documents:
        match each:
            case (id, texts, own):
                yield id, texts, own
            case (id, texts):
                yield id, texts, metadata.get(id) if metadata else None
                unused.discard(id)
            case _:
                raise InputError(f"each document needs an id, as in (id, text), not {each!r:.60}")
    if unused:
        raise InputError(f"metadata names {unused.pop()!r:.60}, which is no document's id")
