"""The visible text of web pages, and of the HTML that shops keep in cells and JSON strings."""

import html
import re
from collections.abc import Iterator
from html.entities import html5
from html.parser import HTMLParser
from pathlib import Path

from yalin.errors import InputError, OptionError
from yalin.reading.decoding import check_encoding
from yalin.reading.flaws import Report
from yalin.reading.formats.document import Document
from yalin.reading.textfiles import read_text

INLINE_TAGS = re.compile(
    "a|abbr|b|big|cite|code|del|em|font|i|ins|kbd|mark|q|s|small|span|strong|sub|sup|tt|u|wbr"
)
_HIDDEN_TAGS = ("script", "style", "template")
_BLOCK_TAGS = (
    "article|blockquote|body|br|center|dd|div|dl|dt|figure|h[1-6]|hr|html|iframe|img|li|meta|o:p|ol|"
    "p|pre|script|section|style|table|tbody|td|th|thead|tr|ul"
)
# Only HTML's own tags, so that <ali@ornek.com>, <gizli> and "a <b ve c> d" stay text.
_TAG = re.compile(
    rf"</?(?:{INLINE_TAGS.pattern}|{_BLOCK_TAGS})(?:\s*/?|\s+[\w:-]+\s*=[^<>]*)>|<!--",
    re.IGNORECASE,
)
_ENTITY = re.compile(r"&(?:#[0-9]{1,7}|#[xX][0-9a-fA-F]{1,6}|([A-Za-z][A-Za-z0-9]{1,31}));")
_DECLARED_CHARSET = re.compile(
    rb"(?:<meta[^>]*charset|<\?xml[^>]*encoding)\s*=\s*[\"']?\s*([\w-]+)", re.IGNORECASE
)


def read_html(path: Path, encoding: str | None, report: Report) -> Iterator[Document]:
    yield Document(visible_text(read_markup(path, encoding, report)))


def read_markup(path: Path, encoding: str | None, report: Report) -> str:
    """Turkish pages often declare the wrong charset, so it counts only where the bytes fail."""
    if encoding:
        return read_text(path, encoding, report)
    try:
        return read_text(path)
    except InputError:
        return read_text(path, _declared_charset(path), report)


def _declared_charset(path: Path) -> str | None:
    try:
        with path.open("rb") as file:
            declared = _DECLARED_CHARSET.search(file.read(4096))
        return check_encoding(declared[1].decode()) if declared else None
    except (OSError, OptionError):
        return None  # reading it as text will name the cause


def without_html(text: str) -> str:
    """A cell or a string without its tags and entities. Exports often escape them twice."""
    for _ in range(2):
        if "<" in text and _TAG.search(text):
            text = " ".join(visible_text(text).split())
        elif "&" in text:
            text = _ENTITY.sub(_character, text)
    return text


def _character(entity: re.Match[str]) -> str:
    name = entity[1]
    return html5.get(f"{name};", entity[0]) if name else html.unescape(entity[0])


def visible_text(markup: str) -> str:
    # Python's parser gives up at a "<![" that it does not know; browsers take it for a comment.
    markup = markup.replace("<![CDATA[", "").replace("]]>", "").replace("<![", "<!-[")
    # It also takes quadratic time over tags that never close, which hold no text anyway.
    after_last_tag = markup.rfind(">") + 1
    parser = _VisibleText()
    parser.feed(markup[:after_last_tag] + markup[after_last_tag:].replace("<", "&lt;"))
    parser.close()
    return "".join(parser.pieces)


class _VisibleText(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.pieces: list[str] = []
        self._hidden = 0

    def handle_starttag(self, tag: str, attrs: object) -> None:
        self._cross(tag, 1)

    def handle_endtag(self, tag: str) -> None:
        self._cross(tag, -1)

    def handle_data(self, data: str) -> None:
        if not self._hidden:
            self.pieces.append(data)

    def _cross(self, tag: str, step: int) -> None:
        if tag in _HIDDEN_TAGS:
            self._hidden = max(self._hidden + step, 0)
        if not INLINE_TAGS.fullmatch(tag):
            self.pieces.append("\n")
