"""The visible text of web pages, and of the HTML that shops keep in cells and JSON strings."""

import html
import re
from collections import deque
from collections.abc import Iterator
from html.entities import html5
from html.parser import HTMLParser

from yalin.errors import InputError, OptionError
from yalin.reading.decoding import check_encoding
from yalin.reading.formats.items import File, Header, Item, Title
from yalin.reading.formats.sections import Paragraph, by_heading
from yalin.reading.textfiles import read_chunks

INLINE_TAGS = re.compile(
    "a|abbr|acronym|b|bdi|big|cite|code|del|dfn|em|font|i|ins|kbd|mark|nobr|q|s|samp|small|span|"
    "strike|strong|sub|sup|tt|u|var|wbr"
)
_HIDDEN_TAGS = ("script", "style", "template")
_STRUCK_TAGS = ("del", "s", "strike")
_HEADING_TAGS = ("h1", "h2", "h3", "h4", "h5", "h6")
_BLOCK_TAGS = (
    "article|blockquote|body|br|center|dd|div|dl|dt|figure|h[1-6]|hr|html|iframe|img|li|meta|o:p|ol|"
    "p|pre|section|table|tbody|td|th|thead|tr|ul"
)
_USUAL_TAG = re.compile(f"{INLINE_TAGS.pattern}|{_BLOCK_TAGS}")
_NEED_NO_END = ("br", "hr", "li", "p")
# It has no attributes, or one with a value: <ali@ornek.com> and "a <b ve c> d" are no tags.
_TAG = re.compile(
    r"<(?P<end>/?)(?P<name>[A-Za-z][\w:-]*)(?:\s*/?|(?P<attributes>(?:\s+[\w:-]+){1,9}\s*=[^<>]*))>"
)
_DECLARATION = r"<!--(?:(?!<!--).)*?-->|<!\[[^<>]*\]>|<!doctype[^<>]*>|<\?xml[^<>]*>"
_CODE = r"<(?P<code>script|style)\b[^<>]*>(?P<body>(?:(?!<(?P=code)\b).)*?)</(?P=code)\s*>"
_UNSHOWN = re.compile(f"{_DECLARATION}|{_CODE}", re.IGNORECASE | re.DOTALL)
_SIGN_OF_CODE = re.compile(r"[{(=]")
_ADDRESS = re.compile(r"<(?=[\w.+-]+@[\w.-]+>|https?://)")
_ENTITY = re.compile(r"&(?:#[0-9]{1,7}|#[xX][0-9a-fA-F]{1,6}|([A-Za-z][A-Za-z0-9]{1,31}));")
_DECLARED_CHARSET = re.compile(
    rb"(?:<meta[^>]*charset|<\?xml[^>]*encoding)\s*=\s*[\"']?\s*([\w-]+)", re.IGNORECASE
)


def read_html(file: File) -> Iterator[Item]:
    page = _parsed("".join(read_chunks(file.path, markup_encoding(file), file.report)))
    title = "".join(page.title)
    yield Title(title)
    # A page with no headings is one part, and has its title as a browser's window does.
    if len(page.paragraphs) == 1:
        yield from by_heading([Paragraph(f"{title}\n{page.paragraphs[0].text}".strip())])
    else:
        yield Header(title)
        yield from by_heading(page.paragraphs)


def markup_encoding(file: File) -> str | None:
    """Turkish pages often declare the wrong charset, so it counts only where the bytes fail."""
    if file.encoding:
        return file.encoding
    try:
        deque(read_chunks(file.path, gaps=">"), maxlen=0)
    except InputError:
        return _declared_charset(file)
    return None


def _declared_charset(file: File) -> str | None:
    try:
        with file.path.open("rb") as stream:
            declared = _DECLARED_CHARSET.search(stream.read(4096))
        return check_encoding(declared[1].decode()) if declared else None
    except (OSError, OptionError):
        return None  # reading it as text will name the cause


def without_html(text: str) -> str:
    """A cell or a string without its tags and entities. Exports often escape them twice."""
    for _ in range(2):
        if "<" in text and (markup := _as_markup(text)) is not None:
            text = " ".join(visible_text(markup).split())
        elif "&" in text:
            text = _ENTITY.sub(_character, text)
    return text


