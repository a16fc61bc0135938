"""Turns a stream of bytes into text, in the encoding that the bytes themselves show."""

import codecs
import io
import re
from collections.abc import Iterable, Iterator
from itertools import chain

from yalin.errors import InputError, OptionError
from yalin.reading.flaws import Flaw, Report

TURKISH_LETTERS = "çğıöşüâîûÇĞİÖŞÜÂÎÛ"
LOST_LETTERS = "letters are lost: a stray byte, or the sign U+FFFD, stands in their place"

# Windows-1254 agrees with ISO-8859-9 on every printable character, so it reads both.
_LEGACY = "cp1254"
# Code pages in which no real text looks like Turkish in UTF-8.
_LATIN_CODE_PAGES = ("cp1254", "iso8859-9", "cp857", "mac-turkish", "cp1252", "iso8859-1")
_BYTE_ORDER_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_LONGEST_MARK = 4
_TURKISH_IN_UTF8 = re.compile(b"|".join(char.encode() for char in TURKISH_LETTERS + "’“”"))
_TURKISH_LETTER = re.compile(f"[{TURKISH_LETTERS}]")
_FOREIGN_LETTER = rf"[^\W\d\x00-\x7f{TURKISH_LETTERS}ªº²³¹¼½¾µ]"
_SYMBOL_IN_A_WORD = r"(?<=\w)[^\w\s\x00-\x7f’‘´–—…·°\xad](?=[a-z])"
# What another language, or a DOS or Mac code page, looks like when read as Windows-1254.
_FOREIGN = re.compile(f"{_FOREIGN_LETTER}|{_SYMBOL_IN_A_WORD}|\ufffd")
# Up to this share of a text, such characters are strays and no sign of another encoding.
_STRAY_SHARE = 0.005
_ESCAPED_BYTE = re.compile("[\udc80-\udcff]")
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


