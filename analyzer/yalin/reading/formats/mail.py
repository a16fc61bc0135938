"""An email with its attachments, or a web page saved as one .mht file."""

import email
import email.policy
import re
from collections.abc import Iterator
from email.message import Message

from yalin.errors import InputError, OptionError
from yalin.reading import limits
from yalin.reading.decoding import check_encoding, decode
from yalin.reading.flaws import Flaw
from yalin.reading.formats.damage import failing_clearly
from yalin.reading.formats.html import visible_text
from yalin.reading.formats.items import File, Item, Title
from yalin.reading.parts import Part

_SHOWN_HEADERS = ("subject", "from", "to", "cc")
_ENDINGS = {"application/pdf": ".pdf", "application/rtf": ".rtf", "text/csv": ".csv"}
_SIGNATURE = re.compile(r"application/(?:x-)?(?:pkcs7|pgp)-signature")
# A picture that the text shows, such as a logo, and the styles and scripts of a saved page.
_DECORATION = re.compile(r"image/.*|font/.*|text/css|.*/(?:x-)?javascript")


class _Limited(Message):
    """Stops the parser at the limit. Its time grows with the depth times the length."""

    depth = 0

    def attach(self, payload: "Message | str") -> None:
        if isinstance(payload, _Limited):
            payload.depth = self.depth + 1
            if payload.depth > limits.MAX_NESTING:
                raise RecursionError
        super().attach(payload)


def read_mail(file: File) -> Iterator[Item]:
    with failing_clearly(file.path):
        limits.check_size(file.path, file.path.stat().st_size, limits.MAX_HELD_BYTES)
        try:
            message = email.message_from_bytes(_as_mail(file.path.read_bytes()), _Limited)
        except RecursionError:
            raise InputError(f"{file.path}: {limits.TOO_DEEP}") from None
        reader = _Reader(file)
        reader.add_message(message)
        yield Title(reader.header(message, "subject"))
    yield Part("\n".join(filter(None, reader.texts)))
    for name, content in reader.attachments:
        yield from file.attached(name, content)


def _as_mail(content: bytes) -> bytes:
    """Notepad adds a byte-order mark, behind which the parser would see no headers."""
    if content.startswith((b"\xff\xfe", b"\xfe\xff")):
        return content.decode("utf-16").encode()
    return content.removeprefix(b"\xef\xbb\xbf").lstrip()


class _Reader:
    def __init__(self, file: File) -> None:
        self._file = file
        self.texts: list[str] = []
        self.attachments: list[tuple[str, bytes]] = []

    def header(self, message: Message, name: str) -> str:
        """Mailers put raw bytes in headers too, which the email package would replace."""
        raw = ", ".join(value for key, value in message.raw_items() if key.lower() == name)
        return self._header_text(raw)

    def add_message(self, message: Message) -> None:
        self.texts += (self.header(message, name) for name in _SHOWN_HEADERS)
        self._add(message)

    def _header_text(self, raw: str) -> str:
        text = self._decoded(raw.encode("utf-8", "surrogateescape"), None)
        return str(email.policy.default.header_factory("subject", " ".join(text.split())))

    def _add(self, part: Message) -> None:
        kind = part.get_content_type()
        if not part.is_multipart():
            self._add_leaf(part, kind)
            return
        children = [child for child in part.get_payload() if isinstance(child, Message)]
        if kind == "multipart/alternative":
            # They say the same, the last one best. The plain one may only say to open another.
            children = [c for c in children if c.is_multipart() or _is_text(c)][-1:] or children
        for child in children:
            (self.add_message if kind == "message/rfc822" else self._add)(child)

    def _add_leaf(self, part: Message, kind: str) -> None:
        content = _content(part)
        name = self._file_name(part)
        is_attached = part.get_content_disposition() == "attachment"
        if _SIGNATURE.fullmatch(kind) or (_DECORATION.fullmatch(kind) and not is_attached):
            return
        if name or not (_is_text(part) or kind.startswith("multipart/")):
            self.attachments.append((name or kind + _ENDINGS.get(kind, ""), content))
            self.texts.append(name)
            return
        try:
            text = self._decoded(content, part.get_content_charset())
        except InputError as error:
            self._file.report(Flaw(None, f"left out: {error}"))
        else:
            self.texts.append(visible_text(text) if kind == "text/html" else text)

    def _file_name(self, part: Message) -> str:
        headers = Message()
        for key, value in part.raw_items():
            if key.lower() in ("content-type", "content-disposition"):
                headers[key] = self._decoded(value.encode("utf-8", "surrogateescape"), None)
        return self._header_text(headers.get_filename(""))

    def _decoded(self, content: bytes, charset: str | None) -> str:
        """Turkish mail often states ASCII or Latin-1 and is neither, so those count for nothing."""
        try:
            stated = check_encoding(charset) if charset else None
        except OptionError:
            stated = None
        name, report = "a text of the message", self._file.report
        if stated in (None, "ascii", "iso8859-1", "cp1252"):
            try:
                return "".join(decode([content], name, self._file.encoding))
            except InputError:
                stated = "cp1252"
        return "".join(decode([content], name, stated, lambda f: report(Flaw(None, f.cause))))


def _is_text(part: Message) -> bool:
    return part.get_content_type() in ("text/plain", "text/html")


def _content(part: Message) -> bytes:
    content = part.get_payload(decode=True)
    return content if isinstance(content, bytes) else b""
