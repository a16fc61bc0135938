import pickle
import unicodedata
from itertools import pairwise

import pytest
from hypothesis import given
from hypothesis import strategies as st

import yalin
from yalin import Analyzer, Token

TURKISH, ASCII = "çğıöşüâîûÇĞİÖŞÜ", "cgiosuaiuCGIOSU"
WORDS = "Çocuklarımızın kitabı ŞU için İstanbul'dan ışığı kâğıt öldü değil görüşürüz mü 3'üncü"
turkish_text = st.one_of(
    st.lists(st.sampled_from(WORDS.split())).map(" ".join),
    st.text(TURKISH + "aeilnrdkmsyzI' ", max_size=30),
)
depths = st.sampled_from(["surface", "stem", "root"])


def test_text_typed_without_turkish_letters_meets_inflected_text():
    assert Analyzer().terms("Çocuklarımızın kitaplarını") == ["cocuk", "kitap"]
    assert Analyzer().terms("cocuk kitabi") == ["cocuk", "kitap"]


def test_without_folding_turkish_letters_keep_words_apart():
    assert Analyzer(fold=False).terms("köyler koylar") == ["köy", "koy"]


def test_depths_and_prefix():
    terms = [Analyzer(depth).terms("Gözlükçülerden")[0] for depth in ("surface", "stem", "root")]
    assert terms == ["gozlukculerden", "gozlukcu", "goz"]
    assert Analyzer("surface", prefix=5).terms("Gözlükçü ev") == ["gozlu", "ev"]


@given(turkish_text, depths, st.randoms())
def test_losing_any_turkish_letters_changes_no_term(text, depth, random):
    lose = dict(zip(TURKISH, ASCII, strict=True))
    typed = "".join(random.choice([letter, lose.get(letter, letter)]) for letter in text)
    assert Analyzer(depth).terms(typed) == Analyzer(depth).terms(text)


@given(turkish_text, st.booleans())
def test_decomposed_accents_equal_composed_ones(text, fold):
    analyzer = Analyzer(fold=fold)
    assert analyzer.terms(unicodedata.normalize("NFD", text)) == analyzer.terms(text)


@given(st.text(st.characters(codec=None) | st.sampled_from("aİ'.1 \u0307\u00ad")), st.booleans())
def test_tokens_point_at_their_words_in_order(text, fold):
    analyzer = Analyzer(fold=fold)
    tokens = analyzer.tokens(text)
    assert [token.term for token in tokens] == analyzer.terms(text)
    for token in tokens:
        assert token.term == analyzer.term(text[token.start : token.end]) != ""
    for first, second in pairwise(tokens):
        assert first.end <= second.start and first.position < second.position


@pytest.mark.parametrize("mark", "'’‘ʼ´`′")
@pytest.mark.parametrize(
    "word",
    ["Türkiye'den", "Bakanlığı'nın", "2023'te", "1990'lı", "Google'ın", "A.Ş.'nin", "THY'ninki"],
)
def test_a_name_has_one_term_with_and_without_its_suffix(word, mark):
    for analyzer in (Analyzer(), Analyzer("surface", fold=False)):
        assert analyzer.terms(word.replace("'", mark)) == analyzer.terms(word.split("'")[0])


@pytest.mark.parametrize(
    ("text", "terms"),
    [
        ("O’Connor O'Connor'ın", "o'connor o'connor"),
        ("Kur'an Kur'an'ı", "kur'an kur'an"),
        ("'kitaplar' “evler”", "kitap ev"),
        ("ki\u00adtap\u200blar", "kitap"),
        ("i\u0307stanbul I\u0307ZMI\u0307R", "istanbul izmir"),
        ("șehirler ȘEKER", "şehir şeker"),
        ("ﬁlmler ＡＢＣ", "film abc"),
        ("3,14 12, 13.", "3,14 12 13"),
        ("info@example.com https://example.org/ab", "info example com https example org ab"),
        ("Москва ΟΔΟΣ كتاب 東京", "москва οδοσ كتاب 東 京"),
    ],
)
@pytest.mark.parametrize("edition", yalin.EDITIONS)
def test_terms(text, terms, edition):
    assert Analyzer(fold=False, edition=edition).terms(text) == terms.split()


def test_edition_1_keeps_numbers_and_codes_as_they_are_written():
    assert Analyzer(edition=1).terms("1.000,50 SM-G991B x5a") == ["1.000,50", "sm", "g991b", "x5a"]


def test_folding_meets_wrongly_decoded_turkish_and_other_accents():
    garbled = "ışığı DEĞİŞİM".encode("cp1254").decode("cp1252")
    assert Analyzer().terms(garbled) == Analyzer().terms("ışığı DEĞİŞİM")
    assert Analyzer().terms("café") == Analyzer().terms("cafe")


def test_stop_words_leave_a_gap_in_the_positions():
    assert Analyzer().tokens("Ali ve Ayşe'nin") == [Token("ali", 0, 0, 3), Token("ayse", 2, 7, 15)]


def test_stop_lists():
    assert Analyzer().terms("bu ne için mi") == []
    assert Analyzer(stopwords=False).terms("ve ev") == ["ve", "ev"]
    assert Analyzer(stopwords=["EV", "çok"]).terms("ve ev cok evler") == ["ve", "ev"]


def test_no_folded_stop_word_hides_a_content_word():
    assert Analyzer().terms("su müdür on ön") == ["su", "mudur", "on", "on"]
    assert Analyzer(fold=False).terms("şu su") == ["su"]


def test_users_words_are_folded_too():
    analyzer = Analyzer(protected=["güneşler"], overrides={"çiçekler": "gül"}, roots=["şıpşak"])
    assert analyzer.terms("gunesler cicekler sipsagi") == ["gunesler", "gul", "sipsak"]


def test_options_rebuild_the_analyzer_and_name_its_edition():
    analyzer = Analyzer("root", stopwords=iter(["ve"]), prefix=4)
    assert analyzer.options["edition"] == yalin.EDITION
    assert Analyzer(**analyzer.options) == pickle.loads(pickle.dumps(analyzer)) == analyzer
    assert analyzer != Analyzer()


def test_layers_go_from_the_word_as_typed_to_its_root():
    layers = yalin.layers(protected=iter(["evler"]), edition=1)
    assert {layer.name: layer.analyzer.terms("gözlükçüler evler") for layer in layers} == {
        "exact": ["gözlükçüler", "evler"],
        "surface": ["gozlukculer", "evler"],
        "stem": ["gozlukcu", "evler"],
        "root": ["goz", "evler"],
        "prefix": ["gozlu", "evler"],
    }
    with pytest.raises(yalin.OptionError, match="sets depth itself"):
        yalin.layers(depth="root")
