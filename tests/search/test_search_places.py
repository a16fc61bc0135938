"""A hit says where it is, and a file's name and title are searched."""

import json
import unicodedata
from pathlib import Path

import pytest
from command_line import found, invoke, json_lines, write_files
from office_files import pdf
from paths import FIXTURES
from query_oracle import is_hit, random_documents, random_queries

import yalin
from yalin.query import plan_query
from yalin.search.entries import PAGE_BREAK

LIBREOFFICE = FIXTURES / "saved-by" / "libreoffice"
LAW = pdf("Kira bedeli\n1", "Kira ve ceza. Gecikirse yasal\n2", "faiz işler. Kefil öder.\n3")

pytestmark = pytest.mark.usefixtures("each_engine")


def places(folder, query, *flags):
    """The file's name and the other keys of each hit."""
    hits = json_lines(invoke("search", "--json", *flags, "--", folder, query))
    shared = ("path", "score", "snippet")
    return [
        (Path(hit["path"]).name, {key: value for key, value in hit.items() if key not in shared})
        for hit in hits
    ]


def test_each_kind_that_libreoffice_saved_names_its_place():
    assert dict(places(LIBREOFFICE, "depozito bardak şube")) == {
        **{f"lease.{ending}": {"heading": "Cezai Şart"} for ending in ("docx", "odt", "rtf")},
        **{f"stock.{ending}": {"sheet": "Gıda", "line": 4} for ending in ("xlsx", "ods")},
        "lease.pdf": {"page": 2},
        "talk.pptx": {"slide": 2, "heading": "Hedefler"},
    }
    printed = invoke("search", LIBREOFFICE, 'depozito bardak "yasal faiz"', "-n", 20).stdout
    for place in ("docx, under “Kira Bedeli”", "xlsx, sheet Gıda, row 4", "pdf, pages 1–2"):
        assert place in printed or f"   {place.partition(', ')[2]}" in printed


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ("kira -ceza", [{"page": 1}]),
        ("kira -name:ceza", []),
        ('"yasal faiz"', [{"page": 2, "last_page": 3}]),
        ('"gecikirse yasal faiz işler" AND kira', [{"page": 2, "last_page": 3}]),
        ('kira -"yasal faiz"', [{"page": 1}]),
        ('"gecikirse yasal"', [{"page": 2}]),
        ('"faiz işler"', [{"page": 3}]),
        ("kefil", [{"page": 3}]),
        ("ceza", [{"page": 2}]),
        ("kanun", [{"by_name": True}]),
        ("name:ceza", [{"by_name": True}]),
        ("text:kanun", []),
        ("kanun AND kefil", [{"page": 3}]),
    ],
)
def test_a_long_document_is_searched_in_parts(tmp_path, query, expected):
    write_files(tmp_path, {"Ceza_Kanunu.pdf": LAW})
    assert [place for _, place in places(tmp_path, query)] == expected


def test_all_words_are_found_in_several_parts_if_no_one_part_has_them(tmp_path):
    write_files(
        tmp_path, {"a.pdf": LAW, "b.md": "# Bir\nbedel\n# İki\nev", "c.csv": "bedel\nkefil"}
    )
    pages = [place["page"] for _, place in places(tmp_path, 'bedel ve "kefil öder"', "--all")]
    assert sorted(pages) == [1, 3]
    assert "no one page" in invoke("search", tmp_path, "bedel kefil", "--all").stderr
    assert places(tmp_path, "kira ceza", "--all") == [("a.pdf", {"page": 2})]
    assert places(tmp_path, "ev kefil", "--all") == []


def test_a_phrase_over_a_page_break_is_marked(tmp_path):
    printed = invoke("search", write_files(tmp_path, {"a.pdf": LAW}), '"yasal faiz"').stdout
    assert printed.splitlines()[1] == "   Kira ve ceza. Gecikirse [yasal] [faiz] işler. Kefil öder."


def test_why_names_the_page_break_in_plain_words(tmp_path):
    folder = write_files(tmp_path, {"a.pdf": LAW})
    result = invoke("search", folder, '"yasal faiz"', "--why", "a.pdf", "--engine", "sqlite")
    assert '"yasal", "faiz" in the lines at the page break' in result.stdout
    assert PAGE_BREAK not in result.stdout


def test_a_name_makes_one_hit_of_a_table(tmp_path):
    name = unicodedata.normalize("NFD", "YeniÜrünler.csv")
    write_files(tmp_path, {name: "kalem\nsilgi\ndefter\n"})
    assert "1 of" not in invoke("search", tmp_path, "ürün", "-n", 1).stdout
    assert places(tmp_path, "ürün") == [(name, {"by_name": True})]
    assert places(tmp_path, "ürün silgi") == [(name, {"line": 2})]
    assert places(tmp_path, "name:ürün defter", "--all") == [(name, {"line": 3})]


def test_a_title_and_a_sheets_name_are_searched():
    assert places(LIBREOFFICE / "talk.pptx", "toplantı") == [("talk.pptx", {"by_name": True})]
    assert places(LIBREOFFICE / "stock.ods", "gıda") == [
        ("stock.ods", {"sheet": "Gıda", "by_name": True})
    ]


def test_hits_are_grouped_and_a_long_file_leaves_room_for_others(tmp_path):
    sections = "".join(f"# {number}\nkira kira {'ev ' * number}\n" for number in range(1, 9))
    files = {"a.md": sections + f"# 9\nkira {'ev ' * 90}", "b.txt": "kira" + " ev" * 30}
    write_files(tmp_path, files)
    assert found(tmp_path, "kira", "-n", 5) == ["a.md"] * 4 + ["b.txt"]
    assert found(tmp_path, "kira") == ["a.md"] * 9 + ["b.txt"]
    lines = invoke("search", tmp_path, "kira", "-n", 4).stdout.splitlines()
    assert [line.rpartition("  ")[0] for line in lines[:8:2]] == [
        f"1. {tmp_path / 'a.md'}, under “1”",
        "   under “2”",
        "   under “3”",
        f"2. {tmp_path / 'b.txt'}",
    ]
    assert lines[-1].startswith("4 of 10 hits")


@pytest.mark.slow
def test_any_query_finds_what_its_plan_says(tmp_path):
    texts = random_documents(7)
    path = write_files(tmp_path, {"q.jsonl": "\n".join(map(json.dumps, texts))}) / "q.jsonl"
    flags = ("--index", tmp_path / "ix", "--no-typos", "--limit", 999)
    vocabulary = yalin.Vocabulary(texts)
    for query in filter(str.strip, random_queries(1, 40)):
        plan = plan_query(query, yalin.layers(), vocabulary=vocabulary, typos=False)
        expected = [line for line, text in enumerate(texts, 1) if is_hit(plan.hits, text)]
        lines = [place["line"] for _, place in places(path, query, *flags) if "line" in place]
        assert sorted(lines) == expected, query
