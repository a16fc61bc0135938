import os
import random
import unicodedata
from pathlib import Path

import pytest
from command_line import error_of, found, invoke, json_lines, write_files
from paths import ROOT

from yalin import limits
from yalin.query.snippets import make_snippet

EXAMPLES = ROOT / "examples" / "documents"
SENTENCE = "Çocuklarımızın kitaplarını ışıkta okuduk."

pytestmark = pytest.mark.usefixtures("each_engine")


@pytest.fixture
def folder(tmp_path):
    files = {
        "a.txt": SENTENCE,
        "b.txt": "Kalemlik karakolda kaldı.",
        "c.txt": "Karakter ve kitap. Fiyatı: 12 lira (Zonguldak'ta).",
    }
    return write_files(tmp_path / "docs", files)


def test_the_demo_finds_inflected_words_typed_without_turkish_letters():
    result = invoke("search", EXAMPLES, "cocuk kitabi")
    assert "kutuphane.txt" in result.stdout.splitlines()[0]
    assert "[Çocuklarımızın] [kitaplarını]" in result.stdout
    assert result.stderr == ""


def test_json_gives_path_score_and_snippet(folder):
    first, second = json_lines(invoke("search", folder, "cocuk", "kitabi", "--json"))
    assert first == {"path": str(folder / "a.txt"), "score": first["score"], "snippet": SENTENCE}
    assert first["score"] > second["score"] > 0


def test_flags_narrow_the_hits(folder):
    assert found(folder, "cocuk kitabi", "--all") == ["a.txt"]
    assert found(folder, "cocuk kitabi", "--limit", 1) == ["a.txt"]
    assert "1 of 2 hits" in invoke("search", folder, "kitap", "-n", 1).stdout
    assert found(folder, "ve", "--no-stopwords") == ["c.txt"]
    assert "stop words" in invoke("search", folder, "ve").stderr


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ("karakol", ["b.txt"]),
        ("kitaplar*", ["a.txt"]),
        ("“çocuğun kitabı”", ["a.txt"]),
        ("kitap NOT çocuk", ["c.txt"]),
        ("kitap AND NOT çocuk", ["c.txt"]),
        ("karakol nerede?", ["b.txt"]),
        ("'Zonguldak'ın'", ["c.txt"]),
        ("fiyat:12", ["c.txt"]),
        ("source:karakol", ["b.txt"]),
        ("[karakol TO", ["b.txt"]),
        ('"karakol', ["b.txt"]),
        ("((karakol", ["b.txt"]),
        ("karakol) AND", ["b.txt"]),
        ("karakol^^~", ["b.txt"]),
        ("kitap -çocuk", ["c.txt"]),
        ("-kitap", ["b.txt"]),
        ("-12", ["c.txt"]),
        ("karakol-çiçek", ["b.txt"]),
        ('"çocuk ışık"~2', ["a.txt"]),
        ("k?rak?lda", ["b.txt"]),
        ("NOT NOT karakol", ["b.txt"]),
    ],
)
def test_query_syntax(folder, query, expected):
    assert found(folder, query) == expected


def test_as_you_type(folder):
    for typed in ["cocuk k", "çocuklar KİTAPLARI", "cocuk kitabi", "cocuk kitabi "]:
        assert found(folder, typed, "--as-you-type") == ["a.txt"]
    assert found(folder, "cocuk kit ", "--as-you-type") == []
    assert "[Karakter] ve" in invoke("search", folder, "fiyat karakt", "--as-you-type").stdout
    assert found(folder, "krakol kal", "--as-you-type") == ["b.txt"]


def test_the_start_of_a_compound_needs_its_parts_side_by_side(tmp_path):
    files = {"a.txt": "Suçlar", "b.txt": "su gibi akan çay", "c.txt": "Çayda su, suçiçeği"}
    folder = write_files(tmp_path / "docs", files)
    assert sorted(found(folder, "suç*")) == ["a.txt", "c.txt"]
    assert found(folder, "çay -suç*") == ["b.txt"]
    assert "Çayda su, [suçiçeği]" in invoke("search", folder, "suç", "--as-you-type").stdout


