"""What the trainer reads: Zemberek's entries, lists of names, and more-words.txt."""

import pytest

from snowball_rules.trainer import sources
from snowball_rules.trainer.lists import WordLists
from yalin import RuleError
from yalin.grammar.roots import Root


@pytest.mark.parametrize(
    ("line", "roots"),
    [
        ("kitap", ["kitap noun 100 soft"]),
        ("top", ["top noun 100"]),
        ("saat [A:InverseHarmony, NoVoicing]", ["saat noun 100 front-flat"]),
        ("burun [A:LastVowelDrop]", ["burun noun 100 drop"]),
        ("güzel [P:Adj]", ["güzel adj 100"]),
        ("yazmak", ["yaz verb 100 aorist-a short"]),
        ("gelmek [A:Aorist_I]", ["gel verb 100 short"]),
        ("kaymak [P:Noun]", ["kaymak noun 100 soft"]),
        ("Isparta", ["ısparta name 100"]),
        ("Kocaeli [P:Noun, Prop; A:NounConsInsert_n]", ["kocaeli name 100", "kocaeli place 100"]),
        (
            "buzdolabı [A:CompoundP3sg; Roots:buz-dolap]",
            ["buzdolabı compound 100", "buzdolap compound-base 100 soft stem=buzdolabı"],
        ),
        ("etçiller [A:ImplicitPlural]", []),
        ("mp3", []),
        ("", []),
    ],
)
def test_a_dictionary_entry(language, line, roots):
    assert [root.line() for root in sources.Entry(language, line).roots()] == roots


def test_a_pronunciation_is_read(language):
    assert sources.Entry(language, "Sgk [Pr:segeka; P:Abbrv]").said == "segeka"


def test_names_from_text_that_are_common_words_are_dropped(language):
    common = {Root("kitap", "noun"): "dictionary", Root("ol", "verb"): "dictionary"}
    names = {"kitaplar": "corpus", "olucak": "village", "kitapçılar": "village", "olga": "corpus"}
    names |= {"çoook": "corpus", "kitaplı": "village"}
    origins = common | {Root(word, "name"): origin for word, origin in names.items()}
    kept = [root.word for root in sources.without_false_names(language, origins)]
    assert kept == ["kitap", "ol", "olga", "kitaplı"]


def test_people_come_from_each_list_in_lower_case(language):
    assert {"hazize", "abdülhadi", "ahunaz", "kısakürek", "ışıl"} <= sources.people(language)


def test_a_missing_or_other_package_is_named(monkeypatch):
    for pinned in ({"no-such-package": "1"}, {"zeyrek": "0"}):
        monkeypatch.setattr(sources, "PINNED", pinned)
        with pytest.raises(SystemExit, match=f"needs {next(iter(pinned))} .*pip install"):
            sources.check_versions()


@pytest.mark.parametrize(
    ("line", "cause"),
    [("city van", "'city' is not one of"), ("person Ali", "alphabet"), ("letters be", "LETTER=")],
)
def test_a_bad_line_of_our_lists_is_named(folder, language, line, cause):
    (folder / "more-words.txt").write_text(f"person ali\n{line}", encoding="utf-8")
    with pytest.raises(RuleError, match=f"more-words.txt:2: .*{cause}"):
        WordLists(language)
