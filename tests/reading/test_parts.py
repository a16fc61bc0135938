"""Each kind of file is cut into parts that know their places."""

import docx
import pytest
from command_line import write_files
from office_files import edited, pdf, word_file, workbook, zipped
from paths import FIXTURES

import yalin

LIBREOFFICE = FIXTURES / "saved-by" / "libreoffice"
BODY = "word/document.xml"
LINKS = "word/_rels/document.xml.rels"


def places_of(word, parts):
    return [part.place for part in parts if word in part.text]


def linked(archive, kind, target, element):
    link = f'<Relationship Id="x" Type="http://a/{kind}" Target="{target}"/></Relationships>'
    archive = edited(archive, LINKS, "</Relationships>", link)
    return edited(archive, BODY, "</w:p>", f"</w:p>{element}")


@pytest.mark.parametrize("ending", ["docx", "odt", "rtf"])
def test_a_document_that_libreoffice_saved_is_cut_at_headings(ending):
    parts = list(yalin.read_files(LIBREOFFICE / f"lease.{ending}", warn=pytest.fail))
    assert {part.title for part in parts} == {"Dükkân Şartnamesi"}
    assert [(part.heading, " ".join(part.text.split())) for part in parts] == [
        (
            "Kira Bedeli",
            "Kira Bedeli Kiracı her ayın başında ödeme yapar. Gecikirse yasal "
            "faiz işler ve ihtarname çekilir. Noter aracılığıyla.",
        ),
        (
            "Cezai Şart",
            "Cezai Şart Erken çıkan kiracı ceza öder. Müvekkile sorulacak "
            "Depozito İki aylık Işıklı tabela",
        ),
        (None, "Avukatlık bürosu Sayfa 2"),
    ]


@pytest.mark.parametrize("ending", ["xlsx", "ods"])
def test_a_workbook_that_libreoffice_saved_is_cut_into_rows(ending):
    parts = list(yalin.read_files(LIBREOFFICE / f"stock.{ending}", warn=pytest.fail))
    assert {part.title for part in parts} == {"Depo Sayımı"}
    assert [(part.sheet, part.line, part.text) for part in parts] == [
        ("Kırtasiye", 2, "Kurşun kalem | 06100 | 01.03.2024"),
        ("Gıda", 4, "Çay | Çay bardağı"),
        ("Gıda", 4, "Tükenmek üzere"),
    ]


def test_slides_that_libreoffice_saved_have_their_notes():
    parts = yalin.read_files(LIBREOFFICE / "talk.pptx", warn=pytest.fail)
    assert [(part.place, part.text) for part in parts] == [
        ({"slide": 1, "heading": "Satışlar"}, "Satışlar\nİhracat arttı"),
        ({"slide": 2, "heading": "Hedefler"}, "Hedefler\nYeni şubeler\nBütçeyi hatırlat"),
    ]


def test_a_pdf_that_libreoffice_saved_runs_on_past_its_heads_and_feet():
    first, second = yalin.read_files(LIBREOFFICE / "lease.pdf", warn=pytest.fail)
    assert (first.page, second.page, first.title) == (1, 2, "Dükkân Şartnamesi")
    assert "Gecikirse yasal faiz işler" in " ".join(first.page_break)


@pytest.mark.parametrize(
    "pages",
    [
        ("Gecikirse yasal\n- 7 -", "faiz işler\n- 8 -"),
        ("20 Birinci Bölüm\nGecikirse yasal", "Temerrüt 21\nfaiz işler"),
        ("Gecikirse ya-\n1", "sal faiz işler\n2"),
    ],
)
def test_a_sentence_is_followed_over_a_page_break(parts_of, pages):
    parts, _ = parts_of(pdf(*pages), "a.pdf")
    assert parts[0].page_break == ("Gecikirse yasal", "faiz işler")
    assert places_of("sal", parts) == [{"page": 1}]


