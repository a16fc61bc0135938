"""PDFs, by page, with their filled fields, comments and attachments. It needs pypdf."""

import logging
import re
import warnings
from collections.abc import Iterator
from typing import Any

from yalin.errors import InputError
from yalin.extras import require
from yalin.reading.flaws import Flaw
from yalin.reading.formats import glyphs
from yalin.reading.formats.damage import cause_of, failing_clearly, raise_if_out_of_memory
from yalin.reading.formats.items import File, Item, Title
from yalin.reading.formats.pages import page_parts, split_pages

# pypdf takes a gap of about half this, in thousandths of the font's size, for a space. That is
# more than LaTeX leaves beside the accent of a capital, and less than its narrowest space.
_SPACE_WIDTH_IN_LATEX = 380.0
_PICTURE_OPERATORS = (b"Do", b"INLINE IMAGE")
_MOST_PARENTS = 20
_NO_TITLE = re.compile(r"^Microsoft \w+ - |^untitled$|^\(?anonymous\)?$|^adsız$", re.IGNORECASE)
_SCANNED = "are scanned or hold only pictures; run OCR to search them"
_UNREADABLE = "are in a font that does not name its letters; run OCR to search them"


def read_pdf(file: File) -> Iterator[Item]:
    pypdf = require("pypdf", "documents")
    # It logs each oddity that it works around, which Python would print.
    logger = logging.getLogger("pypdf")
    if not logger.handlers:
        logger.addHandler(logging.NullHandler())
    with failing_clearly(file.path), file.path.open("rb") as stream, warnings.catch_warnings():
        warnings.simplefilter("ignore")
        reader = pypdf.PdfReader(stream)
        if reader.is_encrypted and not reader.decrypt(""):
            raise InputError(
                f"{file.path}: the PDF is locked with a password; save a copy without one"
            )
        content = _Content(reader)

    texts = glyphs.mended(content.texts)
    pages = split_pages(texts)
    for number, (text, page) in enumerate(zip(texts, pages, strict=True), 1):
        if glyphs.is_unreadable(text):
            content.lose(number, _UNREADABLE)
        elif number in content.with_pictures and not page.body:
            content.lose(number, _SCANNED)
    has_text = any(map(str.strip, texts)) or any(content.notes) or content.attachments
    if not has_text and content.lost.keys() <= {_SCANNED}:
        raise InputError(
            f"{file.path}: the PDF holds no text; if it is scanned, run OCR on it first"
        )
    for cause, numbers in content.lost.items():
        which = f"{len(numbers)} of {len(pages)} pages, from page {numbers[0]} on"
        file.report(Flaw(None, f"{which}, {cause}"))
    for cause in content.left_out:
        file.report(Flaw(None, cause))

    yield Title(_NO_TITLE.sub("", content.title))
    for part, notes in zip(page_parts(pages), content.notes, strict=True):
        yield part._replace(text="\n".join([part.text, *notes]))
    for name, attached in content.attachments:
        yield from file.attached(name, attached)


class _Content:
    """All that is needed of pypdf. Damage to one page, or to an extra, costs only that."""

    def __init__(self, reader: Any) -> None:
        self.texts: list[str] = []
        self.notes: list[list[str]] = []
        self.with_pictures: set[int] = set()
        self.lost: dict[str, list[int]] = {}
        self.left_out: list[str] = []
        self.title = ""
        self.attachments: list[tuple[str, bytes]] = []
        for number, page in enumerate(reader.pages, 1):
            self.texts.append("")
            self.notes.append([])
            try:
                self.texts[-1] = self._text(number, page)
                self.notes[-1] += filter(None, map(_annotation_text, _entry(page, "/Annots") or ()))
            except Exception as error:
                raise_if_out_of_memory(error)
                self.lose(number, f"are damaged ({cause_of(error)})")
        try:
            self._add_extras(reader)
        except Exception as error:
            raise_if_out_of_memory(error)
            self.left_out.append(f"its title or attachments are damaged ({cause_of(error)})")

    def lose(self, number: int, cause: str) -> None:
        self.lost.setdefault(cause, []).append(number)

    def _text(self, number: int, page: Any) -> str:
        def notice_picture(operator: bytes, *_: object) -> None:
            # pypdf's own list of a page's images needs Pillow.
            if operator in _PICTURE_OPERATORS:
                self.with_pictures.add(number)

        text: str = page.extract_text(visitor_operand_before=notice_picture)
        if glyphs.has_loose_accents(text):
            text = page.extract_text(space_width=_SPACE_WIDTH_IN_LATEX)
        return text

    def _add_extras(self, reader: Any) -> None:
        if _entry(reader.root_object, "/NeedsRendering"):
            self.left_out.append("its XFA form is left out; print it to a new PDF to search it")
        self.title = _string(_entry(reader.metadata, "/Title"))
        self.attachments += (
            (attached.alternative_name or attached.name, attached.content)
            for attached in reader.attachment_list
        )


def _annotation_text(annotation: Any) -> str:
    """The value of a form's field, or the words of a comment."""
    annotation = annotation.get_object()
    kind = _entry(annotation, "/Subtype")
    if kind != "/Widget":
        return "" if kind in ("/Link", "/Popup") else _string(_entry(annotation, "/Contents"))
    if _inherited(annotation, "/FT") not in ("/Tx", "/Ch"):
        return ""
    value = _inherited(annotation, "/V")
    options = [option.get_object() for option in _inherited(annotation, "/Opt") or ()]
    labels = {_string(o[0]): _string(o[-1]) for o in options if isinstance(o, list) and o}
    values = map(_string, value if isinstance(value, list) else [value])
    return "\n".join(labels.get(text, text) for text in values)


def _entry(dictionary: Any, key: str) -> Any:
    if not isinstance(dictionary, dict) or key not in dictionary:
        return None
    value = dictionary[key]
    kind = type(value).__name__
    return None if kind == "NullObject" else value.value if kind == "BooleanObject" else value


def _inherited(field: Any, key: str) -> Any:
    for _ in range(_MOST_PARENTS):
        if (value := _entry(field, key)) is not None:
            return value
        field = _entry(field, "/Parent")
    return None


def _string(value: Any) -> str:
    value = value.get_object() if hasattr(value, "get_object") else value
    if hasattr(value, "get_data"):  # a long value may be a stream
        value = value.get_data()
    if isinstance(value, bytes):
        return value.decode("utf-16" if value.startswith(b"\xfe\xff") else "cp1254", "replace")
    return str(value).replace("\r", "\n") if isinstance(value, str) else ""
