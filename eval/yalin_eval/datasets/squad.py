"""Reads SQuAD-style JSON: each paragraph is a document, and each question a query for it."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path
from typing import Any

from yalin.errors import InputError
from yalin.reading.flaws import Report, warning_about
from yalin.reading.formats.html import without_html
from yalin.reading.repairing import Repairer
from yalin.reading.textfiles import read_text
from yalin_eval.datasets.dataset import Dataset
from yalin_eval.datasets.records import identifier, member, parse_json, text_member


def read_squad(path: Path, encoding: str | None) -> Dataset:
    notes: list[str] = []
    report = warning_about(path, notes.append)
    repairer = Repairer(report)
    root = _read_json(path, encoding, report)
    ids_by_context: dict[str, str] = {}
    queries: dict[str, str] = {}
    qrels: dict[str, dict[str, int]] = {}
    for paragraph, where in _paragraphs(root, path):
        written = repairer.repair(text_member(paragraph, ("context",), where), None)
        context = " ".join(without_html(written).split())
        document = ids_by_context.setdefault(context, f"d{len(ids_by_context)}")
        for question, place in _items(paragraph, "qas", where):
            text = repairer.repair(text_member(question, ("question",), place), None)
            if question.get("is_impossible") is True:
                continue
            query = identifier(question.get("id", f"q{len(queries)}"), place)
            # Published sets use some ids twice.
            while queries.setdefault(query, text) != text:
                query = f"{query}-{len(queries)}"
            qrels.setdefault(query, {})[document] = 1
    documents = {document: context for context, document in ids_by_context.items()}
    return Dataset(path.stem, documents, queries, qrels, tuple(notes), (path,))


def _read_json(path: Path, encoding: str | None, report: Report) -> object:
    text = read_text(path, encoding, report)
    if not text.strip():
        raise InputError(f"{path}: the file is empty")
    try:
        return parse_json(text + "\n", str(path))
    except InputError as error:
        if path.suffix.lower() == ".json":
            raise
        raise InputError(f"{error}. A data set is a folder, or a SQuAD-style JSON file") from error


def _paragraphs(root: object, path: Path) -> Iterator[tuple[Any, str]]:
    articles = {"data": root} if isinstance(root, list) else root
    for article, where in _items(articles, "data", str(path)):
        yield from _items(article, "paragraphs", where)


def _items(record: object, name: str, where: str) -> Iterator[tuple[Any, str]]:
    """The items of a list, each with its path: such a file is often a single line."""
    items = member(record, (name,), where)
    if not isinstance(items, list):
        raise InputError(f'{where}: "{name}" must be a list, not {items!r:.40}')
    for number, item in enumerate(items):
        yield item, f"{where}, {name}[{number}]"
