"""Makes small Excel, Word and PDF files, as bytes."""

import io
import zipfile

import docx
import openpyxl
import pypdf
from pypdf.generic import (
    ArrayObject,
    DecodedStreamObject,
    DictionaryObject,
    NameObject,
    NumberObject,
)

# Helvetica, with the Turkish letters at their places in Windows-1254.
_TURKISH_GLYPHS = {0xDD: "/Idotaccent", 0xF0: "/gbreve", 0xFD: "/dotlessi", 0xFE: "/scedilla"}


def _saved(save):
    file = io.BytesIO()
    save(file)
    return file.getvalue()


def workbook(*sheets):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for number, rows in enumerate(sheets, 1):
        sheet = book.create_sheet(f"Sayfa{number}")
        for row in rows:
            sheet.append(row)
    return _saved(book.save)


def word_file(*paragraphs, cell="", footer=""):
    document = docx.Document()
    for paragraph in paragraphs:
        document.add_paragraph(paragraph)
    document.add_table(1, 1).cell(0, 0).text = cell
    document.sections[0].footer.paragraphs[0].text = footer
    return _saved(document.save)


def edited(archive, member, old, new):
    """An Office file, with a replacement made in one of its parts."""
    with zipfile.ZipFile(io.BytesIO(archive)) as source:
        content = source.read(member)
    assert old.encode() in content
    return zipped({member: content.replace(old.encode(), new.encode(), 1)}, archive)


def zipped(members, base=None):
    """An archive of `members`, by name, with the other members of `base`."""

    def save(file):
        kept = {}
        if base:
            with zipfile.ZipFile(io.BytesIO(base)) as source:
                kept = {name: source.read(name) for name in source.namelist()}
        with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as target:
            for name, content in (kept | members).items():
                target.writestr(name, content)

    return _saved(save)


def _names(**entries):
    return DictionaryObject(
        {
            NameObject(f"/{key}"): NameObject(value) if isinstance(value, str) else value
            for key, value in entries.items()
        }
    )


def pdf(*pages, password=None, edit=lambda writer: None):
    """A page is lines of text, or None for a picture."""
    differences = ArrayObject()
    for code, glyph in _TURKISH_GLYPHS.items():
        differences += [NumberObject(code), NameObject(glyph)]
    encoding = _names(BaseEncoding="/WinAnsiEncoding", Differences=differences)
    font = _names(Type="/Font", Subtype="/Type1", BaseFont="/Helvetica", Encoding=encoding)
    writer = pypdf.PdfWriter()
    for text in pages:
        page = writer.add_blank_page(600, 800)
        page[NameObject("/Resources")] = _names(Font=_names(F1=font))
        content = DecodedStreamObject()
        if text is None:
            content.set_data(b"q BI /W 1 /H 1 /CS /G /BPC 8 ID \x80 EI Q\n")
        else:
            lines = text.encode("cp1254").replace(b"\n", b") Tj 0 -14 Td (")
            content.set_data(b"BT /F1 12 Tf 50 700 Td (%s) Tj ET" % lines)
        page.replace_contents(content)
    edit(writer)
    if password is not None:
        writer.encrypt(password, "owner", algorithm="AES-128")
    return _saved(writer.write)
