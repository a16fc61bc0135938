"""LibreOffice's own formats: text by heading, and sheets by row."""

from collections.abc import Iterator
from itertools import groupby
from xml.etree.ElementTree import Element

from yalin.reading import limits
from yalin.reading.flaws import Flaw, Report
from yalin.reading.formats.archive import Archive, open_archive
from yalin.reading.formats.items import File, Item, Title
from yalin.reading.formats.sections import Paragraph, written_parts
from yalin.reading.formats.sheets import Sheet, SheetRows, Workbook, check_row, no_result

_CONTENT = "content.xml"
_MANIFEST = "META-INF/manifest.xml"
_MARKS = {"s": " ", "tab": "\t", "line-break": "\n"}
_PARAGRAPHS = ("p", "h")
# What stands in a paragraph, often in the middle of a word, and is shown beside it.
_ASIDES = ("note", "annotation", "frame", "custom-shape", "rect", "ellipse", "g")
_UNSHOWN = ("tracked-changes", "binary-data", "ruby-text")


def read_odt(file: File) -> Iterator[Item]:
    with open_archive(file.path, file.allowance) as archive:
        title = _checked_title(archive, "text")
        content = archive.tree(_CONTENT)
        reader = _TextReader(archive, content, file.report)
        body = [p for text in content.iterfind("body/text") for p in reader.paragraphs(text, False)]
        pages = archive.tree("styles.xml").iter("master-page") if "styles.xml" in archive else ()
        margins = [text for page in pages for text in _texts(archive, page, file.report)]
    yield Title(title.strip() or reader.styled_title)
    yield from written_parts(body, margins)


def _checked_title(archive: Archive, kind: str) -> str:
    if _MANIFEST in archive and archive.tree(_MANIFEST).find(".//encryption-data") is not None:
        raise archive.locked()
    if "mimetype" in archive and kind.encode() not in (stated := archive.content("mimetype")):
        raise ValueError(f"it is {stated.decode('ascii', 'replace')}")
    return archive.tree("meta.xml").findtext("meta/title", "") if "meta.xml" in archive else ""


class _TextReader:
    def __init__(self, archive: Archive, content: Element, report: Report) -> None:
        self._archive = archive
        self._report = report
        styles = {style.get("name"): style for style in content.iterfind("automatic-styles/style")}
        self._titles = {"Title"} | {
            name for name, style in styles.items() if style.get("parent-style-name") == "Title"
        }
        self._bold = {"Strong_20_Emphasis"} | {
            name
            for name, style in styles.items()
            if style.find("text-properties[@font-weight='bold']") is not None
        }
        self.styled_title = ""

    def paragraphs(self, element: Element, in_table: bool) -> Iterator[Paragraph]:
        for child in element:
            if child.tag in _PARAGRAPHS:
                text, *asides = _paragraph_texts(self._archive, child, self._report)
                is_title = child.get("style-name") in self._titles
                if is_title:
                    self.styled_title = self.styled_title or text
                heading = text if is_title or child.tag == "h" else None
                yield Paragraph(text, heading, not in_table and self._is_bold(child))
                yield from map(Paragraph, asides)
            elif child.tag in _ASIDES:
                yield from map(Paragraph, _texts(self._archive, child, self._report))
            elif child.tag not in _UNSHOWN:
                yield from self.paragraphs(child, in_table or child.tag == "table")

    def _is_bold(self, element: Element) -> bool:
        if element.get("style-name") in self._bold:
            return True
        own_text = [element.text, *(child.tail for child in element)]
        return not "".join(filter(None, own_text)).strip() and all(map(self._is_bold, element))


def _texts(archive: Archive, element: Element, report: Report) -> Iterator[str]:
    """The paragraphs in an element, and those of the charts and sheets that it embeds."""
    for child in element:
        if child.tag in _PARAGRAPHS:
            yield from _paragraph_texts(archive, child, report)
        elif child.tag in ("object", "object-ole"):
            name = child.get("href", "").removeprefix("./").rstrip("/")
            if f"{name}/{_CONTENT}" in archive:
                inner = archive.tree(f"{name}/{_CONTENT}")
                yield from ("".join(_pieces(paragraph, [])) for paragraph in inner.iter("p"))
            elif name:
                report(Flaw(None, f"the embedded object {name!r} is left out"))
        elif child.tag not in _UNSHOWN:
            yield from _texts(archive, child, report)


