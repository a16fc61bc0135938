"""Each record of an XML file is a part: each product of a shop's feed, each item of RSS.

The file is streamed twice: to learn which elements are its records, and then to read them.
"""

import html
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from xml.parsers import expat

from yalin.errors import InputError
from yalin.reading.flaws import Flaw
from yalin.reading.formats.damage import raise_if_out_of_memory
from yalin.reading.formats.html import INLINE_TAGS, markup_encoding, without_html
from yalin.reading.formats.items import File, Item, join_cells
from yalin.reading.limits import MAX_ENTITY_LENGTH, MAX_NESTING, TOO_DEEP
from yalin.reading.parts import Part
from yalin.reading.textfiles import read_chunks

_BARE_AMPERSAND = re.compile(r"&(?!#?\w+;)")
_BEFORE_DECLARATION = re.compile(r"\A(\s+)(<\?xml[^>]*>)")
_NOT_TEXT = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f]")
_TECHNICAL_ATTRIBUTE = re.compile(r"xml.*|xsi:.*|class|style|version|href|src")
_CELL_END = "\0"  # XML cannot hold it
_LARGEST_RECORD = 100_000  # in bytes; a larger element with records in it is a group of them


@dataclass
class _Kind:
    """What is known of all the elements at one path from the root."""

    children: dict[str, "_Kind"] = field(default_factory=dict)
    has_own_text: bool = False
    repeats_with_fields: bool = False
    is_group: bool = False

    def is_record(self) -> bool:
        return self.repeats_with_fields and not self.is_group


def read_xml(file: File) -> Iterator[Item]:
    encoding = markup_encoding(file)
    survey = _Survey(file._replace(report=lambda flaw: None))
    with suppress(InputError):  # the second reading meets it again, after the records before it
        for _ in survey.parse(encoding):
            pass
    records = _Records(file, survey.top)
    try:
        for _ in records.parse(encoding):
            yield from records.take()
    except InputError:
        yield from records.take()
        raise
    yield Part(_text(records.pieces))


def _text(pieces: list[str]) -> str:
    cells = filter(str.strip, "".join(pieces).split(_CELL_END))
    return join_cells(" ".join(without_html(cell).split()) for cell in cells)


class _Parser:
    """expat opens no file or address itself, and nothing here does it for it."""

    def __init__(self, file: File) -> None:
        self._file = file
        self._expat = expat.ParserCreate()
        self._expat.buffer_text = True
        self._expat.UseForeignDTD(True)  # makes &uuml; an entity to skip, and not an error
        self._expat.StartElementHandler = self._start
        self._expat.EndElementHandler = self._end
        self._expat.CharacterDataHandler = self._add_text
        self._expat.SkippedEntityHandler = lambda name, _: self._add_text(
            html.unescape(f"&{name};")
        )
        self._expat.EntityDeclHandler = self._check_entity

    def parse(self, encoding: str | None) -> Iterator[None]:
        """Pauses after each piece of the file. Forgives what exporting tools commonly get wrong."""
        is_blank = True
        try:
            for text in read_chunks(self._file.path, encoding, self._file.report, gaps=">"):
                if is_blank:
                    text = _BEFORE_DECLARATION.sub(r"\2\1", text)
                    is_blank = not text.strip()
                self._expat.Parse(_BARE_AMPERSAND.sub("&amp;", _NOT_TEXT.sub(" ", text)), False)
                yield
            self._expat.Parse("", not is_blank)
            yield
        except expat.ExpatError as error:
            raise_if_out_of_memory(error)
            raise self._error(f"not XML ({expat.ErrorString(error.code)})") from None

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        raise NotImplementedError

    def _end(self, tag: str) -> None:
        raise NotImplementedError

    def _add_text(self, text: str) -> None:
        raise NotImplementedError

    def _check_depth(self, depth: int) -> None:
        if depth > MAX_NESTING:
            raise self._error(TOO_DEEP)

    def _check_entity(self, name: str, _is_parameter: bool, value: str | None, *_: object) -> None:
        if value is None:
            cause = f"the entity {name!r:.40} is outside the file, so it is left out"
            self._file.report(Flaw(self._expat.CurrentLineNumber, cause))
        elif "&" in value or len(value) > MAX_ENTITY_LENGTH:
            raise self._error(
                f"the entity {name!r:.40} is over the limit: "
                f"at most {MAX_ENTITY_LENGTH} characters, and no other entity"
            )

    def _error(self, cause: str) -> InputError:
        return InputError(f"{self._file.path}, line {self._expat.CurrentLineNumber}: {cause}")