def test_markdown_is_cut_at_headings(parts_of):
    text = (
        "---\ntitle: 'Notlar'\n---\ngiriş\n# Bir #\nelma\n```\n# yorum\n```\n#etiket\n\n"
        "[İki](a.md)\n---\narmut\n\n- madde\n---\nkiraz"
    )
    parts, _ = parts_of(text, "a.md")
    assert [(part.heading, part.title) for part in parts] == [
        (heading, "Notlar") for heading in (None, "Bir", "İki")
    ]
    assert "\n".join(part.text for part in parts) == text


def test_html_is_cut_at_headings(parts_of):
    page = "<title>Kanun</title><h1>Ki<b>ra</b></h1><p>elma<h2>Ceza</h2>armut<svg><title>kiraz"
    parts, _ = parts_of(page, "a.html")
    assert [(part.title, part.heading, part.text.split()) for part in parts] == [
        ("Kanun", "Kira", ["Kira", "elma"]),
        ("Kanun", "Ceza", ["Ceza", "armut", "kiraz"]),
    ]


@pytest.mark.parametrize(("length", "place"), [(10, {}), (2000, {"heading": "Ceza"})])
def test_bold_lines_head_a_long_document_with_no_styles(tmp_path, length, place):
    document = docx.Document()
    for heading, word in (("Kira", "elma "), ("Ceza", "armut ")):
        document.add_paragraph().add_run(heading).bold = True
        document.add_paragraph(word * length)
    document.save(tmp_path / "a.docx")
    assert places_of("armut", yalin.read_files(tmp_path / "a.docx")) == [place]


def test_a_link_to_null_is_no_damage(parts_of):
    (part,), warnings = parts_of(linked(word_file("Kira"), "image", "../NULL", ""), "a.docx")
    assert (part.text.strip(), warnings) == ("Kira", [])


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.rtf", r"{\rtf1 Depozito}"),
        ("a.txt", "Depozito"),
        ("a.dat", "<p>Depozito"),
        ("a.docx", word_file("Depozito")),
        ("a.mht", "MIME-Version: 1.0\nContent-Type: text/html\n\n<p>Depozito"),
    ],
    ids=lambda value: value if value[:2] == "a." else "",
)
def test_a_part_of_any_kind_that_word_embeds_is_read(parts_of, name, content):
    archive = linked(word_file("Kira"), "aFChunk", name, '<w:altChunk r:id="x"/>')
    (part,), warnings = parts_of(zipped({f"word/{name}": content}, archive), "a.docx")
    assert (part.text.split(), warnings) == (["Kira", "Depozito"], [])


@pytest.mark.parametrize(
    ("kind", "name", "content", "words"),
    [
        ("chart", "c.xml", "<c><strCache><v>Gelir</v></strCache></c>", ["Gelir"]),
        ("package", "s.xlsx", workbook([["Gelir"]]), ["Gelir"]),
        ("oleObject", "o.bin", "?", []),
    ],
    ids=["chart", "sheet", "object"],
)
def test_an_object_in_word_is_read_or_named(parts_of, kind, name, content, words):
    tag = "chart" if kind == "chart" else "OLEObject"
    archive = linked(word_file("Kira"), kind, name, f'<w:p><o:{tag} r:id="x"/></w:p>')
    (part,), warnings = parts_of(zipped({f"word/{name}": content}, archive), "a.docx")
    assert part.text.split() == ["Kira", *words]
    assert [name in warning for warning in warnings] == ([] if words else [True])


def test_a_folder_is_read_with_a_warning_for_what_is_not(tmp_path):
    write_files(tmp_path, {"a.csv": "ev\nyol", "b/c.txt": "kitap", "d.png": "x"})
    with pytest.warns(UserWarning, match="d.png"):
        texts = {part.id: part.text for part in yalin.read_files(str(tmp_path))}
    names = ("a.csv#1", "a.csv#2", "b/c.txt#1")
    assert texts == dict(
        zip((str(tmp_path / n) for n in names), ("ev", "yol", "kitap"), strict=True)
    )


@pytest.mark.parametrize(("name", "cause"), [("d.png", "its kind"), ("yok", "no such file")])
def test_a_named_file_must_be_readable(tmp_path, name, cause):
    with pytest.raises(yalin.InputError, match=cause):
        list(yalin.read_files(write_files(tmp_path, {"d.png": "x"}) / name))
