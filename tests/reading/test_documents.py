import json
import tracemalloc

import pytest

from yalin import InputError, read_files
from yalin.reading.documents import Document, read_documents
from yalin.reading.folders import walk


@pytest.fixture
def read(saved):
    """The documents of a file, and its flaws as they are printed."""

    def read_file(name, content, encoding=None):
        documents, flaws = read_documents(saved(content, name), encoding)
        return documents, [flaw.message(name) for flaw in flaws]

    return read_file


@pytest.mark.parametrize(
    "written",
    [
        "<p>G&uuml;neş g&ouml;zl&uuml;ğ&uuml;</p>",
        "G&#252;ne&#x15F; gözlü&gbreve;ü",
        "<div class=a>Güneş<br>göz<b>lüğü</b></div><style>p{}</style>",
        "&lt;p&gt;G&amp;uuml;neş gözlüğü&lt;/p&gt;",
    ],
)
@pytest.mark.parametrize(
    ("name", "layout"),
    [
        ("a.csv", "A1,{}"),
        ("a.csv", "A1;{}"),
        ("a.jsonl", '["A1", "{}"]'),
        ("a.json", '[{{"k": "A1", "ad": "{}"}}]'),
        ("a.xml", "<u><k>A1</k><ad><![CDATA[{}]]></ad></u>"),
    ],
)
def test_html_in_cells_and_strings_becomes_text(read, name, layout, written):
    (document,), flaws = read(name, layout.format(written))
    assert (document.text, flaws) == ("A1 | Güneş gözlüğü", [])


@pytest.mark.parametrize(
    "text",
    [
        "3 < 5 > 4",
        "<ali@ornek.com>",
        "a <b ve c> d",
        "AR&GE ?a&copy=1",
        "bir <table> ekledim",
        "önce <script> sonra </script> yazın",
        "yorum <!-- ile başlar",
    ],
)
def test_what_only_looks_like_html_stays(read, text):
    assert read("a.csv", f"{text};ar&ge;x")[0] == [(f"{text} | ar&ge | x", 1)]


@pytest.mark.parametrize(
    ("written", "text"),
    [
        ("<p>Sayfaya <script> ekledim</p>", "Sayfaya <script> ekledim"),
        ("a<b ise<br>son <!-- gizli --><script>f(x)</script>", "a<b ise son"),
        ("<p>Göz<x-y>lük</x-y> Map<Key></p>", "Göz lük Map<Key>"),
        ("<a href=1>ev</a><a href=2>yol</a> <a href=3>k</a><a href=3>ale</a>ler", "ev yol kaleler"),
        ("<span>Kalem</span><span>Mavi</span> <span>ki</span><span>tap</span>", "Kalem Mavi kitap"),
        ("<del>100</del><ins>80</ins> TL", "100 80 TL"),
    ],
)
def test_html_loses_and_fuses_no_words(read, written, text):
    assert read("a.jsonl", json.dumps(written)) == ([(text, 1)], [])


@pytest.mark.parametrize(
    "header",
    [
        "kod;ürün",
        "STOK KODU;ÜRÜN ADI",
        "product_id;Satış Fiyatı (TL)",
        "sku;Cinsi",
        "Kitap Adı;Yazar",
    ],
)
def test_a_header_is_no_document(read, header):
    assert read("a.csv", f"{header}\nA1;Kalem\nA2;Silgi\n") == (
        [("A1 | Kalem", 2), ("A2 | Silgi", 3)],
        [],
    )


@pytest.mark.parametrize(
    "content",
    [
        "kalem;mavi\ndefter;ince",
        "A1;ürün\nA2;set",
        "Kalem;12\nSilgi;5\nCetvel;7",
        "ev\nyol",
        "Cinsi;Ederi\nKalem;12\nSilgi;5",
        "Tarih\nCoğrafya\nFizik",
        "Gülün Adı\nİnce Memed",
        "Osmanlı Tarihi;Tarih\nİnce Memed;Roman",
        "Etiket;Adet\nKalem;Adet\nUn;Kilo",
        "Etiket;yok\nKalem;12\nSilgi;5",
    ],
)
def test_a_first_row_of_data_is_kept(read, content):
    documents, flaws = read("a.csv", content)
    assert (documents[0].line, flaws) == (1, [])


def test_a_row_after_an_unclosed_quote_may_have_several_lines(read):
    documents, (flaw,) = read("a.csv", 'A1;"mavi\nA2;ince\nA3;"iki\nsatır"\nA4;son\n')
    assert documents == [
        ('A1 | "mavi', 1),
        ("A2 | ince", 2),
        ("A3 | iki\nsatır", 3),
        ("A4 | son", 5),
    ]
    assert "line 1: a quote is not closed" in flaw


