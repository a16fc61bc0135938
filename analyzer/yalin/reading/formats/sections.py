"""Cuts running text into a part for each heading."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from yalin.reading.limits import MAX_PART_LENGTH
from yalin.reading.parts import Part

_LONGEST_HEADING = 120
_ABOUT_THREE_PAGES = 8_000


class Paragraph(NamedTuple):
    text: str
    heading: str | None = None  # that of the section which this paragraph opens
    is_bold: bool = False


def by_heading(paragraphs: Iterable[Paragraph]) -> Iterator[Part]:
    held: list[str] = []
    length = 0
    heading = None
    for paragraph in paragraphs:
        opened = " ".join((paragraph.heading or "").split())
        if opened or length >= MAX_PART_LENGTH:
            yield Part("\n".join(held), heading=heading)
            held, length = [], 0
            heading = _shortened(opened) or heading
        held.append(paragraph.text)
        length += len(paragraph.text) + 1
    yield Part("\n".join(held), heading=heading)


def _shortened(heading: str) -> str:
    return heading if len(heading) <= _LONGEST_HEADING else heading[: _LONGEST_HEADING - 1] + "…"


def written_parts(body: Sequence[Paragraph], margins: Iterable[str]) -> Iterator[Part]:
    """The parts of a word processor's file. Its headers and footers are under no heading."""
    is_long = sum(len(paragraph.text) for paragraph in body) > _ABOUT_THREE_PAGES
    # Laws and contracts are often typed with no styles, but for a title.
    if is_long and sum(bool(paragraph.heading) for paragraph in body) < 2:
        body = [_bold_as_heading(paragraph) for paragraph in body]
    *parts, last = by_heading(body)
    yield from parts
    margin = "\n".join(dict.fromkeys(filter(str.strip, margins)))
    if margin and last.heading is None:
        yield Part(f"{last.text}\n{margin}")
    else:
        yield from (last, Part(margin))


def _bold_as_heading(paragraph: Paragraph) -> Paragraph:
    if paragraph.is_bold and len(paragraph.text) <= _LONGEST_HEADING:
        return paragraph._replace(heading=paragraph.text)
    return paragraph
