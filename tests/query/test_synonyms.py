import json
import pickle
import re

import openpyxl
import pytest

import yalin
from yalin import Synonyms
from yalin.query import plan_query

RULES = Synonyms(
    """
    cep telefonu, akıllı telefon, gsm
    laptop => bilgisayar, notebook|0.5
    müruruzaman => zamanaşımı
    tuz ve biber => baharat
    cep => kese
    kim => kimya
    """
)
TWO_RULES = Synonyms("kanepe, koltuk, üçlü sedir\nşarj aleti, adaptör")


def found(query, texts, synonyms=RULES, edition=None, **settings):
    with yalin.Index(edition=edition) as index:
        index.add_many({text: text for text in texts})
        hits = index.search(query, 100, synonyms=synonyms, **{"match": "all", **settings})
        return [hit.id for hit in hits]


@pytest.mark.parametrize("edition", yalin.EDITIONS)
@pytest.mark.parametrize(
    ("query", "text"),
    [
        ("cep telefonlarında indirim", "Akıllı telefonda indirim"),
        ("AKILLI TELEFON", "GSM"),
        ("akilli telefonlar", "Cep Telefonu"),
        ("mururuzamanin", "Zamanaşımına uğrar"),
        ("tuz ve biber", "Baharatlar"),
        ("tuz biber", "Baharatlar"),
        ("cep telefonu", "Telefon kesesi"),
        ("kim", "Kimya"),
        ("kim yazdı", "Ali yazdı"),
    ],
)
def test_a_rule_applies_in_any_inflection_and_without_turkish_letters(query, text, edition):
    assert found(query, [text, "Masa"], edition=edition) == [text]


@pytest.mark.parametrize(
    ("query", "text"),
    [
        ("notebook", "Laptop"),
        ("gsm", "Telefonu cepte"),
        ('"laptop"', "Notebook"),
        ("telefon OR akıllı", "GSM"),
    ],
)
def test_where_a_rule_does_not_apply(query, text):
    assert found(query, [text]) == []


def test_a_rules_word_is_no_slip_and_a_slip_gets_its_synonyms():
    assert found("kanepe", ["Koltuk", "Kaneve", "Kaneve ipi"], TWO_RULES) == ["Koltuk"]
    assert found("kanpe", ["Koltuk", "Kanepe"], TWO_RULES) == ["Kanepe", "Koltuk"]


def test_an_exclusion_takes_no_synonyms():
    assert found("çanta -laptop", ["Notebook çantası", "Laptop çantası"]) == ["Notebook çantası"]


@pytest.mark.parametrize("query", ["lapt", "laptopl", "laptoplar", "çanta lap"])
def test_a_half_typed_word_finds_its_synonyms(query):
    assert found(query, ["Notebook çantası"], as_you_type=True) == ["Notebook çantası"]


def test_a_rule_of_two_words_applies_before_the_second_is_finished():
    assert found("akıllı te", ["GSM"], as_you_type=True) == ["GSM"]
    assert found("la", ["Notebook"], as_you_type=True) == []


def test_what_was_typed_ranks_first_and_then_the_weights_decide():
    typed = [f"Laptop {size} inç gri" for size in range(20)]
    hits = found("laptop", ["Notebook", "Bilgisayar", *typed])
    assert hits[20:] == ["Bilgisayar", "Notebook"]


def test_many_synonyms_in_one_text_do_not_add_up():
    texts = ["Koltuk üçlü sedir", "Kanepe gri kumaş", "Masa"]
    assert found("kanepe", texts, TWO_RULES) == [texts[1], texts[0]]


def test_a_query_takes_the_heaviest_synonyms_that_it_has_room_for():
    many = Synonyms({"kod": {**{f"k{n}": 0.5 for n in range(500)}, "şifre": 1}})
    terms = plan_query("kod", yalin.Analyzer(), synonyms=many).wanted
    assert len(terms) == 49
    assert terms[1].text == "sifre"


def test_solrs_escapes_and_comments():
    text = "# a note\n\n1\\,5 l, c#, a\\=>b, x\\\\,  # another\nA  B => c\\|d|0.25"
    assert Synonyms(text).to_data() == [
        {
            "from": ["1,5 l", "c#", "a=>b", "x\\"],
            "to": {"1,5 l": 1, "c#": 1, "a=>b": 1, "x\\": 1},
        },
        {"from": ["A B"], "to": {"c|d": 0.25}},
    ]


@pytest.mark.parametrize(
    ("given", "text"),
    [
        (["a, b", "c => d"], "a, b\nc => d"),
        ([("a", "b"), {"d", "c"}], "a, b\nc, d"),
        ([["a", "b", 0.5]], "a|0.5, b|0.5"),
        ({"a": "b", ("c", "d"): ["e", "f"], "g": {"h": 0.5}}, "a => b\nc, d => e, f\ng => h|0.5"),
    ],
)
def test_python_data_gives_the_same_rules(given, text):
    assert Synonyms(given) == Synonyms(text)


