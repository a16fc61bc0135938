"""Small files as people keep them, each of which once gave a wrong result."""

import json
import shutil

import pytest
from command_line import error_of, found, invoke, json_lines, write_files
from paths import FIXTURES


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(FIXTURES / "faulty-files", tmp_path / "files"))
    return tmp_path / "files"


@pytest.mark.parametrize(
    ("command", "printed"),
    [
        ("stem --roots roots-comment.txt kapıdaydı", "kapıda"),
        ("stem --overrides overrides-colon.txt çocuklar", "bebek"),
        ("stem --overrides overrides-header.csv kelime çocuklar", "kelime bebek"),
        ("analyze --stopwords stopwords-commas.txt ve için kitap", ""),
        ("stem --file escaped.json", "paylaş"),
        ("stem film.srt", "kitap getir"),
        ("stem entities.csv", "a1 güneş gözlük"),
        ("stem --edition 1 mojibake.txt", "çocuk ışıklı şemsiye"),
        ("deasciify stray-byte.csv", "A1,Boyama kitabı A2,Café"),
        ("stem --file colour.txt", "cumartesi gün"),
        ("syllables escaped.json", "pay-laş-tı"),
        ("deasciify array.json", '[{"ad": "Boyama kitabı"}]'),
    ],
)
def test_the_words_are_read_as_meant(command, printed):
    result = invoke(*command.split())
    assert (result.exit_code, result.stdout.split()) == (0, printed.split())


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("stem --roots roots-two-columns.csv kapıdaydı", "roots-two-columns.csv, line 1"),
        ("es settings --protected roots-two-columns.csv", "roots-two-columns.csv, line 1"),
        ("stem kelimeler.xlsx", "kelimeler.xlsx: No such file"),
        ("stem ./kelimeler", "No such file"),
    ],
)
def test_what_is_unclear_or_missing_is_refused(command, cause):
    assert cause in error_of(invoke(*command.split()))


@pytest.mark.parametrize(
    ("arguments", "hit", "warning"),
    [
        ("entities.csv gözlük", "entities.csv:1", ""),
        ("array.json kitap", "array.json:1", ""),
        ("film.srt kitap", "film.srt", ""),
        ("stray-byte.csv kitap", "stray-byte.csv:1", "line 2"),
        ("stray-byte.csv kitap --encoding utf-8", "stray-byte.csv:1", "line 2"),
        ("stray-byte.csv kitap --encoding cp1254", "stray-byte.csv:1", "line 2"),
        ("mojibake.txt şemsiye", "mojibake.txt", "doubly encoded"),
        ("nestle-1254.txt kahve", "nestle-1254.txt", "line 1"),
        ("latex.pdf aşağıdaki", "latex.pdf", ""),
        ("form.pdf Karaman", "form.pdf", ""),
        ("alt.docx depozito", "alt.docx", ""),
        ("strict.docx kalem", "strict.docx", ""),
        ("strict.xlsx kalem", "strict.xlsx:1", ""),
        ("formulas.xlsx 06100", "formulas.xlsx:2", "no saved result"),
        ("formulas.xlsx Kılavuz", "formulas.xlsx:2", "2 formulas"),
        ("tickets.jsonl ödeme", "tickets.jsonl:1", ""),
        ("tickets.jsonl fatura", "tickets.jsonl:2", ""),
        ("tickets.jsonl kargo", "tickets.jsonl:3", ""),
        ("tickets.jsonl maliyet", "tickets.jsonl:4", ""),
        ("tickets.jsonl example", "tickets.jsonl:4", ""),
        ("no-header.csv osmanlı", "no-header.csv:1", ""),
        ("links.html iletişim", "links.html", ""),
        ("links.html kitap", "links.html", ""),
    ],
)
def test_search_finds_the_text(arguments, hit, warning):
    assert found(*arguments.split()) == [hit]
    printed = invoke("search", *arguments.split()).stderr
    assert warning in printed if warning else printed == ""


def test_search_does_not_find_a_header(folder):
    write_files(folder, {"u.csv": "kod;açıklama\nA1;Açıklamalı sözlük\n"})
    assert found("u.csv", "kod") == []


@pytest.mark.parametrize("flags", [[], ["--index", "ix"]])
@pytest.mark.parametrize("files", [{"d/a.txt": bytes(99)}, {"d/a.png": "x"}])
def test_a_search_that_can_read_no_file_fails(folder, files, flags):
    result = invoke("search", write_files(folder, files) / "d", "ev", *flags)
    assert result.exit_code == 1
    assert "skipped" in result.stderr


def test_export_reads_each_kind_and_names_the_rest(folder):
    write_files(folder, {"export/resim.png": "x", "export/ikili.txt": bytes(99)})
    result = invoke("es", "export", "--common", 0, "export")
    assert "getirdim" in json.dumps(json_lines(result))
    assert "3 of yours" in result.stderr
    assert "resim.png: its kind" in result.stderr
    assert "ikili.txt: holds binary" in result.stderr


@pytest.mark.parametrize(
    ("name", "unused"),
    [
        ("ir-1-extra-column", None),
        ("ir-1-extra-key", None),
        ("ir-2-multiline-cell", "kategori"),
        ("ir-5-semicolon-csv", None),
        ("ir-5-turkish-header", None),
        ("ir-5-turkish-header-note", "açıklama"),
        ("ir-5-title-row", "not"),
    ],
)
def test_evaluation_tables_score_in_full(name, unused):
    result = invoke("eval", "ir", name, "-a", "yalin", "--json")
    assert json_lines(result)[0]["nDCG@10"] == 1
    warnings = [line.rpartition(": ")[2] for line in result.stderr.splitlines()]
    assert warnings == ([f"the column {unused!r} is unused"] if unused else [])


def test_a_kept_index_names_a_files_flaws_on_every_run():
    for _ in range(2):
        assert "line 2" in invoke("search", "stray-byte.csv", "kitap", "--index", "ix").stderr


def test_standard_input_is_repaired_too(folder):
    result = invoke("analyze", "--json", stdin=(folder / "mojibake.txt").read_bytes())
    assert json_lines(result)[-1]["word"] == "şemsiyesi"
    assert "standard input, line 1: the text is doubly encoded" in result.stderr


@pytest.mark.parametrize("flag", ["--roots", "--protected", "--overrides", "--stopwords"])
def test_an_empty_word_list_gets_a_warning(folder, flag):
    write_files(folder, {"list.txt": "# yok\n\n"})
    result = invoke("analyze", flag, "list.txt", "evler")
    assert (result.exit_code, result.stderr) == (0, "yalin: list.txt: the list is empty\n")


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.tsv", "form;lemma;count\nevler;ev;3\nyollar;yol;1\n"),
        ("a.csv", "Form,Lemma,Count\nevler,ev,3.0\nyollar,yol,1\n"),
        ("a.csv", "Kök listesi;;\n\nsayı;kelime;kök\n3,0;evler;ev\n;;\n1;yollar;yol\n"),
    ],
)
def test_a_table_of_lemmas_is_read_as_spreadsheets_save_it(folder, name, content):
    write_files(folder, {name: content})
    (result,) = json_lines(invoke("eval", "stems", name, "-a", "yalin", "--json"))
    assert (result["words"], result["accuracy"]) == (4, 1)


@pytest.mark.parametrize("count", ["3.5", "3.000"])
def test_an_unclear_count_is_refused(folder, count):
    write_files(folder, {"a.csv": f"form;lemma;count\nevler;ev;{count}\n"})
    assert "line 2: the count" in error_of(invoke("eval", "stems", "a.csv", "-a", "yalin"))
