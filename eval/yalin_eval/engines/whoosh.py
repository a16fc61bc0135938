"""A real Whoosh index, in a temporary folder."""

from __future__ import annotations

import tempfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from yalin.extras import require
from yalin_eval.contender import Contender, Field
from yalin_eval.engines.base import K1, B, Engine, Hits, Index
from yalin_eval.plans import Plans


class WhooshEngine(Engine):
    name = "whoosh"

    @contextmanager
    def index(self, analyzer: Contender, documents: Mapping[str, str]) -> Iterator[Index]:
        plans = Plans(analyzer)
        # Whoosh is particular about field names, and users name their own layers.
        fields = {f"field{number}": field for number, field in enumerate(analyzer.fields)}
        names = {"text": dict(zip(plans.layers, fields, strict=True))}
        weighting = _module("whoosh.scoring").BM25F(K1=K1, B=B)
        with tempfile.TemporaryDirectory(prefix="yalin-eval-") as folder:
            index = _build(folder, fields, documents)
            size = sum(file.stat().st_size for file in Path(folder).iterdir() if file.is_file())
            writer = _module("yalin.whoosh.writing").Writer(index.schema, {"text": 1.0}, names)
            with index.searcher(weighting=weighting) as searcher:

                def search(queries: list[str], limit: int) -> Iterator[Hits]:
                    for text in queries:
                        hits = searcher.search(writer.plan(plans.plan(text)), limit=limit)
                        yield {hit["id"]: float(hit.score) for hit in hits}

                yield Index(search, size)


def _module(name: str) -> Any:
    return require(name, "whoosh")


def _build(folder: str, fields: Mapping[str, Field], documents: Mapping[str, str]) -> Any:
    types, own_type = _module("whoosh.fields"), _module("yalin.whoosh").TurkishText
    columns = {
        name: own_type(field.analyzer) if field.analyzer else types.TEXT(phrase=False)
        for name, field in fields.items()
    }
    # Whoosh leaves a mapped file open, and Windows would then refuse to delete the folder.
    storage = _module("whoosh.filedb.filestore").FileStorage(folder, supports_mmap=False)
    index = storage.create_index(types.Schema(id=types.STORED, **columns))
    with index.writer() as writer:
        for key, text in documents.items():
            # Whoosh takes a list as terms that are analyzed already.
            values = {name: text if f.analyzer else f.terms(text) for name, f in fields.items()}
            writer.add_document(id=key, **values)
    return index
