"""Rich Text Format, by heading, with its notes, comments, text boxes, headers and footers."""

import codecs
import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace

from yalin.errors import InputError
from yalin.reading import limits
from yalin.reading.flaws import Flaw
from yalin.reading.formats.damage import failing_clearly
from yalin.reading.formats.items import File, Item, Title
from yalin.reading.formats.sections import Paragraph, written_parts

_TOKEN = re.compile(
    rb"\\(?P<word>[a-zA-Z]+)(?P<number>-?\d{1,10})? ?|(?P<hex>(?:\\'[0-9a-fA-F]{2})+)"
    rb"|\\(?P<symbol>.)|(?P<brace>[{}])|(?P<text>[^\\{}\r\n]+)",
    re.DOTALL,
)
_CHARACTERS = {
    **{"line": "\n", "tab": "\t", "emdash": "—", "endash": "–", "bullet": "•", "~": "\xa0"},
    **{"lquote": "‘", "rquote": "’", "ldblquote": "“", "rdblquote": "”", "_": "-"},
    **{"emspace": " ", "enspace": " ", "qmspace": " ", "\\": "\\", "{": "{", "}": "}"},
}
_PARAGRAPH_ENDS = ("par", "cell", "nestcell", "row", "sect", "page", "column", "\n", "\r")
# Where the text of a group goes, by the word that opens it. None is nowhere.
_DESTINATIONS = {
    **dict.fromkeys(("footnote", "annotation", "shptxt", "dptxbxtext"), "aside"),
    **{f"{edge}{pages}": "margin" for edge in ("header", "footer") for pages in ("", *"lrf")},
    **{"title": "title", "stylesheet": "styles"},
    **dict.fromkeys(("fonttbl", "colortbl", "info", "pict", "fldinst", "sp", "xe", "tc"), None),
    **dict.fromkeys(("shprslt", "nonshppict", "nonesttables", "listtable", "objdata"), None),
}
_HOLD_TEXT = ("shpinst", "do")  # marked as skippable, though text may be in them
_CODE_PAGES = {77: "mac-roman", 81: "mac-turkish", 161: "cp1253", 162: "cp1254", 177: "cp1255"} | {
    **{178: "cp1256", 186: "cp1257", 204: "cp1251", 238: "cp1250"},
    **{128: "cp932", 129: "cp949", 134: "cp936", 136: "cp950"},
}
_HEADING_STYLE = re.compile(r"(?:heading ?\d|title|başlık ?\d);", re.IGNORECASE)
_BODY_LEVEL = 9


@dataclass
class _State:
    """What a group inherits from the one around it."""

    destination: str | None = "body"
    font: int | None = None
    style: int = 0
    outline_level: int = _BODY_LEVEL
    fallback_length: int = 1  # of what follows a \u for readers without Unicode
    is_bold: bool = False
    is_deleted: bool = False
    in_table: bool = False


@dataclass
class _Texts:
    line: list[str] = field(default_factory=list)
    aside: list[str] = field(default_factory=list)
    margin: list[str] = field(default_factory=list)
    title: list[str] = field(default_factory=list)


def read_rtf(file: File) -> Iterator[Item]:
    with failing_clearly(file.path):
        limits.check_size(file.path, file.path.stat().st_size, limits.MAX_HELD_BYTES)
        content = file.path.read_bytes()
        if b"{\\rtf" not in content[:20]:
            raise ValueError("it does not start with {\\rtf")
        reader = _Reader(file)
        reader.read(content)
    yield Title(_joined(reader.texts.title))
    yield from written_parts(reader.body, _joined(reader.texts.margin).split("\n"))


def _joined(pieces: list[str]) -> str:
    """A character beyond U+FFFF comes as two halves."""
    return "".join(pieces).encode("utf-16", "surrogatepass").decode("utf-16", "replace")


