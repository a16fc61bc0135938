"""The details of a root's line, and the terms that the compiler gives it."""

import pytest

from yalin import RuleError
from yalin.compiler.terms import TermSpeller
from yalin.grammar.language import turkish
from yalin.grammar.lines import Line


def read(text):
    word, word_class, *details = fields = text.split()
    return turkish().reader.root(Line("roots.txt", 1, fields), word, word_class, details)


def terms(text, others, spelling="exact"):
    spell = str if spelling == "exact" else turkish().alphabet.folded
    root = read(text)
    speller = TermSpeller(turkish(), [root, *map(read, others)], spelling, spell)
    return [entry[1:] for _, entry in speller.entries(root, root.word, is_guess=False)]


@pytest.mark.parametrize(
    ("line", "others", "expected"),
    [
        ("yaz verb", [], ("yaz", "yaz")),
        ("yaz verb", ["yaz name"], ("yaz", "yaz")),
        ("yaz verb", ["yaz noun"], ("yaz_", "yaz_")),
        ("yaz noun", ["yaz verb"], ("yaz", "yaz")),
        ("yazdır verb stem=yaz", ["yaz noun"], ("yaz_", "yaz_")),
        ("yazma noun stem=yaz-", ["yaz noun"], ("yaz_", "yaz_")),
        ("yazıcı noun root=yaz-", ["yaz noun"], ("yazıcı", "yaz_")),
        ("yazlık noun root=yaz", ["yaz noun", "yaz verb"], ("yazlık", "yaz")),
        ("gözle verb root=göz", ["göz noun"], ("gözle", "göz")),
    ],
)
def test_a_verb_is_marked_where_another_word_has_its_term(line, others, expected):
    assert terms(line, others) == [expected]


def test_a_verb_has_its_mark_in_both_spellings_or_in_neither():
    assert terms("dön verb", ["don noun"]) == [("dön_", "dön_")]
    assert terms("dön verb", ["don noun"], "folded") == [("don_", "don_")]


@pytest.mark.parametrize("only", ["folded", "search"])
def test_a_spelling_has_roots_of_its_own(only):
    assert terms(f"hali form only={only}", []) == []
    assert terms(f"hali form only={only}", [], "folded") == [("hali", "hali")]


def test_a_line_is_written_as_it_is_read():
    line = "yazma noun 90 soft stem=yaz- root=ya- said=ze only=exact"
    assert read(line).line() == line


@pytest.mark.parametrize(
    ("detail", "cause"),
    [
        ("only=both", "only=exact, only=folded or only=search"),
        ("said=X", "alphabet"),
        ("to=a", "not one of"),
    ],
)
def test_a_bad_detail_is_named(detail, cause):
    with pytest.raises(RuleError, match=f"roots.txt:1: .*{cause}"):
        read(f"ev noun {detail}")
