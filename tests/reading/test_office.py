import datetime
import sys

import pytest
from command_line import error_of, found, invoke, run, write_files
from office_files import edited, pdf, word_file, workbook

from yalin import InputError
from yalin.reading import limits
from yalin.reading.documents import read_documents

SHEET = workbook([["Stok Kodu", "Ürün Adı"], ["A1", "Güneş gözlüğü"]])
CONTRACT = word_file("Kira sözleşmesi", cell="Depozito", footer="Avukatlık bürosu")
BODY = "word/document.xml"
CELLS = "xl/worksheets/sheet1.xml"


def test_each_row_of_each_sheet_is_a_document(saved):
    first = [
        ["Fiyat listesi"],
        [],
        ["Barkod", "Ürün", "Fiyat (TL)", "Tarih"],
        [8690504012345.0, "<b>Kalem</b>lik", 12.5, datetime.datetime(2020, 7, 15)],
    ]
    documents, flaws = read_documents(saved(workbook(first, [["Silgi"]]), "a.xlsx"), None)
    assert documents == [
        ("Fiyat listesi", 1),
        ("8690504012345 | Kalemlik | 12.5 | 15.07.2020 (2020-07-15)", 4),
        ("Sayfa2 | Silgi", 1),
    ]
    assert flaws == []


def test_a_sheet_that_misstates_its_size_is_read_whole(saved):
    path = saved(edited(SHEET, CELLS, 'ref="A1:B2"', 'ref="A1:A1"'), "a.xlsx")
    assert read_documents(path, None)[0] == [("A1 | Güneş gözlüğü", 2)]


def test_a_word_file_gives_tables_footers_and_tracked_insertions(saved):
    changes = "</w:r><w:del><w:r><w:delText>eski</w:delText></w:r></w:del>"
    changes += "<w:ins><w:r><w:t>nin</w:t><w:tab/><w:t>eki</w:t></w:r></w:ins>"
    ((text, _),), _ = read_documents(
        saved(edited(CONTRACT, BODY, "</w:r>", changes), "a.docx"), None
    )
    assert text.split() == ["Kira", "sözleşmesinin", "eki", "Depozito", "Avukatlık", "bürosu"]


def test_search_and_stem_read_office_files(tmp_path):
    files = {"a.XLSX": SHEET, "b.docx": CONTRACT, "c.pdf": pdf("Işığı açtı", "İtirazın iptali")}
    write_files(tmp_path, files)
    assert found(tmp_path, "gözlük") == ["a.XLSX:2"]
    assert found(tmp_path, "sözleşme") == ["b.docx"]
    assert found(tmp_path, "ışık itiraz", "--all") == ["c.pdf", "c.pdf"]
    assert invoke("stem", tmp_path / "c.pdf").stdout.split() == ["ışık", "aç", "itiraz", "iptal"]


def test_a_pdf_that_only_forbids_changes_is_read(saved):
    assert read_documents(saved(pdf("Karar", password=""), "a.pdf"), None)[0] == [("Karar", None)]


def test_scanned_pages_among_others_are_named(saved):
    _, (flaw,) = read_documents(saved(pdf("Karar", None), "a.pdf"), None)
    assert flaw.cause.startswith("1 of 2 pages, from page 2 on, are scanned")


BAD_FILES = {
    "scanned.pdf": (lambda: pdf(None), "scanned"),
    "locked.pdf": (lambda: pdf("Karar", password="gizli"), "locked with a password"),
    "cut.pdf": (lambda: pdf("Karar")[:200], "damaged"),
    "locked.docx": (lambda: b"\xd0\xcf\x11\xe0" + bytes(600), "locked with a password"),
    "cut.xlsx": (lambda: SHEET[:900], "damaged"),
    "sheet.docx": (lambda: SHEET, "not a .docx file"),
    "bomb.docx": (lambda: edited(CONTRACT, BODY, "Kira", "a" * 20_000_000), "over the limit"),
    "deep.docx": (lambda: edited(CONTRACT, BODY, "Kira", "<a>" * 999 + "</a>" * 999), "nested too"),
    "deep.xlsx": (
        lambda: edited(SHEET, CELLS, "<sheetData>", "<a>" * 999 + "</a>" * 999 + "<sheetData>"),
        "nested too deeply",
    ),
}


@pytest.mark.parametrize("name", BAD_FILES)
def test_a_file_that_cannot_be_read_gets_its_cause(saved, name):
    make, cause = BAD_FILES[name]
    with pytest.raises(InputError, match=f"{name}: .*{cause}"):
        read_documents(saved(make(), name), None)


def test_the_rows_of_a_sheet_are_limited(saved, monkeypatch):
    monkeypatch.setattr(limits, "MAX_SHEET_ROWS", 100)
    path = saved(edited(SHEET, CELLS, '<row r="2"', '<row r="2000000000"'), "a.xlsx")
    with pytest.raises(InputError, match="over the limit of 100 rows"):
        read_documents(path, None)


@pytest.mark.parametrize(
    ("name", "archive", "member", "root", "word"),
    [
        ("a.docx", CONTRACT, BODY, "<w:document", "Kira"),
        ("a.xlsx", SHEET, CELLS, "<worksheet", "Stok"),
    ],
    ids=["docx", "xlsx"],
)
def test_an_external_entity_is_not_resolved(saved, name, archive, member, root, word):
    declaration = f'<!DOCTYPE x [<!ENTITY e SYSTEM "{saved("parola").as_uri()}">]>'
    archive = edited(edited(archive, member, root, declaration + root), member, word, "&e;")
    assert "defines an entity" in error_of(invoke("stem", saved(archive, name)))


def test_a_damaged_pdf_prints_one_line(saved):
    done = run("stem", saved(b"%PDF-1.4 bozuk", "a.pdf"))
    assert (done.returncode, len(done.stderr.splitlines())) == (1, 1)


def test_without_the_extra_one_line_names_it(tmp_path, monkeypatch):
    write_files(tmp_path, {"a.pdf": pdf("Kira"), "b.pdf": pdf("Kira")})
    for module in ("openpyxl", "docx", "pypdf"):
        monkeypatch.setitem(sys.modules, module, None)
    assert "yalin[documents]" in error_of(invoke("search", tmp_path, "kira"))
    assert "yalin[documents]" in error_of(invoke("stem", tmp_path / "b.pdf"))
    result = invoke("search", write_files(tmp_path, {"c.docx": CONTRACT}), "kira")
    assert "c.docx" in result.stdout
    (line,) = result.stderr.splitlines()
    assert "a.pdf and 1 more" in line
    assert "yalin[documents]" in line
