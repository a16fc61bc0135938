"""Finds the parts of a data set, and reads them."""

from __future__ import annotations

import os
from collections.abc import Iterable
from pathlib import Path

from yalin.errors import InputError
from yalin.reading.textfiles import FilePath
from yalin_eval.datasets.dataset import Dataset
from yalin_eval.datasets.qrels import read_qrels
from yalin_eval.datasets.squad import read_squad
from yalin_eval.datasets.texts import read_texts

SAMPLE_FOLDER = Path(__file__).with_name("sample")

_BEIR_PARTS = {"judgments": "qrels", "queries": "queries.jsonl", "documents": "corpus.jsonl"}
# Elsewhere, a part is a file or a folder with one of these in its name. The first match decides.
_PARTS = {
    "judgments": ("qrel",),
    "queries": ("queries", "topic"),
    "documents": ("corpus", "doc", "collection", ".trec", ".sgm", ".xml"),
}


def is_sample(path: FilePath) -> bool:
    """Whether `path` means the data that yalin ships. A user's own "sample" comes first."""
    return path == SAMPLE_FOLDER.name and not os.path.exists(path)


def load_dataset(
    path: FilePath, *, split: str | None = None, encoding: str | None = None
) -> Dataset:
    """Reads a BEIR or TREC folder, a SQuAD-style file, or "sample", the set that yalin ships.

    `split` chooses among several files of judgments or queries; the default is "test".
    """
    source = Path(path)
    if is_sample(path):
        source, encoding = SAMPLE_FOLDER, None
    if not source.is_dir():
        return read_squad(source, encoding)
    parts = _find_parts(source)
    return load_trec(
        _choose(parts["queries"], split, strict=False),
        _choose(parts["judgments"], split, strict=True),
        parts["documents"],
        name=Path(os.path.abspath(source)).name,
        encoding=encoding,
    )


def load_trec(
    topics: FilePath,
    qrels: FilePath,
    documents: FilePath | Iterable[FilePath],
    *,
    name: str | None = None,
    encoding: str | None = None,
) -> Dataset:
    """Reads a data set from its parts. `documents` are files, or folders of files."""
    sources = [documents] if isinstance(documents, str | os.PathLike) else documents
    judgments = read_qrels(Path(qrels), encoding)
    queries = read_texts([Path(topics)], encoding)
    files = (file for source in sources for file in _files(Path(source)))
    return Dataset(
        name or Path(topics).stem, read_texts(files, encoding), queries, _padded(judgments, queries)
    )


def _padded(qrels: dict[str, dict[str, int]], queries: dict[str, str]) -> dict[str, dict[str, int]]:
    """The judgments under the topics' own numbers: TREC writes topic 051 as 51 in its qrels."""
    padded = {query.lstrip("0"): query for query in queries if query.isdigit()}
    return {
        query if query in queries else padded.get(query, query): grades
        for query, grades in qrels.items()
    }


def _files(source: Path) -> list[Path]:
    if not source.is_dir():
        return [source]
    return sorted(
        file
        for file in source.rglob("*")
        if file.is_file()
        and not any(part.startswith(".") for part in file.relative_to(source).parts)
    )


def _find_parts(folder: Path) -> dict[str, list[Path]]:
    parts: dict[str, list[Path]] = {part: [] for part in _PARTS}
    for entry in sorted(folder.iterdir()):
        name = entry.name.lower()
        for part, words in _PARTS.items():
            if not name.startswith(".") and any(word in name for word in words):
                parts[part] += _files(entry)
                break
    for part, name in _BEIR_PARTS.items():
        if (folder / name).exists():
            parts[part] = _files(folder / name)
        if not parts[part]:
            hints = " or ".join(map(repr, _PARTS[part]))
            raise InputError(f"{folder}: found no {part}: no file here has {hints} in its name")
    return parts


def _choose(files: list[Path], split: str | None, *, strict: bool) -> Path:
    """The file of a split. A lone file serves for any split, unless `strict` and one is named."""
    if len(files) == 1 and not (strict and split):
        return files[0]
    wanted = split or "test"
    chosen = [file for file in files if file.stem == wanted] or [
        file for file in files if wanted in file.name
    ]
    if len(chosen) != 1:
        names = ", ".join(file.name for file in files)
        raise InputError(
            f"{files[0].parent}: no single file is for the split {wanted!r}; "
            f"choose among {names} with --split"
        )
    return chosen[0]
