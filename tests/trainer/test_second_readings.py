"""loans.txt and alternatives.txt. Edition 2 stands for the model that lacks them."""

import pytest

from snowball_rules.trainer.alternatives import Alternatives
from snowball_rules.trainer.loans import Loans
from yalin.editions import load_model
from yalin.grammar.language import turkish
from yalin.grammar.preferences import preferred_roots


@pytest.fixture(scope="module")
def loans():
    return Loans(turkish(), load_model(2), {"size": 1e-3, "öne": 1e-4})


@pytest.mark.parametrize(
    ("word", "share", "classes"),
    [
        ("matcha", 5e-7, ["form", "noun"]),
        ("tankini", 5e-8, ["form"]),
        ("retinol", 3e-7, ["noun"]),
        ("tokens", 3e-6, []),
        ("size", 1e-4, []),
        ("one", 3e-3, []),
        ("sutler", 5e-8, []),
        ("multivitamin", 3e-7, []),
    ],
)
def test_an_english_word_is_listed_unless_it_would_take_a_turkish_one(loans, word, share, classes):
    assert [root.word_class for root in loans.roots({word: share})] == classes


def test_a_second_reading_is_a_likely_one_that_leaves_a_noun_whole(train):
    counts = {"ay": 900, "aylar": 300, "ayı": 40, "ayılar": 9, "kol": 900, "kollar": 90, "kola": 20}
    counts |= {"kolalar": 2, "sorun": 500, "sorunlar": 200, "sorunun": 50, "sorusu": 200}
    counts |= {
        "kurul": 90,
        "kurullar": 20,
        "kurulum": 9,
        "kurulumlar": 2,
        "kurulumu": 5,
        "evim": 90,
    }
    counts |= {"odası": 900, "odasında": 900, "evinde": 900, "ayda": 300}
    text = " ".join(f"{word}:{count}" for word, count in counts.items())
    language = train(
        "ay|ayı|kol|kola|soru|sorun|kurul|kurulum|ev|oda", text, corrections="stands ayı"
    ).language
    roots = [*language.roots, *preferred_roots(language)]
    shares = {word: count / 1e6 for word, count in counts.items()}
    found = Alternatives(language, roots, (), shares).roots(load_model(2))
    seconds = {root.word: root.stem for root in found}
    assert (seconds["ayı"], seconds["sorunun"]) == ("ay", "soru")
    assert not {"kola", "kurulum", "kurulumu"} & set(seconds)
