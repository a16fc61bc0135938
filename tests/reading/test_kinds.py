"""Mail, RTF, UDF, OpenDocument and the cells of Excel, with their limits."""

from email.message import EmailMessage

import pytest
from office_files import edited, pdf, word_file, workbook, zipped
from paths import FIXTURES

from yalin import InputError
from yalin.reading.formats.number_formats import shown

SLIDES = (FIXTURES / "saved-by" / "libreoffice" / "talk.pptx").read_bytes()
DEEP = "<a>" * 999 + "</a>" * 999


def mail(subject="İhtarname", **attachments):
    message = EmailMessage()
    message["Subject"], message["From"] = subject, "Büro <buro@example.com>"
    message.set_content("Bu iletiyi HTML olarak açın")
    message.add_alternative("<p>Kirayı ödeyin</p>", subtype="html")
    for name, content in attachments.items():
        name = name.replace("_", ".")
        message.add_attachment(content, "application", "octet-stream", filename=name)
    return message


def sheet(rows):
    table = f'<table:table table:name="A">{rows}</table:table>'
    return zipped({"content.xml": f"<c><body><spreadsheet>{table}</spreadsheet></body></c>"})


def test_a_message_is_read_with_its_attachments(parts_of):
    message = mail(dilekçe_pdf=pdf("Dava", "Karar"), eski_doc=b"?", bozuk_docx=b"?")
    message.add_attachment(mail("Eski yazışma"))
    (body, *pages), warnings = parts_of(bytes(message), "a.eml")
    assert body.title == "İhtarname"
    assert body.text.startswith("İhtarname\nBüro <buro@example.com>\nKirayı ödeyin\ndilekçe.pdf")
    assert "Eski yazışma" in body.text
    assert [page.place for page in pages] == [
        {"attachment": "dilekçe.pdf", "page": number} for number in (1, 2)
    ]
    assert "eski.doc is left out: its kind" in warnings[0]
    assert "bozuk.docx is left out: damaged" in warnings[1]


@pytest.mark.parametrize("encoding", ["utf-8", "cp1254"])
@pytest.mark.parametrize("stated", ["", "iso-8859-9", "iso-8859-1", "us-ascii", "bilinmeyen"])
def test_a_message_may_misstate_its_charset(parts_of, encoding, stated):
    text = f"Subject: Işık\r\nContent-Type: text/plain; charset={stated}\r\n\r\nağaç şişe"
    (part,), warnings = parts_of(text.encode(encoding), "a.eml")
    assert (part.text, warnings) == ("Işık\nağaç şişe", [])


def test_files_in_files_are_limited(parts_of):
    content = bytes(mail())
    for _ in range(7):
        content = bytes(mail(a_eml=content))
    parts, (warning,) = parts_of(content, "a.eml")
    assert len(parts) == 6
    assert "over 5 files" in warning


@pytest.mark.parametrize(
    "written",
    [
        rb"{\rtf1\ansi\ansicpg1254 I\'fe\'fdk}",
        rb"{\rtf1\ansicpg1252{\fonttbl{\f1\fcharset162 Arial Tur;}}I{\f1\'fe\'fd}k}",
        rb"{\rtf1\uc1 I\u351?\u305\'3fk{\*\bkmkstart a}{\pict\bin2 }}}}",
        rb"{\rtf1{\field{\*\fldinst HYPERLINK x}{\fldrslt I\uc0\u351\u305 k}}{\deleted yok}}",
    ],
)
def test_rtf_has_several_ways_to_write_a_letter(parts_of, written):
    (part,), warnings = parts_of(written, "a.rtf")
    assert (part.text, warnings) == ("Işık", [])


def test_rtf_that_is_cut_short_is_named(parts_of):
    (part,), (warning,) = parts_of(rb"{\rtf1 Karar", "a.rtf")
    assert (part.text, "cut short" in warning) == ("Karar", True)


def test_a_court_document_gives_its_content_and_fields(parts_of):
    content = """<?xml version="1.0" encoding="UTF-8" ?><template format_id="1.8">
    <content><![CDATA[GEREKÇELİ KARAR\nDavacı]]></content>
    <elements><paragraph><content startOffset="0" length="16"/></paragraph></elements>
    <data><mahkeme>Sulh Hukuk</mahkeme></data></template>"""
    (part,), _ = parts_of(zipped({"content.xml": content, "sign.sgn": "?"}), "a.udf")
    assert part.text == "GEREKÇELİ KARAR\nDavacı\nSulh Hukuk"


