import sys

import pypdf
import pytest
from office_files import pdf, word_file
from paths import FIXTURES
from pypdf.annotations import Text
from pypdf.generic import ArrayObject, DictionaryObject, NameObject, TextStringObject

import yalin
from yalin.reading.formats.glyphs import mended


@pytest.mark.parametrize("encoding", ["ot1", "t1"])
def test_what_pdflatex_wrote_has_its_letters(encoding):
    path = FIXTURES / "saved-by" / "pdflatex" / f"{encoding}.pdf"
    (part,) = yalin.read_files(path, warn=pytest.fail)
    assert " ".join(part.text.split()) == (
        "ANKARA ÜNİVERSİTESİ ÇAĞDAŞ BÜYÜK AĞAÇ ALTI Çağrı Şişli aşağıdaki küçüğü fiil millî hâlâ"
    )


def test_the_letters_that_word_2007_mismaps_are_mended():
    assert mended(["GĠRĠġ", "Bu çalıĢma"]) == ["GİRİŞ", "Bu çalışma"]


@pytest.mark.parametrize("text", ["BGB § 12, 5 m³ su", "Ali´nin ev´e", "Ġazel-i şāʿir müstezād"])
def test_sound_text_is_left_alone(text):
    assert mended([text]) == [text]


def test_a_scanned_page_needs_no_pillow(parts_of, monkeypatch):
    monkeypatch.setitem(sys.modules, "PIL", None)
    (part,), (warning,) = parts_of(pdf(None, "Karar"), "a.pdf")
    assert (part.page, part.text) == (2, "Karar")
    assert "1 of 2 pages, from page 1 on, are scanned" in warning


def test_a_font_that_names_no_letters_is_named(parts_of):
    _, (warning,) = parts_of(pdf("Karar", "\x01\x02\x03\x04 \x05\x02\x06"), "a.pdf")
    assert "from page 2 on, are in a font that does not name its letters" in warning


def test_a_damaged_page_costs_only_itself(parts_of):
    def spoil(writer):
        writer.pages[0]["/Contents"].get_object()[NameObject("/Filter")] = NameObject("/Yok")

    (part,), (warning,) = parts_of(pdf("Dava", "Karar", edit=spoil), "a.pdf")
    assert part.page == 2
    assert "1 of 2 pages, from page 1 on, are damaged" in warning


def test_choices_comments_and_attachments_are_read(parts_of):
    def fill(writer: pypdf.PdfWriter):
        option = ArrayObject(map(TextStringObject, ("35", "İzmir")))
        field = {"/FT": NameObject("/Ch"), "/V": option[0], "/Opt": ArrayObject([option])}
        parent = DictionaryObject({NameObject(key): value for key, value in field.items()})
        widget = {"/Subtype": NameObject("/Widget"), "/Parent": parent}
        writer.add_annotation(1, DictionaryObject({NameObject(k): v for k, v in widget.items()}))
        writer.add_annotation(1, Text(rect=(0, 0, 9, 9), text="Şüpheli"))
        writer.add_attachment("ek.docx", word_file("Depozito"))

    parts, warnings = parts_of(pdf("Dava", "Karar", edit=fill), "a.pdf")
    assert [(part.place, part.text.split()) for part in parts[1:]] == [
        ({"page": 2}, ["Karar", "İzmir", "Şüpheli"]),
        ({"attachment": "ek.docx"}, ["Depozito"]),
    ]
    assert warnings == []
