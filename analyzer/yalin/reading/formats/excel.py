"""Streams the rows of Excel files, with each cell as Excel shows it."""

import datetime
import re
from collections.abc import Iterator
from contextlib import suppress
from xml.etree.ElementTree import Element

from yalin.errors import InputError
from yalin.reading import limits
from yalin.reading.flaws import Flaw, Report
from yalin.reading.formats import number_formats, ooxml
from yalin.reading.formats.archive import Archive
from yalin.reading.formats.sheets import Sheet, SheetRows, Workbook, check_row, no_result

_ESCAPE = re.compile(r"_x([0-9A-Fa-f]{4})_")
_ADDRESS = re.compile(r"([A-Z]{1,3})(\d+)")
_LINK_LABEL = re.compile(r'HYPERLINK\(.*[,;]\s*"([^"]*)"\s*\)', re.IGNORECASE)
_DAYS_TO_1904 = 1462


def read_xlsx(archive: Archive, report: Report) -> Workbook:
    package = ooxml.open_package(archive, "workbook")
    return Workbook(package.title, _Reader(archive, package, report).sheets())


class _Reader:
    def __init__(self, archive: Archive, package: ooxml.Package, report: Report) -> None:
        self._archive = archive
        self._package = package
        self._report = report
        self._strings: list[str] = []
        self._formats: list[str] = []
        settings = package.root.find("workbookPr")
        from_1904 = settings is not None and settings.get("date1904") in ("1", "true")
        self._days_to_add = _DAYS_TO_1904 if from_1904 else 0

    def sheets(self) -> Iterator[Sheet]:
        links = self._package.links
        for member in ooxml.targets(links, "sharedStrings"):
            self._strings += (_string(item) for item, _ in self._archive.stream(member, ("si",)))
        for member in ooxml.targets(links, "styles"):
            self._formats = _cell_formats(self._archive.tree(member))
        for sheet in self._package.root.iterfind("sheets/sheet"):
            name = sheet.get("name", "")
            if link := links.get(sheet.get("id", "")):
                notes = self._notes(link.target)
                yield Sheet(name, self._rows(name, link.target), notes)
            else:
                self._report(Flaw(None, f"the sheet {name!r} is missing"))

    def _notes(self, member: str) -> list[tuple[int | None, str]]:
        notes: list[tuple[int | None, str]] = []
        for link in ooxml.links_of(self._archive, member).values():
            if link.kind == "comments":
                for comment in self._archive.tree(link.target).iter("comment"):
                    address = _ADDRESS.match(comment.get("ref", ""))
                    notes.append((int(address[2]) if address else None, _string(comment)))
            elif link.kind == "drawing":
                notes.append((None, ooxml.drawing_text(self._archive, link.target)))
            else:
                ooxml.report_if_unread(link, self._report)
        return notes

    def _rows(self, name: str, member: str) -> SheetRows:
        number = 0
        without_result, first_without = 0, 0
        for row, _ in self._archive.stream(member, ("row",)):
            number = int(row.get("r") or number + 1)
            check_row(self._archive.path, number)
            cells: list[str] = []
            for cell in row.iterfind("c"):
                text = self._text(cell)
                if not text and _lacks_result(cell):
                    without_result, first_without = without_result + 1, first_without or number
                    label = _LINK_LABEL.fullmatch(cell.findtext("f", ""))
                    text = label[1] if label else ""
                if address := _ADDRESS.match(cell.get("r", "")):
                    if not text:
                        continue
                    cells += [""] * (_column(address[1]) - len(cells))
                cells.append(text)
            if len(cells) > limits.MAX_SHEET_COLUMNS:
                raise InputError(
                    f"{self._archive.path}: over the limit of {limits.MAX_SHEET_COLUMNS:,} columns"
                )
            yield number, cells
        if without_result:
            self._report(no_result(name, without_result, first_without))

    def _text(self, cell: Element) -> str:
        kind = cell.get("t", "n")
        value = cell.findtext("v", "")
        if kind == "inlineStr":
            inline = cell.find("is")
            return value if inline is None else _string(inline)
        if not value:
            return ""
        if kind == "s":
            return self._strings[int(value)]
        if kind == "b":
            return str(value in ("1", "true"))
        style = int(cell.get("s") or 0)
        code = self._formats[style] if style < len(self._formats) else ""
        with suppress(ValueError):
            if kind == "n":
                return number_formats.shown(value, code, self._days_to_add)
            if kind == "d":
                moment = datetime.datetime.fromisoformat(value[:19].removesuffix("Z"))
                return number_formats.shown_date(moment, code)
        return _unescaped(value)


def _lacks_result(cell: Element) -> bool:
    """A formula that gives "" has a result, which is typed as a string."""
    return cell.find("f") is not None and (cell.get("t") != "str" or cell.find("v") is None)


def _string(item: Element) -> str:
    is_plain = len(item) == 1 and item[0].tag == "t"
    return _unescaped((item[0].text or "") if is_plain else ooxml.text_of(item))


def _unescaped(text: str) -> str:
    if "_x" not in text:
        return text
    return _ESCAPE.sub(lambda escape: chr(int(escape[1], 16)), text).replace("\r", "\n")


def _column(letters: str) -> int:
    number = 0
    for letter in letters:
        number = number * 26 + ord(letter) - ord("A") + 1
    return number - 1


def _cell_formats(styles: Element) -> list[str]:
    own = {
        int(entry.get("numFmtId", 0)): entry.get("formatCode", "")
        for entry in styles.iterfind("numFmts/numFmt")
    }
    codes = number_formats.BUILT_IN | own
    return [codes.get(int(style.get("numFmtId", 0)), "") for style in styles.iterfind("cellXfs/xf")]