def test_unquoted_tab_separated_rows_stay_apart(read):
    assert read("a.tsv", 'd1\t"bir\nd2\tiki"\n')[0] == [('d1 | "bir', 1), ('d2 | iki"', 2)]


@pytest.mark.parametrize(
    ("value", "expected"),
    [
        ([{"ad": "{a}", "ek": {"n": 7}}, {"ad": "b"}], [("{a} | 7", 2), ("b", 8)]),
        ({"mağaza": "x", "v": {"ürünler": [{"ad": "a"}]}}, [("a", 5), ("x", None)]),
        ({"A1": {"ad": "a"}, "A2": {"ad": "b"}}, [("a", 2), ("b", 5)]),
        ({"başlık": "paylaştı", "etiketler": ["a", "b"]}, [("paylaştı | a | b", None)]),
    ],
)
def test_each_json_record_is_a_document(read, value, expected):
    assert read("a.json", json.dumps(value, indent=1)) == (expected, [])


def test_json_lines_may_be_named_json(read):
    assert read("a.json", '{"t": "a"}\n{"t": "b"}\n') == ([("a", 1), ("b", 2)], [])


def test_each_xml_record_is_a_document(read):
    feed = """
    <?xml version="1.0" encoding="ISO-8859-9"?><!DOCTYPE rss [<!ENTITY m "Marka">]>
    <rss version="2.0"><channel><title>Mağaza</title>
    <item kod="A1"><ad>G&ouml;zl&uuml;k & kılıf</ad><not>Göz<b>lük</b> için</not></item>
    <item><ad>&m; kalem</ad></item></channel></rss>"""
    assert read("a.xml", feed.encode("iso-8859-9")) == (
        [("A1 | Gözlük & kılıf | Gözlük için", 4), ("Marka kalem", 5), ("Mağaza", None)],
        [],
    )


def test_a_feed_that_is_cut_short_keeps_its_records(read):
    documents, (flaw,) = read("a.xml", "<a><u><ad>ev</ad></u>\n<u><ad>yol</ad></u>\n<u><ad>ka")
    assert documents == [("ev", 1), ("yol", 2)]
    assert "the rest of the file is left out: line 3: not XML" in flaw


def test_xml_resolves_no_external_entity(read, saved):
    address = saved("parola").as_uri()
    xml = f'<!DOCTYPE a SYSTEM "{address}" [<!ENTITY e SYSTEM "{address}">]><a>ev &e;</a>'
    documents, (flaw,) = read("a.xml", xml)
    assert documents == [("ev", None)]
    assert "outside the file" in flaw


@pytest.mark.parametrize(
    ("name", "content", "cause"),
    [
        ("a.json", '[\n{"a": }]', "line 2: not JSON"),
        ("a.json", "[" * 300 + '"a"' + "]" * 300, "nested too deeply"),
        ("a.json", '{"a":' * 99_999, "nested too deeply"),
        ("a.xml", "<a>\n</b>", "line 2: not XML"),
        ("a.xml", "<a>" * 99_999, "nested too deeply"),
        ("a.xml", '<!DOCTYPE a [<!ENTITY b "x"><!ENTITY c "&b;&b;">]><a>&c;</a>', "over the limit"),
        ("a.csv", "kod;ad\n", "holds no text"),
        ("a.txt", "Привет, мир".encode("cp1251"), "--encoding"),
    ],
    ids=lambda value: value[:12] if isinstance(value, str) else "",
)
def test_a_file_with_no_document_gets_its_cause(read, name, content, cause):
    with pytest.raises(InputError, match=cause):
        read(name, content)


@pytest.mark.parametrize(
    ("name", "content"),
    [
        (
            "a.srt",
            "1\r\n00:00:01,000 --> 00:00:02,000\r\n{\\an8}<i>Kitabı</i>\r\n\r\n"
            "2\r\n00:00:03,000 --> 00:00:04,000\r\n1984\r\n",
        ),
        (
            "a.vtt",
            "WEBVTT\nLanguage: tr\n\nNOTE çeviri\nnotu\n\ngiriş\n00:01.000 --> 00:02.000 line:0\n"
            "<v Ali>Kitab&#305;\n\n00:03.000 --> 00:04.000\n<00:03.500>1984\n",
        ),
    ],
    ids=["srt", "vtt"],
)
def test_subtitles_give_what_is_spoken(read, name, content):
    assert read(name, content) == ([("Kitabı\n1984", None)], [])


@pytest.mark.parametrize("encoding", [None, "utf-8", "cp1254"])
@pytest.mark.parametrize("name", ["a.csv", "a.txt", "a.html", "a.srt"])
def test_a_stray_byte_costs_at_most_its_line(read, name, encoding):
    documents, flaws = read(name, "kitabı\n".encode() + b"Caf\xe9\n" + "ışık\n".encode(), encoding)
    assert " ".join(text for text, _ in documents).split() == ["kitabı", "Café", "ışık"]
    assert [flaw.partition(":")[0] for flaw in flaws] == [f"{name}, line 2"]


