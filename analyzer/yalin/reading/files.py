"""Reads one file by its kind: as parts that know their places, or as one stream of words."""

import pkgutil
import re
from collections.abc import Iterator
from functools import partial
from pathlib import Path, PurePosixPath

from yalin.errors import InputError
from yalin.extras import MissingExtraError, require
from yalin.reading.flaws import Flaw, Report, Warn, sparingly, warning_about
from yalin.reading.formats.items import File, Header, Title
from yalin.reading.formats.plain import plain_chunks, repaired_chunks, without_terminal_codes
from yalin.reading.limits import MAX_FILES_IN_FILES, Allowance
from yalin.reading.parts import Part
from yalin.reading.repairing import Repairer
from yalin.reading.textfiles import FilePath, clean, display_name

# Each reader is imported when it is first needed, so that `yalin stem` starts fast.
_PLAIN = {
    ".txt": "yalin.reading.formats.plain:read_plain",
    ".md": "yalin.reading.formats.markdown:read_markdown",
}
_MARKED_UP = {
    ".html": "yalin.reading.formats.html:read_html",
    ".htm": "yalin.reading.formats.html:read_html",
    ".csv": "yalin.reading.formats.rows:read_csv",
    ".tsv": "yalin.reading.formats.rows:read_csv",
    ".jsonl": "yalin.reading.formats.json:read_json_lines",
    ".ndjson": "yalin.reading.formats.json:read_json_lines",
    ".json": "yalin.reading.formats.json:read_json",
    ".xml": "yalin.reading.formats.xml:read_xml",
    ".srt": "yalin.reading.formats.subtitles:read_subtitles",
    ".vtt": "yalin.reading.formats.subtitles:read_subtitles",
}
_ENCODED = {
    ".xlsx": "yalin.reading.formats.rows:read_workbook",
    ".ods": "yalin.reading.formats.rows:read_workbook",
    ".docx": "yalin.reading.formats.word:read_docx",
    ".odt": "yalin.reading.formats.opendocument:read_odt",
    ".rtf": "yalin.reading.formats.rtf:read_rtf",
    ".udf": "yalin.reading.formats.udf:read_udf",
    ".pptx": "yalin.reading.formats.slides:read_pptx",
    ".pdf": "yalin.reading.formats.pdf:read_pdf",
    ".eml": "yalin.reading.formats.mail:read_mail",
    ".mht": "yalin.reading.formats.mail:read_mail",
}
_READERS = _PLAIN | _MARKED_UP | _ENCODED
KINDS = tuple(_READERS)

_SAME_KINDS = {".xhtml": ".html", ".mhtml": ".mht", ".docm": ".docx", ".xlsm": ".xlsx"}
_LONGEST_TITLE = 300
_HALF_A_CHARACTER = re.compile("[\ud800-\udfff]")


def check_library(path: Path) -> None:
    """Raises `MissingExtraError` if what reads this kind of file is not installed."""
    if path.suffix.lower() == ".pdf":
        require("pypdf", "documents")


def stream_parts(
    path: Path, encoding: str | None, with_headers: bool = False
) -> Iterator[Part | Flaw]:
    """The parts and flaws of a file, as they are read.

    Raises `InputError` only if there is no part. A later failure is the last flaw, so what has
    been indexed need not be undone.
    """
    if path.suffix.lower() not in KINDS:
        raise InputError(f"{path}: its kind is not one of {' '.join(KINDS)}")
    flaws: list[Flaw] = []
    found = False
    try:
        for part in _read(_open(path, encoding, sparingly(flaws.append))):
            if not isinstance(part, Header):
                found = True
                yield from flaws
                flaws.clear()
                yield part
            elif with_headers:
                yield part
    except InputError as error:
        if not found:
            raise
        flaws.append(Flaw(None, f"the rest of the file is left out: {_cause(error, path)}"))
    if not found:
        raise InputError(flaws[0].message(path) if flaws else f"{path}: holds no text")
    yield from flaws


def stream_text(
    path: FilePath, encoding: str | None, warn: Warn, keep_markup: bool = False
) -> Iterator[str]:
    """All the words of a file, in pieces that end between words. "-" is standard input.

    A file of an unknown kind is plain text. With `keep_markup`, so is any that an editor can show.
    """
    report = warning_about(display_name(path), warn)
    ending = Path(path).suffix.lower()
    if keep_markup and ending not in _ENCODED:
        return repaired_chunks(path, encoding, report)
    if ending in _PLAIN or ending not in KINDS:
        return plain_chunks(path, encoding, report)
    options = {"numbers": False} if ending == ".json" else {}
    return (part.text + "\n" for part in _read(_open(Path(path), encoding, report), **options))


def _open(
    path: Path,
    encoding: str | None,
    report: Report,
    allowance: Allowance | None = None,
    depth: int = 0,
) -> File:
    allowance = allowance or Allowance(path)
    read_inner = partial(_read_inner, encoding, report, allowance, depth + 1)
    return File(path, encoding, report, allowance, read_inner)


def _read(file: File, **options: bool) -> Iterator[Part]:
    """The parts that have text, cleaned and numbered."""
    ending = file.path.suffix.lower()
    repairer = Repairer(file.report)

    def cleaned(text: str, line: int | None = None) -> str:
        if ending in _PLAIN:  # those are repaired as they are read, to name the very line
            return text
        text = _HALF_A_CHARACTER.sub("\ufffd", without_terminal_codes(text))
        return repairer.repair(clean(text), line)

    title = None
    number = 0
    for item in pkgutil.resolve_name(_READERS[ending])(file, **options):
        if isinstance(item, Title):
            title = " ".join(cleaned(item.text).split())[:_LONGEST_TITLE] or None
        elif (text := cleaned(item.text, item.line)).strip():
            number += not isinstance(item, Header)
            if item.heading:
                item = item._replace(heading=cleaned(item.heading))
            if item.page_break:
                item = item._replace(page_break=tuple(map(cleaned, item.page_break)))
            yield item._replace(text=text, title=title, path=file.path, number=number)


def _read_inner(
    encoding: str | None,
    report: Report,
    allowance: Allowance,
    depth: int,
    name: str,
    content: bytes,
) -> Iterator[Part]:
    import tempfile

    def report_inner(flaw: Flaw) -> None:
        report(Flaw(None, flaw.message(f"in {name}")))

    ending = PurePosixPath(name).suffix.lower()
    ending = _SAME_KINDS.get(ending, ending)
    if ending not in KINDS:
        report(Flaw(None, f"{name} is left out: its kind cannot be read"))
    elif depth > MAX_FILES_IN_FILES:
        report(
            Flaw(None, f"{name} is left out: over {MAX_FILES_IN_FILES} files lie one in another")
        )
    else:
        with tempfile.TemporaryDirectory(prefix="yalin-") as folder:
            path = Path(folder, f"inner{ending}")
            try:
                allowance.use(len(content))
                path.write_bytes(content)
                parts = _read(_open(path, encoding, report_inner, allowance, depth))
                yield from (part for part in parts if not isinstance(part, Header))
            except (InputError, MissingExtraError) as error:
                report(Flaw(None, f"{name} is left out: {_cause(error, path)}"))


def _cause(error: Exception, path: Path) -> str:
    return str(error).removeprefix(str(path)).lstrip(":, ")
