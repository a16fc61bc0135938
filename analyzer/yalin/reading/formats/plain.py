"""Plain text, and the logs that a terminal's output is saved as."""

import re
from collections.abc import Iterator

from yalin.reading.flaws import Report
from yalin.reading.formats.items import File, Item, in_parts
from yalin.reading.repairing import Repairer
from yalin.reading.textfiles import FilePath, read_chunks

# Colour and erasing to the line's end (which grep adds to each colour) may stand inside a word.
_STYLE = r"\x1b\[[0-?]*[mK]|\x1b[()][0-9A-Z]"
_LINK_OR_TITLE = r"\x1b\][^\x07\x1b\n]*(?:\x07|\x1b\\)"
_OVERSTRIKE = r"[^\n\x08]\x08"  # how man writes bold
_UNSEEN = re.compile(f"{_STYLE}|{_LINK_OR_TITLE}|{_OVERSTRIKE}")
_MOVEMENT = re.compile(r"\x1b\[[0-?]*[@-~]|\x1b[78=>DEMc]")


def read_plain(file: File) -> Iterator[Item]:
    return in_parts(plain_chunks(file.path, file.encoding, file.report))


def plain_chunks(path: FilePath, encoding: str | None, report: Report) -> Iterator[str]:
    return map(without_terminal_codes, repaired_chunks(path, encoding, report))


def repaired_chunks(path: FilePath, encoding: str | None, report: Report) -> Iterator[str]:
    return Repairer(report).repair_chunks(read_chunks(path, encoding, report))


def without_terminal_codes(text: str) -> str:
    """Left in, the end of such a code would join the next word."""
    if "\x1b" not in text and "\x08" not in text:
        return text
    return _MOVEMENT.sub(" ", _UNSEEN.sub("", text))