def _as_markup(text: str) -> str | None:
    """`text` with each < escaped that opens no tag, or None if it at most mentions tags."""
    shown = _UNSHOWN.sub(_unless_mentioned, text.replace("<![CDATA[", "").replace("]]>", ""))
    tags = list(_TAG.finditer(shown))
    ended = {tag["name"].lower() for tag in tags if tag["end"]}
    tags = [
        tag
        for tag in tags
        if tag["name"].lower() not in _HIDDEN_TAGS
        and (tag["attributes"] or tag["name"].lower() in ended or _is_usual(tag))
    ]
    if shown == text and not any(map(_shows_html, tags)):
        return None
    pieces: list[str] = []
    place = 0
    for tag in tags:
        pieces += (shown[place : tag.start()].replace("<", "&lt;"), tag[0])
        place = tag.end()
    return "".join(pieces) + shown[place:].replace("<", "&lt;")


def _unless_mentioned(unshown: re.Match[str]) -> str:
    is_prose = unshown["code"] and not _SIGN_OF_CODE.search(unshown[0])
    return unshown[0] if is_prose else " " if unshown["code"] else ""


def _is_usual(tag: re.Match[str]) -> bool:
    return _USUAL_TAG.fullmatch(tag["name"].lower()) is not None


def _shows_html(tag: re.Match[str]) -> bool:
    """A sentence may well name a lone <div> or <table>."""
    stands_alone = tag["name"].lower() in _NEED_NO_END or tag.start() == 0
    return _is_usual(tag) and bool(tag["end"] or tag["attributes"] or stands_alone)


def _character(entity: re.Match[str]) -> str:
    name = entity[1]
    return html5.get(f"{name};", entity[0]) if name else html.unescape(entity[0])


def visible_text(markup: str) -> str:
    page = _parsed(markup)
    return "\n".join(["".join(page.title), *(p.text for p in page.paragraphs)]).strip()


def _parsed(markup: str) -> "_Page":
    # Python's parser gives up at a "<![" that it does not know; browsers take it for a comment.
    markup = markup.replace("<![CDATA[", "").replace("]]>", "").replace("<![", "<!-[")
    markup = _ADDRESS.sub("&lt;", markup)
    # It also takes quadratic time over tags that never close, which hold no text anyway.
    after_last_tag = markup.rfind(">") + 1
    page = _Page()
    page.feed(markup[:after_last_tag] + markup[after_last_tag:].replace("<", "&lt;"))
    page.close()
    return page


class _Page(HTMLParser):
    """Has the text in a paragraph for each heading, and one for each stretch between them."""

    def __init__(self) -> None:
        super().__init__()
        self.title: list[str] = []
        self.paragraphs: list[Paragraph] = []
        self._pieces: list[str] = []
        self._hidden = 0
        self._in_title = False
        self._in_heading = False
        self._link: str | None = None  # the address of the last link
        self._ended: set[str] = set()  # the inline elements that have ended since the last text
        self._may_part = False

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag == "a":
            link = dict(attrs).get("href")
            # Menus set links side by side, and leave the space between them to their styles.
            if "a" in self._ended and (link != self._link or link in (None, "", "#")):
                self._pieces.append(" ")
            self._link = link
        self._may_part |= bool(self._ended)
        self._in_title = tag == "title" and not self.title and not self.paragraphs
        if tag in _HEADING_TAGS and not self._hidden:
            self._end_paragraph()
            self._in_heading = True
        self._cross(tag, 1)

    def handle_endtag(self, tag: str) -> None:
        self._in_title = False
        self._ended.add(tag)
        if tag in _STRUCK_TAGS:  # an old price, before the new one
            self._pieces.append(" ")
        if tag in _HEADING_TAGS and self._in_heading:
            self._end_paragraph()
        self._cross(tag, -1)

    def handle_data(self, data: str) -> None:
        if self._in_title:
            self.title.append(data)
        elif not self._hidden:
            if self._may_part and self._pieces and _are_two_words(self._pieces[-1][-1:], data[:1]):
                self._pieces.append(" ")
            self._pieces.append(data)
            self._ended.clear()
            self._may_part = False

    def close(self) -> None:
        super().close()
        self._end_paragraph()

    def _cross(self, tag: str, step: int) -> None:
        if tag in _HIDDEN_TAGS:
            self._hidden = max(self._hidden + step, 0)
        if not INLINE_TAGS.fullmatch(tag):
            self._pieces.append("\n")

    def _end_paragraph(self) -> None:
        text = "".join(self._pieces).strip()
        self.paragraphs.append(Paragraph(text, text.rstrip("¶#") if self._in_heading else None))
        self._pieces, self._in_heading = [], False


def _are_two_words(last: str, first: str) -> bool:
    """Of neighbouring elements. Editors cut words into <span>s too, but not at such places."""
    return (last.islower() and (first.isupper() or first.isdigit())) or (
        last.isdigit() and first.isupper()
    )
