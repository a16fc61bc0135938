"""Finds the parts of a data set, and reads them."""

from __future__ import annotations

import os
from collections.abc import Iterable
from dataclasses import replace
from pathlib import Path

from yalin.errors import InputError
from yalin.reading.flaws import Warn
from yalin.reading.folders import is_hidden, walk
from yalin.reading.headers import name_key
from yalin.reading.textfiles import FilePath
from yalin_eval.datasets.dataset import Dataset
from yalin_eval.datasets.entries import query_key
from yalin_eval.datasets.judgments import BY_TEXT, NO_KIND, read_by_text, read_kinds
from yalin_eval.datasets.qrels import read_qrels
from yalin_eval.datasets.squad import read_squad
from yalin_eval.datasets.texts import read_queries, read_texts
from yalin_eval.turkish import compose

SAMPLE_FOLDER = Path(__file__).with_name("sample")

_BEIR_PARTS = {"judgments": "qrels", "queries": "queries.jsonl", "documents": "corpus.jsonl"}
# Elsewhere, a part is a file or a folder with one of these in its name. The first match decides.
_PARTS = {
    "judgments": ("qrel",),
    "queries": ("queries", "topic"),
    "documents": ("corpus", "doc", "collection", ".trec", ".sgm", ".xml"),
}
# For a part that no English name matches.
_TURKISH_PARTS = {
    "judgments": ("puan", "değerlendirme", "yargı"),
    "queries": ("sorgu", "soru"),
    "documents": ("belge", "doküman", "ürün"),
}


def is_sample(path: FilePath) -> bool:
    """Whether `path` means the data that yalin ships. A user's own "sample" comes first."""
    return path == SAMPLE_FOLDER.name and not os.path.exists(path)


def load_dataset(
    path: FilePath, *, split: str | None = None, encoding: str | None = None, by: str | None = None
) -> Dataset:
    """Reads a BEIR or TREC folder, a SQuAD-style file, or "sample", the set that yalin ships.

    `split` chooses among several files of judgments or queries; the default is "test".
    `by` names the column that gives each query's kind.
    """
    source = Path(path)
    if is_sample(path):
        source, encoding = SAMPLE_FOLDER, None
    if not source.is_dir():
        if by:
            raise InputError(f"{path}: a SQuAD file has no column {by!r}")
        return read_squad(source, encoding)
    skipped: list[str] = []
    parts = _find_parts(source, skipped.append)
    dataset = load_trec(
        _choose(parts["queries"], split, strict=False),
        _choose(parts["judgments"], split, strict=True),
        parts["documents"],
        name=Path(os.path.abspath(source)).name,
        encoding=encoding,
        by=by,
    )
    every_split = tuple(file for files in parts.values() for file in files)
    return replace(dataset, notes=(*skipped, *dataset.notes), files=every_split)


def load_trec(
    topics: FilePath | None,
    qrels: FilePath,
    documents: FilePath | Iterable[FilePath],
    *,
    name: str | None = None,
    encoding: str | None = None,
    by: str | None = None,
) -> Dataset:
    """Reads a data set from its parts. `documents` are files, or folders of files.

    Ratings and clicks that hold their queries' texts need no `topics`. `by` names the column, in
    either file, that gives each query's kind.
    """
    notes: list[str] = []
    parts = [Path(part) for part in (topics, qrels) if part is not None]
    log = None if topics is None else Path(topics)
    queries, judgments = _read_judged(log, Path(qrels), encoding, notes.append)
    kinds = read_kinds(parts, by, encoding) if by else {}
    if by:
        notes = [note for note in notes if not note.lower().endswith(f"{by!r} is unused".lower())]
    files = document_files(documents, notes.append)
    texts = read_texts(files, encoding, notes.append)
    return Dataset(
        name=name or parts[0].stem,
        documents=texts,
        queries=queries,
        qrels=judgments,
        notes=tuple(dict.fromkeys(notes)),
        files=(*parts, *files),
        kinds={key: kinds.get(query_key(text), NO_KIND) for key, text in queries.items() if by},
    )


def document_files(documents: FilePath | Iterable[FilePath], warn: Warn) -> list[Path]:
    sources = [documents] if isinstance(documents, str | os.PathLike) else documents
    return [file for source in sources for file in _files(Path(source), warn)]


def _read_judged(
    topics: Path | None, qrels: Path, encoding: str | None, warn: Warn
) -> tuple[dict[str, str], dict[str, dict[str, int]]]:
    """The queries by id, and their judgments. A query that has no id goes by its text."""
    if (by_text := read_by_text(qrels, topics, encoding, warn)) is not None:
        return {text: text for text in by_text}, by_text
    if topics is None:
        raise InputError(f"{qrels}: {BY_TEXT}")
    judgments = read_qrels(qrels, encoding, warn)
    queries = read_queries(topics, encoding, warn)
    return queries, _padded(judgments, queries)


def _padded(qrels: dict[str, dict[str, int]], queries: dict[str, str]) -> dict[str, dict[str, int]]:
    """The judgments under the topics' own numbers: TREC writes topic 051 as 51 in its qrels."""
    padded = {query.lstrip("0"): query for query in queries if query.isdigit()}
    return {
        query if query in queries else padded.get(query, query): grades
        for query, grades in qrels.items()
    }


def _files(source: Path, warn: Warn) -> list[Path]:
    return list(walk(source, warn)) if source.is_dir() else [source]


def _find_parts(folder: Path, warn: Warn) -> dict[str, list[Path]]:
    entries = [entry for entry in sorted(folder.iterdir()) if not is_hidden(entry)]
    parts = {}
    for part, beir_name in _BEIR_PARTS.items():
        named = [entry for entry in entries if entry.name == beir_name]
        named = named or [entry for entry in entries if _part_named(entry.name) == part]
        named = named or [entry for entry in entries if _part_named_in_turkish(entry) == part]
        parts[part] = [file for entry in named for file in _files(entry, warn)]
        if not parts[part]:
            hints = " or ".join(map(repr, (*_PARTS[part], *_TURKISH_PARTS[part])))
            raise InputError(f"{folder}: found no {part}: no file here has {hints} in its name")
    return parts


def _part_named(name: str) -> str | None:
    for part, words in _PARTS.items():
        if any(word in name.lower() for word in words):
            return part
    return None


def _part_named_in_turkish(entry: Path) -> str | None:
    for part, words in _TURKISH_PARTS.items():
        if any(name_key(word) in name_key(compose(entry.stem)) for word in words):
            return part
    return None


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
