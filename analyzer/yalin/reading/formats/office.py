"""Excel, Word and PDF files, through the libraries of the extra yalin[documents]."""

import datetime
import re
import warnings
from collections.abc import Iterator
from contextlib import closing, contextmanager
from itertools import islice
from pathlib import Path
from typing import Any

from yalin.errors import InputError, YalinError
from yalin.extras import require
from yalin.reading import limits
from yalin.reading.flaws import Flaw, Report
from yalin.reading.formats.archive import check_archive
from yalin.reading.formats.document import Document
from yalin.reading.textfiles import clean

# With defusedxml there, openpyxl parses safely.
_LIBRARIES = {".xlsx": ("openpyxl", "defusedxml"), ".docx": ("docx",), ".pdf": ("pypdf",)}
OFFICE_ENDINGS = tuple(_LIBRARIES)

_ROWS_AT_A_TIME = 1000
_EXCEL_LINE_BREAK = re.compile(r"_x000[AD]_")
_WORD = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
_WORD_MARKS = {"p": "\n", "br": "\n", "cr": "\n", "tab": "\t", "noBreakHyphen": "-"}
# A text box is stored twice, and moved text is kept at its old place too.
_WORD_COPIES = ("}Fallback", "}moveFrom")
_WORD_SIDE_TEXTS = re.compile(r"/word/(footnotes|endnotes|comments|header|footer)\d*\.xml")
_LIGATURES = str.maketrans({"ﬀ": "ff", "ﬁ": "fi", "ﬂ": "fl", "ﬃ": "ffi", "ﬄ": "ffl"})

_SheetRows = Iterator[tuple[int, list[str]]]


def load_library(path: Path) -> Any:
    """The library that reads `path`. Raises `MissingExtraError` if it is not installed."""
    modules = [require(name, "documents") for name in _LIBRARIES[path.suffix.lower()]]
    return modules[0]


def read_sheets(path: Path) -> Iterator[tuple[str, _SheetRows]]:
    """The name and the numbered rows of each sheet. A formula gives its last result."""
    openpyxl = load_library(path)
    with _failing_clearly(path):
        check_archive(path, limits.MAX_UNPACKED_BYTES)
        book = openpyxl.load_workbook(path, read_only=True, data_only=True, keep_links=False)
    with closing(book):
        for sheet in book.worksheets:
            yield sheet.title, _sheet_rows(sheet, path)


def _sheet_rows(sheet: Any, path: Path) -> _SheetRows:
    sheet.reset_dimensions()  # exporting tools often state a wrong size
    rows = enumerate(sheet.iter_rows(values_only=True), 1)
    while True:
        with _failing_clearly(path):
            batch = list(islice(rows, _ROWS_AT_A_TIME))
        if not batch:
            return
        for number, values in batch:
            if number > limits.MAX_SHEET_ROWS:
                raise InputError(
                    f"{path}: over the limit of {limits.MAX_SHEET_ROWS:,} rows a sheet"
                )
            yield number, [_cell_text(value) for value in values]


def _cell_text(value: object) -> str:
    if value is None:
        return ""
    if isinstance(value, float):
        return f"{value:.15g}"  # Excel's own precision, and no ".0" after a barcode
    if isinstance(value, datetime.datetime):
        return value.strftime("%d.%m.%Y %H:%M").removesuffix(" 00:00")
    return clean(_EXCEL_LINE_BREAK.sub("\n", str(value)))


def read_docx(path: Path, encoding: str | None, report: Report) -> Iterator[Document]:
    """The body with its tables and text boxes, then notes, comments, headers and footers."""
    docx = load_library(path)
    with _failing_clearly(path):
        check_archive(path, limits.MAX_WORD_XML_BYTES)
        document = docx.Document(str(path))
        roots = [document.element]
        for part in document.part.package.iter_parts():
            if _WORD_SIDE_TEXTS.fullmatch(part.partname):
                roots.append(docx.oxml.parse_xml(part.blob))
        text = "".join(piece for root in roots for piece in _word_text(root))
    yield Document(clean(text))


def _word_text(element: Any) -> Iterator[str]:
    """python-docx's own `text` leaves out tracked insertions, form fields and text boxes."""
    for child in element.iterchildren("*"):
        name = child.tag.removeprefix(_WORD)
        if name == "t":
            yield child.text or ""
        elif not child.tag.endswith(_WORD_COPIES):
            yield _WORD_MARKS.get(name, "")
            yield from _word_text(child)
            if name == "p":
                yield "\n"


def read_pdf(path: Path, encoding: str | None, report: Report) -> Iterator[Document]:
    import logging  # too slow to load for every command

    pypdf = load_library(path)
    # It logs each oddity that it works around, which Python would print.
    logger = logging.getLogger("pypdf")
    if not logger.handlers:
        logger.addHandler(logging.NullHandler())
    texts, scanned = [], []
    with _failing_clearly(path), path.open("rb") as file:
        reader = pypdf.PdfReader(file)
        if reader.is_encrypted and not reader.decrypt(""):
            raise InputError(f"{path}: the PDF is locked with a password; save a copy without one")
        for number, page in enumerate(reader.pages, 1):
            texts.append(page.extract_text())
            if not texts[-1].strip() and len(page.images):
                scanned.append(number)
    text = clean("\n".join(texts)).translate(_LIGATURES)
    if not text.strip():
        raise InputError(f"{path}: the PDF holds no text; if it is scanned, run OCR on it first")
    if scanned:
        pages = f"{len(scanned)} of {len(texts)} pages, from page {scanned[0]} on"
        report(Flaw(None, f"{pages}, are scanned or hold only pictures; run OCR to search them"))
    yield Document(text)


@contextmanager
def _failing_clearly(path: Path) -> Iterator[None]:
    """The libraries meet damage with any exception at all, and warn of styles that they skip."""
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")
            yield
    except (YalinError, MemoryError):
        raise
    except Exception as error:
        if isinstance(error, OSError) and error.filename:
            raise InputError(f"{path}: {error.strerror}") from error
        cause = " ".join(str(error.__cause__ or error).split()) or type(error).__name__
        raise InputError(f"{path}: damaged, or not a {path.suffix} file ({cause:.120})") from error
