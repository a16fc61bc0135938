"""Reads the words of users' documents and word lists, for `Export` and `check`."""

import json
import re
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path

from yalin.analyzer import Analyzer
from yalin.errors import InputError
from yalin.reading.documents import READERS, Flaw
from yalin.reading.textfiles import read_chunks, read_lines

_SUFFIXES = (*READERS, ".json")
_JSON_STRING = re.compile(r'("[^"\\]*(?:\\.[^"\\]*)*")(\s*:)?')


def count_words(analyzer: Analyzer, texts: Iterable[str]) -> Counter[str]:
    """How often each word occurs, as it is written."""
    if isinstance(texts, str):
        texts = [texts]
    return Counter(text[start:end] for text in texts for start, end in analyzer.spans(text))


def read_texts(
    paths: Iterable[str], encoding: str | None, warn: Callable[[str], None]
) -> Iterator[str]:
    """Stream text from files, folders, or "-". An unknown kind of file is plain text."""
    for path in paths:
        for file in _files_in(path) if path != "-" and Path(path).is_dir() else [path]:
            yield from _read_file(file, encoding, warn)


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


def _read_file(path: str, encoding: str | None, warn: Callable[[str], None]) -> Iterator[str]:
    suffix = Path(path).suffix.lower()
    if suffix == ".json":
        yield from _json_values(path, encoding)
    elif suffix in READERS and suffix != ".txt":  # plain text streams, however large it is
        for item in READERS[suffix](Path(path), encoding):
            if isinstance(item, Flaw):
                warn(f"{path}, line {item.line}: {item.cause}")
            else:
                yield item.text
    else:
        yield from read_chunks(path, encoding)


def _json_values(path: str, encoding: str | None) -> Iterator[str]:
    """The strings that are not keys. Only words matter, so the structure is never built."""
    for number, line in read_lines(path, encoding):
        for match in _JSON_STRING.finditer(line):
            try:
                if not match[2]:
                    yield json.loads(match[1], strict=False)
            except json.JSONDecodeError as error:
                raise InputError(f"{path}, line {number}: not JSON ({error.msg})") from None
