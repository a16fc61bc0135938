"""`yalin audit`, and the list of roots that it drafts."""

import pytest
from command_line import error_of, invoke, json_lines

from yalin.errors import InputError
from yalin.reading.wordlists import read_roots

PRODUCTS = """\
Kapıda Maden Suyu
Kapıda Limonata
Kapı Paspası
Köyden Sofraya Tarhana
Köyden Sofraya Erişte
Eti Gofret Çikolata
Eti Kraker
Dana Eti
Başyazıcı Sucuk
Başyazıcı Pastırma
Saf Çam Balı
Büyük Cam Kavanoz
Küçük Cam Kase 1 Litre
Bitter Çikolata ve Süt 1 Lt
Beyaz Çikloata
Taze Karabiber
Boyama Kitapları
"""


@pytest.fixture
def products(tmp_path):
    rows = (f"K-{number};{name}" for number, name in enumerate(PRODUCTS.splitlines()))
    path = tmp_path / "products.csv"
    path.write_text("\n".join(["Stok Kodu;Ürün Adı", *rows]), "cp1254")
    return path


def findings(*arguments):
    lines = json_lines(invoke("audit", "--json", *arguments))
    return [(line["kind"], line["documents"], line["word"], line["note"]) for line in lines]


def test_each_kind_is_found_and_ordinary_words_are_not(products, tmp_path):
    expected = [
        ("cut", 3, "Eti", "a name"),
        ("cut", 2, "Kapıda", "a name; meets kapı"),
        ("cut", 2, "Köyden Sofraya", "a name"),
        ("split", 2, "Başyazıcı", "a name"),
        ("shared", 1, "Çam", "with cam (2)"),
        ("no-term", 1, "ve", "no query can find it"),
        ("misspelt", 1, "Çikloata", "perhaps çikolata"),
    ]
    assert findings(products) == expected
    (tmp_path / "list.txt").write_text(PRODUCTS, "utf-8")
    assert findings(tmp_path / "list.txt") == expected
    assert findings(products, "--top", 1) == [expected[0], *expected[3:]]


def test_the_draft_mends_all_but_the_doubtful(products, tmp_path):
    draft, second = tmp_path / "roots.txt", tmp_path / "more.txt"
    invoke("audit", products, "--draft", draft)
    assert read_roots(draft) == ["Kapıda", "Köyden", "Sofraya", "Başyazıcı"]
    assert "# Eti  # now et; documents: 3; it may be the ordinary word" in draft.read_text("utf-8")
    assert invoke("stem", "--roots", draft, "Köyden", "Sofrayalar").stdout == "köyden\nsofraya\n"
    left = findings(products, "--roots", draft, "--draft", second)
    assert [word for kind, _, word, _ in left if kind in ("cut", "split")] == ["Eti"]
    assert sorted(read_roots(second)) == sorted(read_roots(draft))
    assert "would overwrite" in error_of(invoke("audit", products, "--draft", draft))


def test_a_file_without_words_is_an_error(tmp_path):
    (tmp_path / "prices.csv").write_text("1;2\n3;4\n")
    assert "found no words" in error_of(invoke("audit", tmp_path / "prices.csv"))


def test_a_list_of_roots_takes_names_but_no_rules(tmp_path):
    path = tmp_path / "roots.txt"
    path.write_text("Türk Telekom\nHead & Shoulders\nEti\n", "utf-8")
    assert read_roots(path) == ["Türk", "Telekom", "Head", "Shoulders", "Eti"]
    path.write_text("Eti\nevler => ev\n", "utf-8")
    with pytest.raises(InputError, match=r"line 2: .* can match no word"):
        read_roots(path)


def test_a_brand_may_have_a_column_and_a_category_is_no_name(tmp_path):
    rows = [
        "kategori;marka;ürün adı",
        "İçecekler;Kapıda;Sade Maden Suyu",
        "İçecekler;Kapıda;Buzlu Çay",
    ]
    (tmp_path / "a.csv").write_text("\n".join(rows), "utf-8")
    assert findings(tmp_path / "a.csv") == [("cut", 2, "Kapıda", "a name")]
