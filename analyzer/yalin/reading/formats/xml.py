"""Each record of an XML file is a document: each product of a shop's feed, each item of RSS."""

import html
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from xml.parsers import expat

from yalin.errors import InputError
from yalin.reading.flaws import Flaw, Report
from yalin.reading.formats.document import Document, join_cells
from yalin.reading.formats.html import INLINE_TAGS, read_markup, without_html
from yalin.reading.limits import MAX_ENTITY_LENGTH, MAX_NESTING

_BARE_AMPERSAND = re.compile(r"&(?!#?\w+;)")
_BEFORE_DECLARATION = re.compile(r"\A(\s+)(<\?xml[^>]*>)")
_NOT_TEXT = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f]")
_TECHNICAL_ATTRIBUTE = re.compile(r"xml.*|xsi:.*|class|style|version|href|src")
_CELL_END = "\0"  # XML cannot hold it


@dataclass
class _Element:
    tag: str
    line: int
    attributes: list[str]
    content: list["str | _Element"] = field(default_factory=list)

    def children(self) -> list["_Element"]:
        return [item for item in self.content if isinstance(item, _Element)]

    def has_own_text(self) -> bool:
        return any(isinstance(item, str) and item.strip() for item in self.content)

    def has_fields(self) -> bool:
        return bool(self.attributes or (self.children() and not self.has_own_text()))


def read_xml(path: Path, encoding: str | None, report: Report) -> Iterator[Document]:
    text = read_markup(path, encoding, report)
    if text.strip():
        top = _Parser(path, report).parse(text)
        for record in _take_records(top):
            yield Document(_text(record), record.line)
        yield Document(_text(top))


def _take_records(element: _Element) -> Iterator[_Element]:
    """Take out the outermost elements that repeat and have fields. Running text stays whole."""
    if element.has_own_text():
        return
    counts = Counter(child.tag for child in element.children() if child.has_fields())
    kept: list[str | _Element] = []
    for child in element.children():
        if counts[child.tag] > 1:
            yield child
        else:
            yield from _take_records(child)
            kept.append(child)
    element.content = kept


def _text(element: _Element) -> str:
    cells = "".join(_pieces(element, in_text=False)).split(_CELL_END)
    return join_cells(" ".join(without_html(cell).split()) for cell in cells)


def _pieces(element: _Element, in_text: bool) -> Iterator[str]:
    is_inline = in_text and INLINE_TAGS.fullmatch(element.tag)
    if not is_inline:
        yield _CELL_END + _CELL_END.join(element.attributes) + _CELL_END
    has_own_text = element.has_own_text()
    for item in element.content:
        if isinstance(item, str):
            yield item
        else:
            yield from _pieces(item, has_own_text)
    if not is_inline:
        yield _CELL_END


class _Parser:
    """Builds the tree. expat opens no file or address itself, and nothing here does it for it."""

    def __init__(self, path: Path, report: Report) -> None:
        self._path = path
        self._report = report
        self._open = [_Element("", 1, [])]
        self._expat = expat.ParserCreate()
        self._expat.buffer_text = True
        self._expat.UseForeignDTD(True)  # makes &uuml; an entity to skip, and not an error
        self._expat.StartElementHandler = self._start
        self._expat.EndElementHandler = lambda tag: self._open.pop()
        self._expat.CharacterDataHandler = self._add_text
        self._expat.SkippedEntityHandler = lambda name, _: self._add_text(
            html.unescape(f"&{name};")
        )
        self._expat.EntityDeclHandler = self._check_entity

    def parse(self, text: str) -> _Element:
        """Forgives what exporting tools commonly get wrong."""
        text = _BEFORE_DECLARATION.sub(r"\2\1", text)
        text = _BARE_AMPERSAND.sub("&amp;", _NOT_TEXT.sub(" ", text))
        try:
            self._expat.Parse(text, True)
        except expat.ExpatError as error:
            cause = f"not XML ({expat.ErrorString(error.code)})"
            raise InputError(f"{self._path}, line {error.lineno}: {cause}") from None
        return self._open[0]

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        if len(self._open) > MAX_NESTING:
            raise self._error(f"nested too deeply (over {MAX_NESTING} levels)")
        values = [
            text for name, text in attributes.items() if not _TECHNICAL_ATTRIBUTE.fullmatch(name)
        ]
        element = _Element(tag, self._expat.CurrentLineNumber, values)
        self._open[-1].content.append(element)
        self._open.append(element)

    def _add_text(self, text: str) -> None:
        self._open[-1].content.append(text)

    def _check_entity(self, name: str, _is_parameter: bool, value: str | None, *_: object) -> None:
        if value is None:
            cause = f"the entity {name!r:.40} is outside the file, so it is left out"
            self._report(Flaw(self._expat.CurrentLineNumber, cause))
        elif "&" in value or len(value) > MAX_ENTITY_LENGTH:
            raise self._error(
                f"the entity {name!r:.40} is over the limit: "
                f"at most {MAX_ENTITY_LENGTH} characters, and no other entity"
            )

    def _error(self, cause: str) -> InputError:
        return InputError(f"{self._path}, line {self._expat.CurrentLineNumber}: {cause}")
