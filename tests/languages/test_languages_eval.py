"""The harness in Azerbaijani and Turkmen."""

import json

import pytest
from command_line import error_of, invoke

from yalin_eval import compare, load_dataset
from yalin_eval.analyzers import load_analyzer
from yalin_eval.turkish import to_ascii

UNIMORPH = """lemma\tform\tfeatures
köçe\tköçäniň\tN;GEN;SG
iş\tişler\tN;NOM;PL
Mary\tMaryda\tN;LOC;SG
gelmek\tgeldi\tV;PST
iş güni\tiş günleri\tN;NOM;PL
"""


def score(tmp_path, table, *flags):
    path = tmp_path / "words.tsv"
    path.write_text(table, encoding="utf-8")
    return invoke("eval", "stems", path, "-a", "yalin", "--language", "tk", "--json", *flags)


def test_a_table_of_lemmas_is_scored(tmp_path):
    every = json.loads(score(tmp_path, UNIMORPH).stdout)
    nouns = json.loads(score(tmp_path, UNIMORPH, "--common-nouns").stdout)
    assert (every["words"], every["accuracy"]) == (4, 0.75)
    assert (nouns["words"], nouns["accuracy"]) == (2, 1)


def test_counts_weigh_the_rows_and_turkmen_i_is_dotted(tmp_path):
    table = "form\tlemma\tupos\tcount\nIşler\tiş\tNOUN\t3\ngeldi\tgelmek\tVERB\t1\n"
    assert json.loads(score(tmp_path, table).stdout)["accuracy"] == 0.75


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        ("iş\tişler\n", "must name the columns form and lemma"),
        ("form\tlemma\nişler\n", "line 2: expected 2 columns"),
        ("form\tlemma\tcount\nişler\tiş\tmany\n", "line 2: the count 'many'"),
    ],
)
def test_a_bad_table_is_named(tmp_path, table, cause):
    assert cause in error_of(score(tmp_path, table))


def test_peers_get_the_languages_casing_and_stop_words():
    assert load_analyzer("none", "tk").fields[0].terms("Iş we Içgi") == ["iş", "içgi"]
    assert load_analyzer("none", "az").fields[0].terms("İş və Işıq") == ["iş", "ışıq"]
    assert to_ascii("Ə ä ň ý ž") == "E a n y z"


def test_cases_take_a_language(tmp_path):
    path = tmp_path / "cases.tsv"
    path.write_text("noun\tplural\nköçe\tköçäniň\n", encoding="utf-8")
    results = [invoke("eval", "cases", path, "--json", "--language", code) for code in ("tk", "tr")]
    assert [json.loads(result.stdout)["right"] for result in results] == [1, 0]


def test_retrieval_takes_a_language(tmp_path):
    files = {
        "corpus.jsonl": '{"_id": "1", "text": "uşağın çörəyi"}\n{"_id": "2", "text": "su"}\n',
        "queries.jsonl": '{"_id": "q", "text": "çörəklər"}\n',
        "qrels.tsv": "q\t1\t1\n",
    }
    for name, text in files.items():
        (tmp_path / name).write_text(text, encoding="utf-8")
    runs = [
        compare(load_dataset(tmp_path), ["yalin"], language=code)[0].run for code in ("az", "tr")
    ]
    assert [list(run["q"]) for run in runs] == [["1"], []]