class _Reader:
    def __init__(self, file: File) -> None:
        self._file = file
        self._state = _State()
        self._outer: list[_State] = []
        self._code_page = file.encoding or "cp1254"
        self._default_font = 0
        self._font_code_pages: dict[int | None, str] = {}
        self._style_names: dict[int, str] = {}
        self._to_skip = 0
        self._is_optional = False  # after \*, a word that is not known hides its group
        self._all_bold = True
        self.texts = _Texts()
        self.body: list[Paragraph] = []

    def read(self, content: bytes) -> None:
        place = content.index(b"{")
        while token := _TOKEN.search(content, place):
            place = token.end()
            if token["word"] == b"bin":
                place += max(0, int(token["number"] or 0))
            elif name := token["word"] or token["symbol"]:
                self._control(name.decode("latin-1"), int(token["number"] or 1))
            elif token["brace"] == b"{":
                self._open()
            elif token["brace"]:
                if len(self._outer) == 1:
                    self._end_paragraph()
                self._close()
                if not self._outer and not content[place : place + 99].strip(b"\0\r\n\x1a "):
                    return
            elif self._state.destination:
                self._add_bytes(
                    token["text"] or bytes.fromhex(token["hex"].decode().replace("\\'", ""))
                )
        self._end_paragraph()
        if self._outer:
            self._file.report(Flaw(None, "the file is cut short, so its end may be missing"))

    def _open(self) -> None:
        if len(self._outer) >= limits.MAX_NESTING:
            raise InputError(f"{self._file.path}: {limits.TOO_DEEP}")
        self._outer.append(self._state)
        self._state = replace(self._state)

    def _close(self) -> None:
        self._to_skip = 0
        if self._outer:
            destination = self._state.destination
            if destination in ("aside", "margin") and destination != self._outer[-1].destination:
                self._add("\n")
            self._state = self._outer.pop()

    def _control(self, word: str, number: int) -> None:
        state = self._state
        is_optional, self._is_optional = self._is_optional, word == "*"
        if word in _DESTINATIONS:
            if word == "title":
                self.texts.title.clear()  # it may come twice, the second time in Unicode
            if state.destination or word == "title":
                state.destination = _DESTINATIONS[word]
            if word == "objdata":
                self._file.report(Flaw(None, "an embedded object is left out"))
        elif is_optional and word not in _HOLD_TEXT:
            state.destination = None
        elif word == "u":
            self._add(chr(number % 0x10000))
            self._to_skip = state.fallback_length
        elif word in _CHARACTERS:
            self._add(_CHARACTERS[word])
        elif word in _PARAGRAPH_ENDS:
            self._end_paragraph()
        else:
            self._set(word, number)

    def _set(self, word: str, number: int) -> None:
        state = self._state
        match word:
            case "ansicpg":
                self._code_page = _known_code_page(number) or self._code_page
            case "fcharset" if number in _CODE_PAGES:
                self._font_code_pages[state.font] = _CODE_PAGES[number]
            case "deff":
                state.font = self._default_font = number
            case "f":
                state.font = number
            case "uc":
                state.fallback_length = max(0, number)
            case "s":
                state.style = number
            case "outlinelevel":
                state.outline_level = number
            case "b":
                state.is_bold = bool(number)
            case "deleted":
                state.is_deleted = bool(number)
            case "intbl":
                state.in_table = True
            case "pard":
                state.style, state.outline_level, state.in_table = 0, _BODY_LEVEL, False
            case "plain":
                state.font, state.is_bold, state.is_deleted = self._default_font, False, False

    def _add_bytes(self, content: bytes) -> None:
        content, self._to_skip = content[self._to_skip :], max(0, self._to_skip - len(content))
        code_page = self._font_code_pages.get(self._state.font, self._code_page)
        self._add(content.decode(code_page, "replace"))

    def _add(self, text: str) -> None:
        state = self._state
        if state.is_deleted:
            return
        match state.destination:
            case "body":
                self.texts.line.append(text)
                self._all_bold &= state.is_bold or not text.strip()
            case "aside":
                self.texts.aside.append(text)
            case "margin":
                self.texts.margin.append(text)
            case "title":
                self.texts.title.append(text)
            case "styles":
                self._style_names[state.style] = self._style_names.get(state.style, "") + text

    def _end_paragraph(self) -> None:
        state = self._state
        if state.destination != "body":
            self._add("\n")
            return
        text = _joined(self.texts.line)
        style = self._style_names.get(state.style, "").strip()
        is_heading = state.outline_level < _BODY_LEVEL or _HEADING_STYLE.match(style)
        is_bold = self._all_bold and not state.in_table
        self.body.append(Paragraph(text, text if is_heading else None, is_bold))
        if self.texts.aside:
            self.body.append(Paragraph(_joined(self.texts.aside)))
        self.texts.line, self.texts.aside, self._all_bold = [], [], True


def _known_code_page(number: int) -> str | None:
    try:
        return codecs.lookup("utf-8" if number == 65001 else f"cp{number}").name
    except LookupError:
        return None
