"""A real Whoosh index, in a temporary folder."""

from __future__ import annotations

import tempfile
from collections import Counter
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any

from yalin.extras import require
from yalin_eval.contender import Contender, Field
from yalin_eval.engines.base import K1, B, Engine, Hits, Index


class WhooshEngine(Engine):
    name = "whoosh"

    @contextmanager
    def index(self, analyzer: Contender, documents: Mapping[str, str]) -> Iterator[Index]:
        # Whoosh is particular about field names, and users name their own layers.
        fields = {f"field{number}": field for number, field in enumerate(analyzer.fields)}
        weighting = _whoosh("scoring").BM25F(K1=K1, B=B)
        with tempfile.TemporaryDirectory(prefix="yalin-eval-") as folder:
            index = _build(folder, fields, documents)
            size = sum(file.stat().st_size for file in Path(folder).iterdir() if file.is_file())
            with index.searcher(weighting=weighting) as searcher:
                yield Index(partial(_search, searcher, fields), size)


def _whoosh(module: str) -> Any:
    return require(f"whoosh.{module}", "whoosh")


def _build(folder: str, fields: Mapping[str, Field], documents: Mapping[str, str]) -> Any:
    types = _whoosh("fields")
    schema = types.Schema(id=types.STORED, **{name: types.TEXT(phrase=False) for name in fields})
    # Whoosh leaves a mapped file open, and Windows would then refuse to delete the folder.
    storage = _whoosh("filedb.filestore").FileStorage(folder, supports_mmap=False)
    index = storage.create_index(schema)
    with index.writer() as writer:
        for key, text in documents.items():
            # Whoosh takes a list as terms that are analysed already.
            writer.add_document(
                id=key, **{name: field.terms(text) for name, field in fields.items()}
            )
    return index


def _search(
    searcher: Any, fields: Mapping[str, Field], queries: list[str], limit: int
) -> Iterator[Hits]:
    query = _whoosh("query")
    lifted = require("yalin.whoosh.queries", "whoosh").Lifted
    making = {name: field for name, field in fields.items() if field.makes_hits} or fields
    lifting = {name: field for name, field in fields.items() if name not in making}

    def any_term(some: Mapping[str, Field], text: str) -> Any:
        terms = [
            query.Term(name, term, boost=field.weight * repeats)
            for name, field in some.items()
            for term, repeats in Counter(field.terms(text)).items()
        ]
        union = query.Or(terms)
        union.matcher_type = union.ARRAY_MATCHER  # the same scores, several times as fast
        return union

    for text in queries:
        wanted = lifted(any_term(making, text), any_term(lifting, text))
        yield {hit["id"]: float(hit.score) for hit in searcher.search(wanted, limit=limit)}