def _values(attributes: dict[str, str]) -> list[str]:
    return [text for name, text in attributes.items() if not _TECHNICAL_ATTRIBUTE.fullmatch(name)]


@dataclass(slots=True)
class _Open:
    kind: _Kind
    start: int
    has_attributes: bool
    has_own_text: bool = False
    holds_records: bool = False
    with_fields: Counter[str] | None = None  # its children by tag; None if it has none at all


class _Survey(_Parser):
    """Records are the elements that repeat and have fields, outside running text."""

    def __init__(self, file: File) -> None:
        super().__init__(file)
        self.top = _Kind()
        self._open = [_Open(self.top, 0, False)]

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        self._check_depth(len(self._open))
        known = self._open[-1].kind.children
        kind = known.get(tag) or known.setdefault(tag, _Kind())
        has_attributes = bool(attributes and _values(attributes))
        self._open.append(_Open(kind, self._expat.CurrentByteIndex, has_attributes))

    def _end(self, tag: str) -> None:
        element, parent = self._open.pop(), self._open[-1]
        if parent.with_fields is None:
            parent.with_fields = Counter()
        if element.has_attributes or (element.with_fields is not None and not element.has_own_text):
            parent.with_fields[tag] += 1
            if parent.with_fields[tag] > 1:
                element.kind.repeats_with_fields = parent.holds_records = True
        if element.holds_records:
            parent.holds_records = True
            element.kind.is_group |= self._expat.CurrentByteIndex - element.start > _LARGEST_RECORD

    def _add_text(self, text: str) -> None:
        if not text.isspace():
            self._open[-1].has_own_text = self._open[-1].kind.has_own_text = True


class _Records(_Parser):
    def __init__(self, file: File, top: _Kind) -> None:
        super().__init__(file)
        self._open = [top]
        self._record: tuple[int, int] | None = None  # the depth and the line of the open one
        self._rest: list[str] = []
        self._rest_length = 0
        self._finished: list[Part] = []
        self.pieces = self._rest  # where text goes: to the open record, or else to what is left

    def take(self) -> list[Part]:
        finished, self._finished = self._finished, []
        return finished

    def _start(self, tag: str, attributes: dict[str, str]) -> None:
        self._check_depth(len(self._open))
        parent = self._open[-1]
        kind = parent.children.get(tag) or _Kind()
        if self._record is None and kind.is_record() and not self._in_running_text():
            self._record = len(self._open), self._expat.CurrentLineNumber
            self.pieces = []
        self._open.append(kind)
        if not (parent.has_own_text and INLINE_TAGS.fullmatch(tag)):
            self._add_text(
                _CELL_END.join(["", *_values(attributes), ""]) if attributes else _CELL_END
            )

    def _end(self, tag: str) -> None:
        self._open.pop()
        if self._record and self._record[0] == len(self._open):
            self._finished.append(Part(_text(self.pieces), self._record[1]))
            self._record, self.pieces = None, self._rest
        elif not (self._open[-1].has_own_text and INLINE_TAGS.fullmatch(tag)):
            self._add_text(_CELL_END)
            if self._rest_length > _LARGEST_RECORD and self._record is None:
                self._finished.append(Part(_text(self._rest)))
                self._rest.clear()
                self._rest_length = 0

    def _add_text(self, text: str) -> None:
        self.pieces.append(text)
        if self._record is None:
            self._rest_length += len(text)

    def _in_running_text(self) -> bool:
        return any(kind.has_own_text for kind in self._open)
