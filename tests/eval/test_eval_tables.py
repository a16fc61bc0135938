"""Data sets as spreadsheets, shops and notebooks make them."""

import numpy
import pytest
from command_line import write_files
from office_files import word_file, workbook

from yalin import InputError
from yalin_eval import Dataset, compare, load_dataset

PARTS = {
    "belgeler": [
        ["Ürün listesi", "", "", ""],
        ["Stok Kodu", "ÜRÜN ADI", "Açıklama", "Fiyat"],
        ["A1", "Güneş gözlüğü", "<p>Koyu; katlanır</p>", "12"],
        ["A2", "Kalem", "İki\nsatır", "3"],
    ],
    "sorgular": [["No", "Sorgu"], ["1", "gözlük, güneş"]],
    "puanlar": [["Puanlar 2024", "", ""], ["Puan", "Sorgu No", "Belge"], ["2", "1", "A1"]],
}
DOCUMENTS = {"A1": "Güneş gözlüğü\nKoyu; katlanır", "A2": "Kalem\nİki\nsatır"}
PLAIN = {"documents.tsv": "d1\tev\n", "queries.tsv": "q1\tev\n", "qrels.tsv": "q1\td1\t1\n"}


def csv_file(rows, delimiter, encoding):
    lines = (delimiter.join(f'"{cell}"' if cell else "" for cell in row) + "\r\n" for row in rows)
    return "".join(lines).encode(encoding)


@pytest.mark.parametrize(
    ("ending", "save"),
    [
        ("csv", lambda rows: csv_file(rows, ";", "cp1254")),
        ("csv", lambda rows: csv_file(rows, ",", "utf-8-sig")),
        ("txt", lambda rows: csv_file(rows, "\t", "utf-16")),
        ("xlsx", workbook),
    ],
)
def test_a_turkish_spreadsheet_is_a_data_set(tmp_path, ending, save):
    files = {f"{name}.{ending}": save(rows) for name, rows in PARTS.items()}
    data = load_dataset(write_files(tmp_path / "d", files))
    assert data == Dataset("d", DOCUMENTS, {"1": "gözlük, güneş"}, {"1": {"A1": 2}})
    assert data.problems() == []


def load(folder, name, content):
    """A plain data set, with another file for one of its parts."""
    others = {key: text for key, text in PLAIN.items() if key[:3] != name[:3]}
    return load_dataset(write_files(folder, {**others, name: content}))


@pytest.mark.parametrize(
    ("name", "content", "text", "note"),
    [
        ("documents.csv", "id;metin;marka\nd1;ev;Acme", "ev", "the column 'marka' is unused"),
        ("documents.csv", "id;metin\nd1;ev;artık", "ev", "the column 'number 3' is unused"),
        ("documents.csv", "id;gerekçe;hüküm\nd1;ev;yol", "ev\nyol", None),
        ("documents.jsonl", '{"id":"d1","text":"ev","ek":{"a":"b"}}', "ev", "key 'ek' is unused"),
        ("documents.jsonl", '{"_id":"d1","title":null,"text":"ev","metadata":{}}', "ev", None),
        ("documents.json", '[\n{"No": "d1",\n"Başlık": "g&ouml;z"}]', "göz", None),
        ("documents.tsv", "d1\tÄ±ÅŸÄ±k", "ışık", "doubly encoded"),
        ("documents.tsv", "d1\tışık".encode() + b"\xff", "ışık\ufffd", "line 1: letters are lost"),
        ("documents.xlsx", workbook([["d1", "ev"]], [["d2", "x"]]), "ev", "'Sayfa2' is unused"),
        ("documents/d1.docx", word_file("ev"), "ev", None),
    ],
    ids=lambda value: value[:14] if isinstance(value, str) else "",
)
def test_every_text_is_indexed_or_named(tmp_path, name, content, text, note):
    data = load(tmp_path, name, content)
    assert data.documents == {"d1": text}
    assert [note in problem for problem in data.problems()] == ([True] if note else [])


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("qrels.csv", "arama;sonuç;kanaat\nq1;d1;1", "line 1: in a header, .* puan"),
        ("queries.csv", "no;ifade;yorum\nq1;ev;x", "line 1: which is the query.* sorgu"),
        ("documents.csv", "başlık;metin\nEv;ev", "line 1: .*the id may also be named"),
    ],
)
def test_an_unknown_header_gets_the_accepted_names(tmp_path, name, content, message):
    with pytest.raises(InputError, match=message):
        load(tmp_path, name, content)


def test_no_other_column_joins_a_query_unnoticed(tmp_path):
    data = load(tmp_path, "queries.csv", "belge no;sorgu no;sorgu\nd1;q1;ev")
    assert data.queries == {"q1": "ev"}
    (problem,) = load(tmp_path, "queries.csv", "q1;ev;bir not").problems()
    assert "there is no header" in problem


def test_a_grade_may_have_an_exponent(tmp_path):
    assert load(tmp_path, "qrels.txt", "q1 d1 2.000e+00").qrels == {"q1": {"d1": 2}}


def test_commas_in_ids_do_not_split_trec_judgments(tmp_path):
    assert load(tmp_path, "qrels.txt", "q1 0 Konak,_İzmir 1").qrels == {"q1": {"Konak,_İzmir": 1}}


@pytest.mark.parametrize("judgments", [{1: numpy.int64(1)}, {numpy.int64(1): 1.0}, [1], {"1"}])
def test_a_data_set_takes_integer_ids_numpy_grades_and_lists(judgments):
    data = Dataset("d", {1: "kitaplar", 2: "kalemler"}, {7: "kitap"}, {7: judgments})
    (result,) = compare(data, ["yalin"])
    assert result.record()["nDCG@10"] == 1


@pytest.mark.parametrize(
    "wrong",
    [
        {"documents": ["ev"]},
        {"documents": {"d1": None}},
        {"documents": {1: "ev", "1": "yol"}},
        {"queries": {1.5: "ev"}},
        {"qrels": [("q1", "d1", 1)]},
        {"qrels": {"q1": "d1"}},
        {"qrels": {"q1": {"d1": 0.5}}},
        {"qrels": {"q1": [("d1", 1)]}},
    ],
)
def test_other_shapes_of_data_get_a_clear_error(wrong):
    parts = {"documents": {"d1": "ev"}, "queries": {"q1": "ev"}, "qrels": {"q1": {"d1": 1}}}
    with pytest.raises(InputError, match=f"d, {next(iter(wrong))}"):
        Dataset("d", **parts | wrong)