@pytest.mark.slow
def test_no_mix_of_query_marks_fails(folder, tmp_path):
    generator = random.Random(1)
    pieces = [*'()"*?[]:^~\\', " ", " ", " AND ", " OR ", " NOT ", "NOT", "kitap", "ve", "kar"]
    for _ in range(120):
        query = "kitap".join(
            "".join(generator.choices(pieces, k=generator.randint(0, 4))) for _ in range(2)
        )
        assert set(found(folder, query, "--index", tmp_path / "ix")) <= {"a.txt", "b.txt", "c.txt"}


def test_every_kind_of_file_and_encoding_is_read(tmp_path):
    files = {
        "bom.TXT": SENTENCE.encode("utf-8-sig"),
        "alt/wide.Md": SENTENCE.encode("utf-16"),
        "legacy.txt": SENTENCE.encode("cp1254"),
        "decomposed.txt": unicodedata.normalize("NFD", SENTENCE),
        "page.HTML": f"<meta charset=iso-8859-1><p>{SENTENCE}".encode("iso-8859-9"),
        "declared.html": f"<meta charset='cp857'><p>{SENTENCE}".encode("cp857"),
        "rows.csv": SENTENCE.encode("cp1254"),
        "rows.jsonl": f'{{"text": "{SENTENCE}"}}',
        "array.jsonl": f'[\n{{"text": "{SENTENCE}"}},\n]',
        "log.txt": SENTENCE.replace("ışıkta", "\x1b[1;32mışıkta\x1b[0m"),
    }
    hits = json_lines(invoke("search", write_files(tmp_path, files), "isik", "--json"))
    assert {Path(hit["path"]) for hit in hits} == {tmp_path / name for name in files}
    assert {(hit["snippet"], hit["score"]) for hit in hits} == {(SENTENCE, hits[0]["score"])}


@pytest.mark.slow
def test_only_the_visible_text_of_a_page_is_searched(tmp_path):
    page = (
        "<style>.masa{}</style><script>var masa</script><!-- masa --><![masa]>"
        "<p class=masa>&Ccedil;ocuk<b>lar</b></p><td>ev</td><td>yol</td> 1 < 2" + "<a " * 50_000
    )
    write_files(tmp_path, {"p.html": page})
    assert found(tmp_path, "masa") == []
    assert found(tmp_path, '"çocuklar ev yol"') == ["p.html"]


@pytest.mark.parametrize("delimiter", [",", ";", "\t"])
def test_each_csv_row_is_a_document(tmp_path, delimiter):
    text = 'ad|not\r\nkalem|"mavi, ince;\r\nuçlu"\r\n\r\n|\r\ndefter|"3,5 ""lira"""\r\n'
    write_files(tmp_path, {"u.csv": text.replace("|", delimiter)})
    assert found(tmp_path, "kalem uçlu", "--all") == ["u.csv:2"]
    (hit,) = json_lines(invoke("search", tmp_path, "defter", "--json"))
    assert (hit["line"], hit["snippet"]) == (6, 'defter | 3,5 "lira"')


def test_an_unclosed_quote_does_not_swallow_the_rows_after_it(tmp_path):
    write_files(tmp_path, {"u.csv": 'sep=;\nkalem;"mavi\ndefter;ince\n'})
    assert found(tmp_path, "defter") == ["u.csv:3"]
    assert "u.csv, line 2: a quote is not closed" in invoke("search", tmp_path, "defter").stderr


def test_json_lines_give_their_values_and_name_bad_lines_on_every_run(tmp_path):
    lines = ['{"ad": "\\u00e7anta", "ek": {"kod": [4711]}}', "", "{bozuk", "[" * 99_999, '"çanta"']
    folder = write_files(tmp_path / "docs", {"u.jsonl": "\n".join(lines)})
    assert found(folder, "4711") == ["u.jsonl:1"]
    assert found(folder, "kod") == []
    for _ in range(2):
        result = invoke("search", folder, "çanta", "--json", "--index", tmp_path / "ix")
        assert {hit["line"] for hit in json_lines(result)} == {1, 5}
        assert "u.jsonl, line 3: not one JSON value" in result.stderr
        assert "u.jsonl, line 4: nested too deeply" in result.stderr


