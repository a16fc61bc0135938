"""The spell check, suggestions, corrected stems, restored letters and syllables."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

import yalin
from yalin.morphology import deasciify, is_word, stem_corrected, suggest, syllables
from yalin.vocabulary.habits import habits_of

FOLD = str.maketrans("çğıöşüÇĞİÖŞÜ", "cgiosuCGIOSU")
TEXTS = st.text("acgiIosuklmnrCSçİıâ'’ .\n1\u0307\u0327\u200dß", max_size=30) | st.text()


@pytest.mark.parametrize(
    "word",
    [
        "saatler",
        "kitabı",
        "KİTABI",
        "Işık",
        "kâğıt",
        "kağıt",
        "İstanbul'da",
        "istanbul'da",
        "ABD'nin",
        "Ankaralılar",
        "Çekoslovakyalılaştıramadıklarımızdan",
    ],
)
def test_right_words_pass(word):
    assert is_word(word)


@pytest.mark.parametrize(
    "word",
    [
        *[
            "saatlar",
            "kitapı",
            "Kitapı",
            "kitabda",
            "geliyir",
            "ogrenci",
            "sey",
            "herşey",
            *["heryer", "heryerde", "herzaman", "yada", "kapşon", "fantaziler"],
            "Ankara'ye",
            "ev'",
            "42",
        ],
        "",
    ],
)
def test_wrong_words_fail(word):
    assert not is_word(word)


@pytest.mark.parametrize(
    ("typo", "meant"),
    [
        ("geliyrum", "geliyorum"),
        ("kitaplarımızzdan", "kitaplarımızdan"),
        ("mrehaba", "merhaba"),
        ("kitalparımız", "kitaplarımız"),
        ("saatlar", "saatler"),
        ("kitapı", "kitabı"),
        ("bilgsayr", "bilgisayar"),
        ("ogrencilerimiz", "öğrencilerimiz"),
        ("kutuphne", "kütüphane"),
        ("bugünhava", "bugün hava"),
        ("herşey", "her şey"),
        ("heryer", "her yer"),
        ("herzaman", "her zaman"),
        ("yada", "ya da"),
        ("kapşon", "kapüşon"),
        ("kapşonlu", "kapüşonlu"),
        ("fantazi", "fantezi"),
        ("eşortman", "eşofman"),
        ("gelcem", "geleceğim"),
        ("yapıyom", "yapıyorum"),
        ("gidicez", "gideceğiz"),
        ("gelmiycek", "gelmeyecek"),
        ("okuyodum", "okuyordum"),
        ("geliyormusun", "geliyor musun"),
        ("Ankra'da", "Ankara'da"),
        ("İSTANBL", "İSTANBUL"),
        ("kitap", "kitap"),
    ],
)
def test_the_likeliest_suggestion_comes_first(typo, meant):
    assert suggest(typo)[0] == meant


@pytest.mark.parametrize("typo", ["kitp", "gelyor", "evlerinede", "okulumzda", "xq"])
def test_suggestions_are_distinct_real_words(typo):
    found = suggest(typo, limit=20)
    assert len(set(found)) == len(found) > 0
    assert all(is_word(word) for suggestion in found for word in suggestion.split())


def test_each_known_mistake_is_refused_and_its_correction_is_not():
    for mistake, meant in habits_of("tr").mistakes.items():
        assert not is_word(mistake)
        assert all(map(is_word, meant.split())), meant


def test_the_limit():
    assert len(suggest("kitp")) == 5
    assert suggest("kitp", limit=2) == suggest("kitp")[:2]
    assert suggest("kitp", limit=0) == []
    with pytest.raises(yalin.OptionError, match="limit"):
        suggest("kitp", limit=-1)


@pytest.mark.parametrize("word", ["", "1990", "?!", "qxqxqxqxqxqxqx"])
def test_nothing_is_suggested_for_what_is_near_no_word(word):
    assert suggest(word) == []


def test_a_misspelt_word_is_corrected_before_it_is_stemmed():
    assert stem_corrected("kitpalarımız") == "kitap" != yalin.stem("kitpalarımız")
    assert stem_corrected("gözlükçlüer", yalin.Stemmer("root")) == "göz"
    assert stem_corrected("evlerimiz") == "ev"


@pytest.mark.parametrize(
    ("options", "word", "stem"),
    [
        ({"protected": ["Kitpa"]}, "kitpa", "kitpa"),
        ({"overrides": {"kitpa": "marka"}}, "kitpa", "marka"),
        ({"roots": ["kitpa"]}, "kitpalar", "kitpa"),
        ({}, "Kitpa'nın", "kitpa"),
        ({}, "kitap2", "kitap2"),
    ],
)
def test_own_words_and_marked_names_are_not_corrected(options, word, stem):
    assert stem_corrected(word, yalin.Stemmer(**options)) == stem


@pytest.mark.parametrize(
    "text",
    [
        "Bugün hava çok güzel,  değil mi?\r\n\tÖğrenciler (üç kişi) İstanbul'a gitti.",
        "IŞIK VE İĞNE",
        "Aldı mı? Geldi mi? Okudu mu? Gördü mü?",
        "Bir bardak su içtim, şu kitabı okudum.",
        "3'ü geldi, %40'ı kaldı; Zorbiya'nın CHP'li üyesi",
        "Çalıştırılamadıklarından söz ettik 🙂",
    ],
)
def test_lost_letters_are_restored(text):
    assert deasciify(text.translate(FOLD)) == text
    assert deasciify(text) == text


@pytest.mark.parametrize(
    "text",
    ["https://cok.example/guzel", "cicek@ornek.example", "kâr", "go\u0308z", "schnitzelq", ""],
)
def test_all_else_is_kept(text):
    assert deasciify(text) == text


def test_an_unknown_name_does_not_become_a_far_fetched_word():
    assert deasciify("Dün Candida geldi") == "Dün Candida geldi"


def test_a_half_restored_word_is_finished():
    assert deasciify("ögrenci çok guzel") == "öğrenci çok güzel"


@given(TEXTS)
def test_restoring_changes_nothing_but_lost_letters(text):
    assert deasciify(text).translate(FOLD) == text.translate(FOLD)


@pytest.mark.parametrize(
    "divided",
    [
        "ka-le-le-ri-miz",
        "tren",
        "e-lek-trik",
        "a-ra-ba",
        "sa-at",
        "Türk-çe",
        "kork-mak",
        "prog-ram",
        "stra-te-ji",
        "ens-trü-man",
        "İS-TAN-BUL",
        "kâ-ğıt",
        "An-ka-ra'-ya",
        "gö-züm",
        "TBMM",
        "o",
    ],
)
def test_syllables(divided):
    assert syllables(divided.replace("-", "")) == divided.split("-")


def test_no_syllable_crosses_a_hyphen():
    assert syllables("alt-üst") == ["alt-", "üst"]


@given(TEXTS)
def test_syllables_join_to_the_word(word):
    assert "".join(syllables(word)) == word.strip()
    assert all(syllables(word))
