"""Reads the documents out of a file, by its kind."""

import re
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

from yalin.errors import InputError
from yalin.reading.flaws import Flaw, Report, Warn, sparingly, warning_about
from yalin.reading.formats.document import Document, Header, in_parts
from yalin.reading.formats.html import read_html
from yalin.reading.formats.json import read_json, read_json_lines
from yalin.reading.formats.office import OFFICE_ENDINGS, read_docx, read_pdf
from yalin.reading.formats.rows import read_rows
from yalin.reading.formats.subtitles import read_subtitles
from yalin.reading.formats.xml import read_xml
from yalin.reading.repairing import Repairer
from yalin.reading.textfiles import FilePath, display_name, read_chunks

__all__ = [
    "READERS",
    "Document",
    "Flaw",
    "Reader",
    "read_documents",
    "stream_documents",
    "stream_text",
]

Reader = Callable[[Path, str | None], Iterator[Document | Flaw]]
_Format = Callable[[Path, str | None, Report], Iterator[Document]]

# Left in, the end of such a code would join the next word.
_COLOUR_CODE = re.compile(r"\x1b\[[0-9;]*m")


def _read_plain(path: Path, encoding: str | None, report: Report) -> Iterator[Document]:
    return in_parts(_plain_chunks(path, encoding, report))


def _plain_chunks(path: FilePath, encoding: str | None, report: Report) -> Iterator[str]:
    return Repairer(report).repair_chunks(read_chunks(path, encoding, report))


_FORMATS: dict[str, _Format] = {
    ".txt": _read_plain,
    ".md": _read_plain,
    ".html": read_html,
    ".htm": read_html,
    ".csv": read_rows,
    ".tsv": read_rows,
    ".jsonl": read_json_lines,
    ".ndjson": read_json_lines,
    ".json": read_json,
    ".xml": read_xml,
    ".srt": read_subtitles,
    ".vtt": read_subtitles,
    ".xlsx": read_rows,
    ".docx": read_docx,
    ".pdf": read_pdf,
}


def stream_documents(path: Path, encoding: str | None) -> Iterator[Document | Flaw]:
    """The documents and flaws of a file of a kind in `READERS`, as they are read.

    Raises `InputError` only if there is no document. A later failure is the last flaw, so what has
    been indexed need not be undone.
    """
    flaws: list[Flaw] = []
    found = False
    try:
        read = _FORMATS[path.suffix.lower()]
        for document in _read(read, path, encoding, sparingly(flaws.append)):
            if not isinstance(document, Header):
                found = True
                yield from flaws
                flaws.clear()
                yield document
    except InputError as error:
        if not found:
            raise
        cause = str(error).removeprefix(str(path)).lstrip(":, ")
        flaws.append(Flaw(None, f"the rest of the file is left out: {cause}"))
    if not found:
        raise InputError(flaws[0].message(path) if flaws else f"{path}: holds no text")
    yield from flaws


READERS: dict[str, Reader] = dict.fromkeys(_FORMATS, stream_documents)


def read_documents(path: Path, encoding: str | None) -> tuple[list[Document], list[Flaw]]:
    """All that `stream_documents` gives, at once."""
    items = list(stream_documents(path, encoding))
    documents = [item for item in items if isinstance(item, Document)]
    return documents, [item for item in items if isinstance(item, Flaw)]


def stream_text(
    path: FilePath, encoding: str | None, warn: Warn, keep_markup: bool = False
) -> Iterator[str]:
    """All the words of a file, in pieces that end between words. "-" is standard input.

    A file of an unknown kind is plain text. With `keep_markup`, so is all but an Office file.
    """
    report = warning_about(display_name(path), warn)
    ending = Path(path).suffix.lower()
    read = _FORMATS.get(ending, _read_plain)
    if ending == ".json":
        read = partial(read_json, numbers=False)
    if read is _read_plain or (keep_markup and ending not in OFFICE_ENDINGS):
        return _plain_chunks(path, encoding, report)
    return (document.text + "\n" for document in _read(read, Path(path), encoding, report))


def _read(read: _Format, path: Path, encoding: str | None, report: Report) -> Iterator[Document]:
    repairer = Repairer(report)
    for document in read(path, encoding, report):
        text = _COLOUR_CODE.sub("", document.text)
        if read is not _read_plain:  # which repairs its text itself, to name the very line
            text = repairer.repair(text, document.line)
        if text.strip():
            yield document._replace(text=text)