def test_synonyms_survive_json_and_pickling():
    copies = [
        Synonyms.from_data(json.loads(json.dumps(RULES.to_data()))),
        pickle.loads(pickle.dumps(RULES)),
    ]
    assert {*copies, TWO_RULES} == {RULES, TWO_RULES} != {RULES}
    assert len(RULES) == 6


@pytest.mark.parametrize(
    ("rule", "cause"),
    [
        ("kanepe", "found only 'kanepe'"),
        ("a =>", "both sides"),
        ("=> a", "both sides"),
        ("a => b => c", "only one =>"),
        ("a, b -> c", "found '->'"),
        ("a; b", "found ';'"),
        ("a => b|2", "at most 1"),
        ("a => b|0,5", "above 0"),
        ("a => b|nan", "above 0"),
        ("a => b|az", "found 'az'"),
        ("a|0.5 => b", "belongs after"),
        ("&, ve", "holds no word"),
        ("a, " + "b" * 300, "at most 255"),
    ],
    ids=lambda value: value[:20],
)
def test_a_bad_rule_is_an_error_with_its_line(tmp_path, rule, cause):
    path = tmp_path / "rules.txt"
    path.write_text(f"a, b\n# note\n{rule}\n", encoding="utf-8")
    with pytest.raises(yalin.InputError, match=rf"rules.txt, line 3: .*{re.escape(cause)}"):
        Synonyms.from_file(path)


def test_other_objects_are_refused(tmp_path):
    with pytest.raises(TypeError, match="from_file"):
        Synonyms(tmp_path)
    with pytest.raises(yalin.InputError, match="line 2: expected words, not None"):
        Synonyms([["a", "b"], ["c", None]])
    with pytest.raises(yalin.InputError, match="rule 1"):
        Synonyms.from_data(["a, b"])
    with pytest.raises(TypeError, match=r"yalin\.Synonyms"):
        plan_query("a", yalin.Analyzer(), synonyms="rules.txt")


@pytest.mark.parametrize(
    ("name", "text", "encoding"),
    [
        ("a.txt", "kanepe, koltuk, üçlü sedir\r\nşarj aleti, adaptör\r\n", "cp1254"),
        ("a.csv", "kanepe,koltuk,üçlü sedir\nşarj aleti,adaptör,\n", "utf-8-sig"),
        ("a.tsv", "kanepe\tkoltuk\tüçlü sedir\nşarj aleti\tadaptör\n", "utf-16"),
        (
            "a.csv",
            "L;;\nKelime;Eş Anlamlıları;Not\nkanepe;koltuk, üçlü sedir;x\n;;\nşarj aleti;adaptör",
            "utf-8",
        ),
        ("a.csv", "word,synonyms\nkanepe,koltuk,üçlü sedir\nşarj aleti,adaptör\n", "utf-8"),
    ],
)
def test_files_as_people_save_them(tmp_path, name, text, encoding):
    (tmp_path / name).write_bytes(text.encode(encoding))
    assert Synonyms.from_file(tmp_path / name) == TWO_RULES


def test_a_workbook_with_directions_and_weights(tmp_path):
    book = openpyxl.Workbook()
    for row in [("Hedef", "Kaynak", "Ağırlık"), ("notebook", "laptop", 0.5), ("0,5 l", "pet")]:
        book.active.append(row)
    book.save(tmp_path / "a.xlsx")
    expected = Synonyms("laptop => notebook|0.5\npet => 0\\,5 l")
    assert Synonyms.from_file(tmp_path / "a.xlsx") == expected
    book.active.append(("a", "b", "çok"))
    book.save(tmp_path / "a.xlsx")
    with pytest.raises(yalin.InputError, match="line 4: expected a weight"):
        Synonyms.from_file(tmp_path / "a.xlsx")


def test_an_index_keeps_its_synonyms_until_it_is_given_others(tmp_path):
    with yalin.Index(tmp_path / "shop", synonyms=RULES) as index:
        index.add_many({"a": "Notebook", "b": "Koltuk"})
    with yalin.Index(tmp_path / "shop") as index:
        assert index.synonyms == RULES
        assert [hit.id for hit in index.search("laptop kanepe")] == ["a"]
        assert [hit.id for hit in index.search("laptop kanepe", synonyms=TWO_RULES)] == ["b"]
        assert index.search("laptop", synonyms=None).total == 0
    yalin.Index(tmp_path / "shop", synonyms=TWO_RULES).close()
    with yalin.Index(tmp_path / "shop") as index:
        assert [hit.id for hit in index.search("laptop kanepe")] == ["b"]
    with pytest.raises(yalin.OptionError, match=r"yalin\.Synonyms"):
        yalin.Index(synonyms="rules.txt")
