"""The morphology commands, and `yalin eval morphology`."""

import random

import pytest
from command_line import error_of, invoke, json_lines, run

import yalin.morphology
from yalin_eval.morphology.negation import positive_form
from yalin_eval.morphology.spelling import mistype


@pytest.fixture(autouse=True)
def loaded_once(monkeypatch):
    """Each command would read the root list again; a process of its own is tested below."""
    turkish = yalin.morphology._of("tr")
    monkeypatch.setattr(yalin.morphology, "Morphology", lambda rules, language: turkish)


@pytest.mark.parametrize(
    ("arguments", "printed"),
    [
        ("parse okudu saatlar", "okudu\tVERB\toku + du:Past\nsaatlar\t-\tno reading\n"),
        ("generate kitap Pl P1sg Acc", "kitaplarımı\n"),
        ("generate gel+Prog,A2pl", "geliyorsunuz\n"),
        ("generate boya Past --pos NOUN", "boyaydı\n"),
        ("spell 3 kitabı okudum", ""),
        ("suggest --limit 1 geliyrum", "geliyrum\tgeliyorum\n"),
        ("deasciify Cok guzel!", "Çok güzel!\n"),
        ("syllables kalelerimiz tren", "ka-le-le-ri-miz\ntren\n"),
        (
            "label Mektubu yaz. Geldi.",
            "Mektubu\tmektup\tNOUN\nyaz\tyaz\tVERB\n\nGeldi\tgel\tVERB\n",
        ),
        ("negate gelirim gider", "gelmem\ngitmez\n"),
        ("negate --check gitmez gider", "gitmez\tnegative\ngider\tnot negative\n"),
    ],
)
def test_commands(arguments, printed):
    result = invoke(*arguments.split())
    assert (result.exit_code, result.stdout) == (0, printed)


def test_spell_fails_on_a_misspelt_word():
    result = invoke("spell", stdin="iki saatlar\n")
    assert result.exit_code == 1
    assert result.stdout.startswith("saatlar\tsaatler, ")


def test_json():
    (parsed,) = json_lines(invoke("parse", "--json", "okudu"))
    assert parsed["readings"][0] == {"root": "oku", "pos": "VERB", "morphemes": [["du", "Past"]]}
    (sentence,) = json_lines(invoke("label", "--json", "Geldi"))
    assert sentence["words"] == [
        {"word": "Geldi", "stem": "gel", "pos": "VERB", "start": 0, "end": 5}
    ]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1254"])
def test_statistics_reads_a_file_as_it_was_saved(tmp_path, encoding):
    path = tmp_path / "text.txt"
    path.write_bytes("Çocuklar ışığı gördü.\r\nÇocuklar ışığı açtı.\r\n".encode(encoding))
    (report,) = json_lines(invoke("statistics", "--json", "--top", 1, path))
    assert (report["words"], report["bigrams"]) == (6, {"çocuklar ışığı": 2})
    assert "roots\tışık\t2" in invoke("statistics", "-f", path).stdout.splitlines()


def test_deasciify_keeps_the_layout_and_drops_control_characters():
    result = run("deasciify", stdin=b"cok\tguzel\n\n\x1b[31m agac", env={"LC_ALL": "C"})
    assert result.stdout.decode() == "çok\tgüzel\n\n\ufffd[31m ağaç"


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("generate kitap Acc Pl", "Pl cannot follow kitap + Acc"),
        ("negate kitap", "'kitap' is not a verb"),
        ("statistics missing.txt", "missing.txt: No such file"),
        ("eval morphology missing.conllu", "missing.conllu: No such file"),
    ],
)
def test_errors(arguments, cause):
    assert cause in error_of(invoke(*arguments.split()))


def test_eval_counts_what_is_right_and_what_is_wrong(tmp_path):
    words = [
        ("qxçqx", "qxçqx", "X", "_"),
        (",", ",", "PUNCT", "_"),
        ("çocuklar", "çocuk", "NOUN", "_"),
        ("kitabı", "defter", "NOUN", "_"),
        ("okumadı", "oku", "VERB", "Polarity=Neg"),
        (".", ".", "PUNCT", "_"),
    ]
    path = tmp_path / "small.conllu"
    lines = (
        "\t".join([str(number), form, lemma, pos, "_", features, *"____"]) + "\n"
        for number, (form, lemma, pos, features) in enumerate(words, 1)
    )
    path.write_text("".join(lines), encoding="utf-8")
    figures = {
        figure["measure"]: (figure["value"], figure["cases"])
        for figure in json_lines(invoke("eval", "morphology", "--json", "--typos", 2, path))
    }
    for measure in ("is_word: words accepted", "deasciify: words restored", "label: word class"):
        assert figures[measure] == (75, 4)
    assert figures["label: stem"] == (75, 4)
    assert figures["negate: negative form regained"] == (100, 1)
    assert figures["label: word class of homonyms"] == (None, 0)
    assert figures["suggest: right word in the top five"][1] == 2
    assert "75.0 %" in invoke("eval", "morphology", path).stdout


def test_the_measures_make_their_cases_rightly():
    assert [positive_form(verb) for verb in ("gelmem", "gelemez", "geldi")] == [
        "gelirim",
        "gelebilir",
        None,
    ]
    chance = random.Random(0)
    typos = {mistype("kalem", chance) for _ in range(200)}
    assert "kalem" not in typos
    assert {len(typo) for typo in typos} == {4, 5, 6}
