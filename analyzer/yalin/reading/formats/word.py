"""Word files, by heading. A note or a comment goes with the paragraph that it is on."""

import posixpath
import re
from collections.abc import Iterator
from xml.etree.ElementTree import Element

from yalin.reading.flaws import Flaw
from yalin.reading.formats import ooxml
from yalin.reading.formats.archive import Archive, open_archive
from yalin.reading.formats.items import File, Item, Title
from yalin.reading.formats.sections import Paragraph, written_parts

_HEADING_STYLE = re.compile(r"heading ?\d|title", re.IGNORECASE)  # named so in every language
_BODY_LEVEL = "9"
_OFF = ("0", "false", "off")
_MOST_STYLE_ANCESTORS = 20


def read_docx(file: File) -> Iterator[Item]:
    with open_archive(file.path, file.allowance) as archive:
        package = ooxml.open_package(archive, "document")
        reader = _Reader(archive, package.links, file)
        body = list(reader.paragraphs(package.root, in_table=False))
        margins = reader.margins()
    yield Title(package.title.strip() or reader.styled_title)
    yield from written_parts(body, margins)


class _Reader:
    def __init__(self, archive: Archive, links: dict[str, ooxml.Link], file: File) -> None:
        self._archive = archive
        self._links = links
        self._file = file
        self._styles = {
            style.get("styleId"): style for root in self._linked("styles") for style in root
        }
        self._notes = {
            (f"{note.tag}Reference", note.get("id")): ooxml.text_of(note)
            for root in self._linked("footnotes", "endnotes", "comments")
            for note in root
        }
        self.styled_title = ""

    def paragraphs(self, element: Element, in_table: bool) -> Iterator[Paragraph]:
        for child in element:
            if child.tag == "p":
                yield self._paragraph(child, in_table)
                yield from map(Paragraph, filter(None, self._side_texts(child)))
            elif child.tag == "altChunk":
                yield from self._chunk(child)
            elif child.tag not in ooxml.COPIES:
                yield from self.paragraphs(child, in_table or child.tag == "tbl")

    def margins(self) -> list[str]:
        """Headers, footers, and the notes that no paragraph has claimed."""
        return [*self._notes.values(), *map(ooxml.text_of, self._linked("header", "footer"))]

    def _linked(self, *kinds: str) -> Iterator[Element]:
        return map(self._archive.tree, ooxml.targets(self._links, *kinds))

    def _paragraph(self, element: Element, in_table: bool) -> Paragraph:
        text = ooxml.text_of(element)
        style = self._styles.get(_value(element, "pPr/pStyle"))
        if style is not None and _value(style, "name").lower() == "title":
            self.styled_title = self.styled_title or text
        runs = [run for run in element.iter("r") if run.findtext("t", "").strip()]
        is_bold = not in_table and all(map(_is_bold, runs))
        return Paragraph(text, text if self._is_heading(element) else None, is_bold)

    def _is_heading(self, paragraph: Element) -> bool:
        level = _value(paragraph, "pPr/outlineLvl")
        style = self._styles.get(_value(paragraph, "pPr/pStyle"))
        for _ in range(_MOST_STYLE_ANCESTORS):
            if level or style is None:
                break
            if _HEADING_STYLE.fullmatch(_value(style, "name")):
                return True
            level = _value(style, "pPr/outlineLvl")
            style = self._styles.get(_value(style, "basedOn"))
        return level not in ("", _BODY_LEVEL)

    def _side_texts(self, paragraph: Element) -> Iterator[str]:
        for element in paragraph.iter():
            key = element.get("id") or element.get("dm")
            if (element.tag, key) in self._notes:
                yield self._notes.pop((element.tag, key))
            elif (
                element.tag in ("chart", "relIds", "OLEObject", "objectEmbed")
                and key in self._links
            ):
                yield ooxml.linked_text(self._archive, self._links.pop(key), self._file)

    def _chunk(self, element: Element) -> Iterator[Paragraph]:
        """A page of HTML, or another file, that Word shows in place of this element."""
        link = self._links.get(element.get("id", ""))
        if link is None:
            self._file.report(Flaw(None, "a part that it embeds is missing"))
            return
        content = self._archive.content(link.target)
        name = posixpath.basename(link.target)
        if name.endswith((".dat", ".bin")):  # as the Open XML SDK names a part of any kind
            name += _ending_of(content)
        for part in self._file.read_inner(name, content):
            yield Paragraph(part.text, part.heading)


def _ending_of(content: bytes) -> str:
    openings = {b"PK": ".docx", b"{\\rtf": ".rtf", b"MIME-": ".mht"}
    return next((end for start, end in openings.items() if content.startswith(start)), ".html")


def _value(element: Element, path: str) -> str:
    found = element.find(path)
    return "" if found is None else found.get("val", "")


def _is_bold(run: Element) -> bool:
    return run.find("rPr/b") is not None and _value(run, "rPr/b") not in _OFF
