"""What a file is read as: parts, each of which knows its place."""

from pathlib import Path
from typing import NamedTuple

PLACES = ("attachment", "sheet", "line", "page", "slide", "heading")


class Part(NamedTuple):
    """A page, a slide, the text under a heading, a row, a record, or else a whole file."""

    text: str
    line: int | None = None  # where a row or record starts; in a sheet, the row's number
    page: int | None = None
    slide: int | None = None
    heading: str | None = None
    sheet: str | None = None
    attachment: str | None = None  # the name of the file, inside this one, that holds the part
    # This page's last words and the next one's first, without page numbers and running heads.
    page_break: tuple[str, str] | None = None
    title: str | None = None  # the file's
    path: Path = Path()
    number: int = 1  # among the file's parts

    @property
    def id(self) -> str:
        return f"{self.path}#{self.number}"

    @property
    def place(self) -> dict[str, str | int]:
        """Where in its file the part is, as in {"page": 12}. It is empty for a whole file."""
        return {name: value for name in PLACES if (value := getattr(self, name)) is not None}