def _paragraph_texts(archive: Archive, paragraph: Element, report: Report) -> list[str]:
    """Its own text, and then those of its notes, comments and boxes."""
    asides: list[Element] = []
    own = "".join(_pieces(paragraph, asides))
    return [own, *(text for aside in asides for text in _texts(archive, aside, report))]


def _pieces(element: Element, asides: list[Element]) -> Iterator[str]:
    yield element.text or ""
    for child in element:
        if child.tag in _MARKS:
            yield _MARKS[child.tag]
        elif child.tag in _ASIDES:
            asides.append(child)
        elif child.tag in _PARAGRAPHS:
            yield from ("\n", *_pieces(child, asides), "\n")
        elif child.tag not in _UNSHOWN:
            yield from _pieces(child, asides)
        yield child.tail or ""


def read_ods(archive: Archive, report: Report) -> Workbook:
    return Workbook(_checked_title(archive, "spreadsheet"), _sheets(archive, report))


def _sheets(archive: Archive, report: Report) -> Iterator[Sheet]:
    placed = (
        (ancestors[3], element)  # under document-content, body and spreadsheet
        for element, ancestors in archive.stream(_CONTENT, ("table-row", "shapes"))
        if len(ancestors) > 3 and ancestors[3].tag == "table"
    )
    for table, group in groupby(placed, lambda pair: pair[0]):
        reader = _SheetReader(archive, table.get("name", ""), report)
        yield Sheet(reader.name, reader.rows(element for _, element in group), reader.notes)


class _SheetReader:
    def __init__(self, archive: Archive, name: str, report: Report) -> None:
        self._archive = archive
        self._report = report
        self._without_result: list[int] = []
        self.name = name
        self.notes: list[tuple[int | None, str]] = []

    def rows(self, elements: Iterator[Element]) -> SheetRows:
        number = 1
        for element in elements:
            if element.tag == "shapes":
                self._add_note(None, element)
                continue
            cells = self._cells(element, number)
            repeats = max(1, int(element.get("number-rows-repeated", 1)))
            if cells:
                check_row(self._archive.path, number + repeats - 1)
                self._archive.allowance.use((repeats - 1) * (len(cells) + sum(map(len, cells))))
                yield from ((number + step, cells) for step in range(repeats))
            number += repeats
        if self._without_result:
            self._report(no_result(self.name, len(self._without_result), self._without_result[0]))

    def _cells(self, row: Element, number: int) -> list[str]:
        """A row states its empty cells up to the sheet's edge."""
        cells: list[str] = []
        column = 0
        for cell in row:
            repeats = max(1, int(cell.get("number-columns-repeated", 1)))
            if text := self._text(cell, number):
                self._archive.allowance.use((repeats - 1) * len(text))
                if column + repeats > limits.MAX_SHEET_COLUMNS:
                    raise ValueError(f"over the limit of {limits.MAX_SHEET_COLUMNS:,} columns")
                cells += [""] * (column - len(cells)) + [text] * repeats
            column += repeats
        return cells

    def _text(self, cell: Element, number: int) -> str:
        """The paragraphs of a cell are its value as it is shown."""
        lines = []
        for child in cell:
            if child.tag == "p":
                lines.append("".join(_pieces(child, [])))
            else:
                self._add_note(number, child)
        if lines:
            return "\n".join(lines)
        values = [cell.get(name) for name in ("string-value", "date-value", "value")]
        if cell.get("formula") and values == [None] * len(values):
            self._without_result.append(number)
        return next(filter(None, values), "")

    def _add_note(self, number: int | None, element: Element) -> None:
        self.notes.append((number, "\n".join(_texts(self._archive, element, self._report))))
