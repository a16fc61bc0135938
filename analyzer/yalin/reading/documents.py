"""Files as releases 1 and 2 read them: a document for each row or record, or else for the file.

It serves the programs that import `yalin.documents`. New code reads parts, with `files`.
"""

from collections.abc import Callable, Iterator
from pathlib import Path
from typing import NamedTuple

from yalin.reading.files import KINDS, stream_parts, stream_text
from yalin.reading.flaws import Flaw
from yalin.reading.formats.items import Header, join_cells

__all__ = [
    "READERS",
    "Document",
    "Flaw",
    "Reader",
    "read_documents",
    "stream_documents",
    "stream_text",
]


class Document(NamedTuple):
    text: str
    line: int | None = None  # where a row, record or part starts; None for a whole file


Reader = Callable[[Path, str | None], Iterator[Document | Flaw]]


def stream_documents(path: Path, encoding: str | None) -> Iterator[Document | Flaw]:
    """A row's number does not say which sheet it is on, so later sheets' rows start with that."""
    unplaced = []
    first_sheet = None
    for part in stream_parts(path, encoding, with_headers=True):
        if isinstance(part, Flaw):
            yield part
        elif part.line is None or part.attachment:
            unplaced.append(part.text)
        else:
            first_sheet = first_sheet or part.sheet
            if not isinstance(part, Header):
                is_later = part.sheet and part.sheet != first_sheet
                text = join_cells([part.sheet or "", part.text]) if is_later else part.text
                yield Document(text, part.line)
    if unplaced:
        yield Document("\n".join(unplaced))


READERS: dict[str, Reader] = dict.fromkeys(KINDS, stream_documents)


def read_documents(path: Path, encoding: str | None) -> tuple[list[Document], list[Flaw]]:
    """All that `stream_documents` gives, at once."""
    items = list(stream_documents(path, encoding))
    documents = [item for item in items if isinstance(item, Document)]
    return documents, [item for item in items if isinstance(item, Flaw)]
