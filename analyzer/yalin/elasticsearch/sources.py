"""Reads the words of users' documents and word lists, for `Export` and `check`."""

import html
import json
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path

from yalin.analyzer import Analyzer
from yalin.errors import InputError
from yalin.textfiles import read_chunks, read_lines, read_text

_JSON_LINES = (".jsonl", ".ndjson")
_MARKUP = (".html", ".htm", ".xml")
_SUFFIXES = (".txt", ".md", ".rst", ".csv", ".tsv", ".json", *_JSON_LINES, *_MARKUP)


def count_words(analyzer: Analyzer, texts: Iterable[str]) -> Counter[str]:
    """How often each word occurs, as it is written."""
    if isinstance(texts, str):
        texts = [texts]
    return Counter(text[start:end] for text in texts for start, end in analyzer.spans(text))


def read_texts(paths: Iterable[str], encoding: str | None = None) -> Iterator[str]:
    """Stream pieces of text from files, folders, or "-". Of JSON, the string values count."""
    for path in paths:
        for file in _files_in(path) if path != "-" and Path(path).is_dir() else [path]:
            yield from _read_file(file, encoding)


def _files_in(folder: str) -> list[str]:
    files = [
        str(path)
        for path in sorted(Path(folder).rglob("*"))
        if path.suffix.lower() in _SUFFIXES
        and path.is_file()
        and not any(part.startswith(".") for part in path.relative_to(folder).parts)
    ]
    if not files:
        raise InputError(f"{folder}: holds no file that ends in {', '.join(_SUFFIXES)}")
    return files


def _read_file(path: str, encoding: str | None) -> Iterator[str]:
    suffix = Path(path).suffix.lower()
    if suffix in _JSON_LINES:
        for number, line in read_lines(path, encoding):
            if line.strip():
                yield from _strings(line, path, number)
    elif suffix == ".json":
        yield from _strings(read_text(path, encoding), path, 1)
    elif suffix in _MARKUP:
        # Tags stay in: a few needless rules do no harm.
        yield from map(html.unescape, read_chunks(path, encoding))
    else:
        yield from read_chunks(path, encoding)


def _strings(text: str, path: str, first_line: int) -> Iterator[str]:
    try:
        pending = [json.loads(text, strict=False, parse_int=float)]
    except json.JSONDecodeError as error:
        line = first_line + error.lineno - 1
        raise InputError(f"{path}, line {line}: not JSON ({error.msg})") from None
    except RecursionError:
        raise InputError(f"{path}, line {first_line}: the JSON is nested too deeply") from None
    while pending:
        value = pending.pop()
        if isinstance(value, str):
            yield value
        elif isinstance(value, (dict, list)):
            pending.extend(value.values() if isinstance(value, dict) else value)
