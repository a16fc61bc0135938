"""Turns a stream of bytes into text, in the encoding that the bytes themselves show."""

import codecs
import io
import re
from collections.abc import Iterable, Iterator
from itertools import chain

from yalin.errors import InputError, OptionError

# Windows-1254 agrees with ISO-8859-9 on every printable character, so it reads both.
_LEGACY = "cp1254"
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_LONGEST_MARK = 4
_TURKISH_LETTERS = "çğıöşüâîûÇĞİÖŞÜÂÎÛ"
_TURKISH_IN_UTF8 = re.compile(b"|".join(char.encode() for char in _TURKISH_LETTERS + "’“”"))
_TURKISH_LETTER = re.compile(f"[{_TURKISH_LETTERS}]")
# Another language's letter, or a symbol in mid-word, as a DOS or Mac code page leaves.
_FOREIGN = re.compile(
    rf"[^\W\d\x00-\x7f{_TURKISH_LETTERS}ªº²³¹¼½¾µ]|(?<=\w)[^\w\s\x00-\x7f’‘´–—…·°\xad](?=[a-z])"
)
# ODTÜ’de in Windows-1254 happens to be valid UTF-8, for a Syriac letter.
_CAPITAL_AND_QUOTE = re.compile(rb"(?<=[A-Z])[\xc7\xd0\xd6\xdc\xdd\xde][\x85\x92\x94]")
_BINARY_BYTE = re.compile(rb"[\x00-\x06\x0e-\x19]")
_ADVICE = "save it as UTF-8, or name its encoding with --encoding"


def check_encoding(encoding: str) -> str:
    """Return Python's own name for a text encoding."""
    try:
        "a".encode(encoding)
    except (LookupError, ValueError):
        raise OptionError(
            f"unknown encoding {encoding!r}; try utf-8, utf-16, windows-1254 or iso-8859-9"
        ) from None
    return codecs.lookup(encoding).name


def decode(blocks: Iterable[bytes], name: str, encoding: str | None = None) -> Iterator[str]:
    """Decode `blocks` as they arrive, with every line ending turned into a line feed.

    Bytes that are plainly Unicode are read as such even when `encoding` names a code page, so that
    one setting serves a folder of mixed files. `name` is for error messages.
    """
    stated = check_encoding(encoding) if encoding else None
    blocks = iter(blocks)
    head = b""
    for block in blocks:
        head += block
        if len(head) >= _LONGEST_MARK or head.endswith(b"\n"):
            break
    marked = _marked_encoding(head, stated)
    if not marked and not stated and _is_binary(head):
        raise InputError(f"{name}: holds binary data, not text")

    decoder = _Decoder(name, marked, stated)
    for block in chain([head], blocks):
        yield decoder.decode(block)
    yield decoder.decode(b"", final=True)


def _marked_encoding(head: bytes, stated: str | None) -> str | None:
    """The encoding, where the first bytes settle it."""
    for mark, encoding in _BYTE_ORDER_MARKS:
        if head.startswith(mark):
            return encoding
    # In UTF-16, every second byte of Turkish text is 0 or 1.
    even, odd = (half.count(0) + half.count(1) for half in (head[::2], head[1::2]))
    if max(even, odd) > len(head) / 4 and min(even, odd) <= max(even, odd) / 10:
        return "utf-16-le" if odd > even else "utf-16-be"
    if stated in ("utf-16", "utf-32"):
        return f"{stated}-le"
    if stated and stated.startswith(("utf-16", "utf-32", "utf-7", "iso2022")):
        return stated
    return None


def _is_binary(head: bytes) -> bool:
    """Stray control characters leave a file text. Valid UTF-8 gets the benefit of the doubt."""
    most = len(head) / (2 if _is_utf8(head) else 20)
    return len(_BINARY_BYTE.findall(head)) > max(3, most)


def _is_utf8(data: bytes) -> bool:
    """Whether `data` is UTF-8, allowing for a last character cut short."""
    try:
        codecs.utf_8_decode(data, "strict", False)
    except UnicodeDecodeError:
        return False
    return True


class _Decoder:
    """Passes ASCII through, and settles the encoding at the first bytes beyond it."""

    def __init__(self, name: str, marked: str | None, stated: str | None) -> None:
        self._name = name
        self._stated = stated
        self._encoding = marked
        self._codec = codecs.getincrementaldecoder(marked)() if marked else None
        self._newlines = io.IncrementalNewlineDecoder(None, translate=True)
        self._held = b""
        self._line = 1
        self._guessed_legacy = False
        self._turkish_letters = 0
        self._foreign_letters = 0

    def decode(self, block: bytes, final: bool = False) -> str:
        block, self._held = self._held + block, b""
        if self._codec is None and not block.isascii():
            if not final and block[-1] >= 0x80 and block[:-3].isascii():
                self._held = block  # too little of the first such character to judge by
                return ""
            self._encoding = self._choose(block, final)
            self._codec = codecs.getincrementaldecoder(self._encoding)()
        try:
            text = self._codec.decode(block, final) if self._codec else block.decode("ascii")
        except UnicodeDecodeError as error:
            before = error.object[: error.start].decode(self._encoding or "ascii", "replace")
            byte = f"byte 0x{error.object[error.start]:02X}"
            expected = "UTF-8 or Windows-1254" if self._guessed_legacy else self._encoding
            raise self._error(before, f"{byte} is not valid {expected}") from None
        if self._guessed_legacy:
            self._check_turkish(block, text)
        text = self._newlines.decode(text, final)
        self._line += text.count("\n")
        return text

    def _choose(self, block: bytes, final: bool) -> str:
        is_utf8 = _is_utf8(block + b"\n" if final else block)
        if self._stated:
            return "utf-8" if is_utf8 and _TURKISH_IN_UTF8.search(block) else self._stated
        if is_utf8 and not _CAPITAL_AND_QUOTE.sub(b"", block).isascii():
            return "utf-8"
        if _TURKISH_IN_UTF8.search(block):
            return "utf-8"  # damaged or mixed: decoding will name the first bad byte
        self._guessed_legacy = True
        return _LEGACY

    def _check_turkish(self, block: bytes, text: str) -> None:
        """Any bytes decode as Windows-1254, so the guess stands only while they read as Turkish."""
        if utf8 := _TURKISH_IN_UTF8.search(block):
            raise self._error(text[: utf8.start()], "UTF-8 is mixed with another encoding")
        self._turkish_letters += len(_TURKISH_LETTER.findall(text))
        self._foreign_letters += len(_FOREIGN.findall(text))
        foreign = _FOREIGN.search(text)
        if foreign and self._turkish_letters < 2 * self._foreign_letters:
            cause = "not UTF-8, and not plainly Turkish in Windows-1254 or ISO-8859-9"
            raise self._error(text[: foreign.start()], cause)

    def _error(self, text_before: str, cause: str) -> InputError:
        line = self._line + self._newlines.decode(text_before, True).count("\n")
        return InputError(f"{self._name}, line {line}: {cause}; {_ADVICE}")