def test_skipped_files_are_named_with_the_reason(folder):
    russian = "Привет, мир".encode("cp1251")
    files = {"r.png": "x", "b.md": bytes(99), "ru.txt": russian, "e.txt": " ", ".git/x.txt": "x"}
    write_files(folder, files)
    (folder / "loop").symlink_to(folder)
    (folder / "lost.txt").symlink_to(folder / "nowhere")
    os.mkfifo(folder / "pipe.txt")
    result = invoke("search", folder, "karakol")
    assert "b.txt" in result.stdout
    reasons = {
        "r.png": "its kind",
        "b.md": "binary",
        "ru.txt": "--encoding",
        "e.txt": "no text",
        ".git": "hidden",
        "loop": "link",
        "lost.txt": "not a regular file",
        "pipe.txt": "not a regular file",
    }
    for name, reason in reasons.items():
        (line,) = [
            line for line in result.stderr.splitlines() if f"skipped {folder / name}" in line
        ]
        assert reason in line
    assert sorted(found(folder, "мир ışık", "--encoding", "cp1251")) == ["a.txt", "ru.txt"]


@pytest.mark.parametrize("flags", [[], ["--json"]])
def test_control_characters_and_markup_stay_text(tmp_path, flags):
    text = "[bold]kitap[/] :smile: \x1b]0;başlık\x07 \x9b2J \u202e \x00 \x7f uzunca bir yazı"
    files = {"a\x1b[31m.txt": text, "b\x1b.pdf": "", "c.jsonl": '"kitap \\u001b \\ud800"'}
    result = invoke("search", write_files(tmp_path, files), "kitap", *flags)
    assert "[bold]" in result.stdout
    assert ":smile:" in result.stdout
    assert not set(result.stdout + result.stderr) & set("\x1b\x07\x9b\u202e\x00\x7f")


def test_a_giant_word_is_indexed_and_cut_in_the_snippet(tmp_path):
    write_files(tmp_path, {"a.txt": "kitap " + "lerdeki" * 150_000})
    (hit,) = json_lines(invoke("search", tmp_path, "kitap", "--json"))
    assert len(hit["snippet"]) < 300


def test_the_snippet_shows_the_passage_with_most_of_the_words():
    text = "ev " + "dolgu " * 100 + "ev\nyol" + " dolgu" * 100
    snippet = make_snippet(text, {(0, 2): "ev", (603, 605): "ev", (606, 609): "yol"})
    assert snippet[1:4] == [("ev", True), (" ", False), ("yol", True)]
    assert snippet[0][0].startswith("… dolgu")
    assert snippet[-1][0].endswith("dolgu …")


@pytest.mark.parametrize(
    ("typed", "meant"),
    [("krakol", "karakol"), ("zonguldka", "zonguldak"), ("kitpa ve krakol", "kitap ve karakol")],
)
def test_a_misspelt_query_is_corrected_and_shown(folder, typed, meant):
    assert sorted(found(folder, typed)) == sorted(found(folder, meant)) != []
    assert invoke("search", folder, typed).stderr == f"yalin: searched for: {meant}\n"
    assert found(folder, typed, "--no-typos") == []


@pytest.mark.parametrize("arguments", [["pencree"], ["kitpa krakol", "--all"]])
def test_no_correction_is_shown_without_hits(folder, arguments):
    result = invoke("search", folder, *arguments)
    assert (result.exit_code, result.stdout) == (0, "")
    assert result.stderr == "yalin: no hits in 3 documents\n"


def test_synonyms_widen_a_query(folder, tmp_path):
    rules = write_files(tmp_path, {"rules.txt": "emniyet, karakol"}) / "rules.txt"
    assert found(folder, "emniyete", "--synonyms", rules) == ["b.txt"]


def test_mistakes_get_one_line(folder, tmp_path):
    assert "no such folder" in error_of(invoke("search", tmp_path / "yok", "ev"))
    assert "empty" in error_of(invoke("search", folder, " "))
    assert "--limit" in error_of(invoke("search", folder, "ev", "--limit", 0))
    assert "limit" in error_of(invoke("search", folder, "ev " * (limits.MAX_QUERY_WORDS + 1)))
    (tmp_path / "bos").mkdir()
    assert "no file to search" in error_of(invoke("search", tmp_path / "bos", "ev"))
