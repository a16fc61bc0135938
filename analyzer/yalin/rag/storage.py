"""A retriever as stored data. Every later version must read what this one writes.

The manifest has the layers. The data file is a NumPy archive with no pickle in it: arrays of
numbers, and JSON as arrays of bytes.
"""

from __future__ import annotations

import json
from pathlib import Path
from typing import Any, BinaryIO, NamedTuple
from zipfile import BadZipFile

import numpy
from numpy.typing import NDArray

from yalin.errors import InputError, OptionError
from yalin.layering import Layer
from yalin.rag import folder as folders
from yalin.rag.corpus import Corpus
from yalin.rag.postings import Postings
from yalin.rag.querying import describe_settings, read_settings
from yalin.rag.settings import choose_layers, describe_layers

_CORPUS_LISTS = ("ids", "texts", "metadata")
_POSTINGS_ARRAYS = ("starts", "documents", "scores")


class Contents(NamedTuple):
    layers: tuple[Layer, ...]
    postings: list[Postings]
    corpus: Corpus
    properties: dict[str, Any]
    settings: dict[str, Any]


def save(contents: Contents, folder: Path) -> None:
    layers, all_postings, corpus, properties, settings = contents
    _check_storable(properties, "properties")
    for key, metadata in zip(corpus.ids, corpus.metadata, strict=True):
        _check_storable(metadata, f"the metadata of document {key!r}")

    def write_data(file: BinaryIO) -> None:
        arrays: dict[str, Any] = {name: _encode(getattr(corpus, name)) for name in _CORPUS_LISTS}
        for place, postings in enumerate(all_postings):
            arrays[f"terms{place}"] = _encode(list(postings.numbers))
            values = (postings.starts, postings.documents, postings.all_scores())
            for name, value in zip(_POSTINGS_ARRAYS, values, strict=True):
                arrays[f"{name}{place}"] = value
        numpy.savez(file, **arrays)

    manifest = {
        "layers": describe_layers(layers),
        "properties": properties,
        "settings": describe_settings(settings),
    }
    folders.replace(folder, manifest, write_data)


def load(folder: Path) -> Contents:
    with folders.opened(folder) as (manifest, file):
        try:
            layers = choose_layers(layers=manifest["layers"])
            with numpy.load(file, allow_pickle=False) as arrays:
                corpus = Corpus(*(_decode(arrays[name]) for name in _CORPUS_LISTS))
                postings = [_read_postings(arrays, place) for place in range(len(layers))]
            settings = read_settings(manifest.get("settings", {}))
            return Contents(layers, postings, corpus, manifest["properties"], settings)
        except OptionError as error:  # such as an edition or a language that this version lacks
            raise type(error)(f"{folder}: {error}") from error
        except (KeyError, TypeError, ValueError, EOFError, BadZipFile) as error:
            raise InputError(
                f"{folder}: this yalin cannot read the retriever ({error}); "
                "upgrade yalin, or index again"
            ) from error


def _read_postings(arrays: Any, place: int) -> Postings:
    numbers = {term: number for number, term in enumerate(_decode(arrays[f"terms{place}"]))}
    return Postings(numbers, *(arrays[f"{name}{place}"] for name in _POSTINGS_ARRAYS))


def _encode(values: list[Any]) -> NDArray[numpy.uint8]:
    # Text from a broken PDF can hold lone surrogates.
    text = json.dumps(values, ensure_ascii=False).encode("utf-8", "surrogatepass")
    return numpy.frombuffer(text, "uint8")


def _decode(array: NDArray[numpy.uint8]) -> Any:
    return json.loads(str(array.data, "utf-8", "surrogatepass"))


def _check_storable(value: object, owner: str) -> None:
    """JSON would also turn the key 1 into "1" in silence."""
    if isinstance(value, dict):
        for name, inner in value.items():
            if not isinstance(name, str):
                raise InputError(f"cannot save {owner}: the key {name!r:.60} is not a string")
            _check_storable(inner, owner)
    elif isinstance(value, (list, tuple)):
        for inner in value:
            _check_storable(inner, owner)
    elif value is not None and not isinstance(value, (str, int, float)):
        raise InputError(
            f"cannot save {owner}: JSON has no {type(value).__name__}, as in {value!r:.60}; "
            "use strings, numbers, lists and dicts"
        )