@pytest.mark.parametrize(
    ("content", "last"),
    [
        (b"kitap\nCaf\xe9", "Café"),
        ("ağaç\nışık".encode() + b"\xff ev", "ışık\ufffd ev"),
        ("ağaç\nışık".encode("cp1254") + b"\x81 ev", "ışık\ufffd ev"),
        ("ağaç\nev".encode("utf-16") + b"x", "ev\ufffd"),
        ("ağaç\nkitab\ufffd", "kitab\ufffd"),
    ],
)
def test_a_doubtful_or_lost_letter_is_named_once(read, content, last):
    documents, (flaw,) = read("a.csv", content)
    assert documents[1] == (last, 2)
    assert flaw.startswith("a.csv, line 2: ")


def test_utf8_may_start_late_in_a_legacy_file(read):
    content = "ağaç\n".encode("cp1254") + b"ev\n" * 100_000 + "ışık\n".encode()
    ((text, _),), _ = read("a.txt", content)
    assert (text[:4], text[-5:]) == ("ağaç", "ışık\n")


@pytest.mark.parametrize("name", ["a.txt", "a.csv"])
@pytest.mark.parametrize(
    ("saved_as", "read_as"),
    [("utf-8", "cp1252"), ("utf-8", "cp1254"), ("utf-8", "latin-1"), ("cp1254", "cp1252")],
)
def test_doubly_encoded_text_is_repaired_and_reported(read, name, saved_as, read_as):
    text = "Çocukların ışıklı şemsiyesi İzmir’de"
    documents, (flaw,) = read(name, text.encode(saved_as).decode(read_as))
    assert documents[0].text == text
    assert "line 1" in flaw
    assert "repaired" in flaw


@pytest.mark.parametrize("text", ["«HÂLÂ» hâlâ…” SÃO Åse", "Novotný geldi", "Það er þýðing á\n"])
def test_sound_text_is_not_repaired(read, text):
    assert read("a.txt", text) == ([(text, None)], [])


def test_only_the_first_flaws_are_named(read):
    _, flaws = read("a.jsonl", '"ev"\n' + "{\n" * 1000)
    assert len(flaws) == 21
    assert "only the first 20" in flaws[-1]


def test_a_late_failure_keeps_the_rows_before_it(read):
    documents, (flaw,) = read(
        "a.csv", (b"A1;" + b"ev " * 99 + b"\n") * 900 + b"\xef\xf0\xe8" * 9000
    )
    assert len(documents) > 800
    assert "the rest of the file is left out: line 901" in flaw


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "whole", "line"),
    [
        ("a.txt", "{}", "{}\n"),
        ("a.md", "{}", "{}\n"),
        ("a.csv", "{}", 'A1;"{}"\n'),
        ("a.jsonl", "{}", '{{"t": "{}"}}\n'),
        ("feed.xml", "<a>{}</a>", "<u><ad>{}</ad></u>"),
        ("groups.xml", "<a><g>{}</g><g><u><ad/></u></g></a>", "<u><ad>{}</ad></u>"),
        ("leaves.xml", "<a>{}</a>", "<ad>{}</ad>"),
    ],
)
def test_memory_does_not_follow_the_size_of_a_file(saved, name, whole, line):
    def peak(count):
        path = saved(whole.format(line.format(("kitaplar" * 20 + " ") * 10) * count), name)
        tracemalloc.start()
        words = sum(part.text.count("kitaplar") for part in read_files(path))
        _, highest = tracemalloc.get_traced_memory()
        tracemalloc.stop()
        assert words == 200 * count
        return highest

    assert peak(4500) < 1.3 * peak(1500)


def test_a_very_long_text_is_cut_at_lines(read):
    text = "".join(f"{number} {'kitap ' * 20}\n" for number in range(1, 20_000))
    parts, _ = read("a.txt", text)
    assert len(parts) > 1
    assert "".join(part.text for part in parts) == text
    assert all(part.text.startswith(f"{part.line} ") for part in parts)
    assert read("a.txt", text[:900_000])[0] == [Document(text[:900_000], None)]


def test_the_walker_names_what_it_passes_over(saved, tmp_path):
    for name in ("b/c.txt", "a.txt", "~$a.docx", ".git/x", "ix/yalin-index.json"):
        saved("x", name)
    warnings = []
    assert list(walk(tmp_path, warnings.append)) == [tmp_path / "a.txt", tmp_path / "b/c.txt"]
    assert warnings == [f"skipped {tmp_path / name}: hidden" for name in (".git", "~$a.docx")]
