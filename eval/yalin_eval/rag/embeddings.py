"""Ranks by an embedding model that runs on this machine, and caches its vectors."""

from __future__ import annotations

import hashlib
import json
from collections.abc import Mapping
from pathlib import Path

import numpy
from numpy.typing import NDArray

from yalin.extras import require_package


class Embedder:
    def __init__(self, model: str, cache: Path) -> None:
        self._model = model
        self._cache = cache

    def rank(self, documents: Mapping[str, str], queries: list[str], depth: int) -> list[list[str]]:
        """For each query, the ids of the `depth` nearest documents by cosine."""
        ids = list(documents)
        vectors = self._embed(list(documents.values()))
        nearest = (numpy.argsort(-(vectors @ each), kind="stable") for each in self._embed(queries))
        return [[ids[number] for number in order[:depth]] for order in nearest]

    def _embed(self, texts: list[str]) -> NDArray[numpy.float32]:
        key = hashlib.sha256(json.dumps([self._model, texts]).encode()).hexdigest()
        path = self._cache / f"{key[:32]}.npy"
        if not path.exists():
            library = require_package("sentence_transformers", "sentence-transformers")
            model = library.SentenceTransformer(self._model, device="cpu")
            self._cache.mkdir(parents=True, exist_ok=True)
            unfinished = path.with_suffix(".unfinished.npy")
            numpy.save(unfinished, model.encode(texts, normalize_embeddings=True))
            unfinished.replace(path)
        vectors: NDArray[numpy.float32] = numpy.load(path)
        return vectors