def test_a_repeated_row_is_each_of_its_rows(parts_of):
    empty = '<table-row number-rows-repeated="1048000"><c number-columns-repeated="16384"/>'
    rows = f'<table-row number-rows-repeated="2"><c><p>ev</p></c></table-row>{empty}</table-row>'
    parts, _ = parts_of(sheet(rows), "a.ods")
    assert [(part.line, part.text) for part in parts] == [(1, "ev"), (2, "ev")]


def test_a_formula_with_no_result_is_named_in_opendocument_too(parts_of):
    row = '<table-row><c><p>ev</p></c><c table:formula="of:=A1"/></table-row>'
    _, (warning,) = parts_of(sheet(row), "a.ods")
    assert "line 1: in the sheet 'A', a formula has no saved result" in warning


@pytest.mark.parametrize(
    ("value", "code", "text"),
    [
        ("6100", "00000", "06100"),
        ("5321234567", r"[<=9999999]###\-####;\(###\)\ ###\-####", "(532) 123-4567"),
        ("5321234567", r"0000\ 000\ 00\ 00", "0532 123 45 67"),
        ("42", '"SP-"0000', "SP-0042"),
        ("0.18", "0%", "18%"),
        ("-1250.5", r"#,##0.00\ [$₺-41F];[Red]-#,##0.00", "-1250.50 ₺"),
        ("2.345", "0.0#", "2.35"),
        ("5", 'General" adet"', "5 adet"),
        ("8690504012345", "0.00E+00", "8690504012345"),
        ("0.30000000000000004", "@", "0.3"),
        ("45352", "dd/mm/yyyy", "01.03.2024"),
        ("45352", r"[$-41F]d\ mmmm\ yyyy;@", "01.03.2024 (1 Mart 2024)"),
        ("0.3958333333333333", "hh:mm", "09:30"),
        ("1.5", "[h]:mm", "36:00"),
        ("8690504012345", "dd.mm.yyyy", "8690504012345"),
    ],
)
def test_a_number_is_read_as_it_is_shown(value, code, text):
    assert shown(value, code) == text


def repeated(rows, columns):
    cell = f'<c number-columns-repeated="{columns}"><p>ev</p></c>'
    return sheet(f'<table-row number-rows-repeated="{rows}">{cell}</table-row>')


BAD_FILES = {
    "deep.udf": (lambda: zipped({"content.xml": DEEP}), "nested too deeply"),
    "deep.odt": (lambda: zipped({"content.xml": DEEP}), "nested too deeply"),
    "deep.ods": (lambda: sheet(DEEP), "nested too deeply"),
    "deep.pptx": (lambda: edited(SLIDES, "ppt/slides/slide1.xml", "Satış", DEEP), "nested too"),
    "deep.rtf": (lambda: r"{\rtf1" + "{" * 999, "nested too deeply"),
    "deep.eml": (lambda: "Content-Type: message/rfc822\n\n" * 300, "nested too deeply"),
    "bomb.udf": (lambda: zipped({"content.xml": " " * 11_000_000}), "over the limit"),
    "rows.ods": (lambda: repeated(2_000_000_000, 1), "over the limit"),
    "columns.ods": (lambda: repeated(1, 20_000), "over the limit"),
    "cells.ods": (lambda: repeated(1_000_000, 16_000), "over the limit"),
    "locked.odt": (
        lambda: zipped({"META-INF/manifest.xml": "<m><f><encryption-data/></f></m>"}),
        "locked with a password",
    ),
    "word.udf": (lambda: word_file("Kira"), "it has no content.xml"),
    "sheet.pptx": (lambda: workbook([["ev"]]), "not a .pptx file"),
    "text.rtf": (lambda: "Kira", "not a .rtf file"),
    "empty.eml": (lambda: "", "holds no text"),
}


@pytest.mark.parametrize("name", BAD_FILES)
def test_a_file_that_cannot_be_read_gets_its_cause(parts_of, name):
    make, cause = BAD_FILES[name]
    with pytest.raises(InputError, match=f"{name}: .*{cause}"):
        parts_of(make(), name)


@pytest.mark.parametrize(
    "written",
    [
        "\x1b[01;31m\x1b[Kcu\x1b[m\x1b[Kma günü",
        "\x1b[38:5:2mcuma\x1b(B\x1b[2Cgünü",
        "\x1b]8;;file:///a\x1b\\cuma\x1b]8;;\x07 günü",
        "c\bcu\bum\bma\ba _\bgünü",
    ],
)
@pytest.mark.parametrize("name", ["a.txt", "a.csv"])
def test_a_terminals_codes_are_dropped(parts_of, name, written):
    assert parts_of(written, name)[0][0].text == "cuma günü"