def decode(
    blocks: Iterable[bytes], name: str, encoding: str | None = None, report: Report | None = None
) -> Iterator[str]:
    """Decode `blocks` as they arrive, with every line ending turned into a line feed.

    Bytes that are plainly Unicode are read as such even when `encoding` names a code page, so that
    one setting serves a folder of mixed files. `name` is for error messages.

    A stray byte raises `InputError`. With `report`, it costs at most its letter, and is reported.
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

    decoder = _Decoder(name, marked, stated, report)
    for block in chain([head], blocks):
        yield decoder.decode(block)
    yield decoder.decode(b"", final=True)


def _marked_encoding(head: bytes, stated: str | None) -> str | None:
    """The encoding, where the first bytes settle it."""
    for mark, encoding in _BYTE_ORDER_MARKS:
        if head.startswith(mark):
            return encoding
    # In UTF-16, every second byte of Turkish text is 0 or 1.
    even = head[::2].count(0) + head[::2].count(1)
    odd = head[1::2].count(0) + head[1::2].count(1)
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

    def __init__(
        self, name: str, marked: str | None, stated: str | None, report: Report | None
    ) -> None:
        self._name = name
        self._stated = stated
        self._report = report
        self._may_be_mixed = stated in _LATIN_CODE_PAGES or (
            report is not None and stated in (None, "utf-8")
        )
        self._encoding: str | None = None
        self._codec: codecs.IncrementalDecoder | None = None
        self._newlines = io.IncrementalNewlineDecoder(None, translate=True)
        self._held = b""
        self._line = 1
        self._length = 0
        self._guessed_legacy = False
        self._turkish_letters = 0
        self._foreign_letters = 0
        if marked:
            self._use(marked)

    def decode(self, block: bytes, final: bool = False) -> str:
        block, self._held = self._held + block, b""
        if self._codec is None and not block.isascii():
            if not final and block[-1] >= 0x80 and block[:-3].isascii():
                self._held = block  # too little of the first such character to judge by
                return ""
            self._use(self._choose(block, final))
        if self._turns_out_mixed(block):
            self._guessed_legacy = False
            self._use("utf-8")
        text = self._decode_block(block, final)
        if self._guessed_legacy and (utf8 := _TURKISH_IN_UTF8.search(block)):
            raise self._error(text[: utf8.start()], "UTF-8 is mixed with another encoding")
        text = self._newlines.decode(text, final)
        self._length += len(text)
        if self._guessed_legacy:
            self._check_turkish(text)
        elif self._may_be_mixed and _ESCAPED_BYTE.search(text):
            lines = enumerate(text.split("\n"), self._line)
            text = "\n".join(self._mixed_line(line, number) for number, line in lines)
        self._line += text.count("\n")
        return text

    def _use(self, encoding: str) -> None:
        errors = "strict" if self._report is None else "replace"
        if encoding == "utf-8" and self._may_be_mixed:
            errors = "surrogateescape"  # keeps the other bytes for `_mixed_line`
        self._encoding = encoding
        self._codec = codecs.getincrementaldecoder(encoding)(errors)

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

    def _turns_out_mixed(self, block: bytes) -> bool:
        is_code_page = self._encoding in _LATIN_CODE_PAGES
        return is_code_page and self._may_be_mixed and bool(_TURKISH_IN_UTF8.search(block))

    def _decode_block(self, block: bytes, final: bool) -> str:
        try:
            return self._codec.decode(block, final) if self._codec else block.decode("ascii")
        except UnicodeDecodeError as error:
            before = error.object[: error.start].decode(self._encoding or "ascii", "replace")
            byte = f"byte 0x{error.object[error.start]:02X}"
            expected = "UTF-8 or Windows-1254" if self._guessed_legacy else self._encoding
            raise self._error(before, f"{byte} is not valid {expected}") from None

    def _mixed_line(self, line: str, number: int) -> str:
        """A line of a UTF-8 file, with any other bytes in it read in a code page."""
        if not _ESCAPED_BYTE.search(line):
            return line
        code_page = self._stated if self._stated in _LATIN_CODE_PAGES else _LEGACY

        def turkish_letter(escaped: re.Match[str]) -> str:
            letter = escaped[0].encode("utf-8", "surrogateescape").decode(code_page, "replace")
            return letter if letter in TURKISH_LETTERS else "\ufffd"

        data = line.encode("utf-8", "surrogateescape")
        if _TURKISH_IN_UTF8.search(data):
            line = _ESCAPED_BYTE.sub(turkish_letter, line)
        else:
            line = data.decode(code_page, "replace")
        is_lossy = "\ufffd" in line
        if self._report is not None:
            cause = f"not UTF-8 like the rest of the file, so it is read as {code_page}"
            self._report(Flaw(number, LOST_LETTERS if is_lossy else cause))
        elif is_lossy:
            raise InputError(f"{self._name}, line {number}: {LOST_LETTERS}")
        return line

    def _check_turkish(self, text: str) -> None:
        """Any bytes decode as Windows-1254, so the guess stands only while they read as Turkish."""
        foreign = list(_FOREIGN.finditer(text))
        self._turkish_letters += len(_TURKISH_LETTER.findall(text))
        self._foreign_letters += len(foreign)
        if not foreign or self._turkish_letters >= 2 * self._foreign_letters:
            return
        cause = "not UTF-8, and not plainly Turkish in Windows-1254 or ISO-8859-9"
        if self._report is None or self._foreign_letters > max(2, self._length * _STRAY_SHARE):
            raise self._error(text[: foreign[0].start()], cause)
        for match in foreign:
            line = self._line + text.count("\n", 0, match.start())
            self._report(Flaw(line, f"{cause}; if {match[0]!r} is wrong, {_ADVICE}"))

    def _error(self, text_before: str, cause: str) -> InputError:
        line = self._line + self._newlines.decode(text_before, True).count("\n")
        return InputError(f"{self._name}, line {line}: {cause}; {_ADVICE}")
