"""Azerbaijani and Turkmen terms. Every expected value here is model-labelled."""

import pickle

import pytest
from paths import FIXTURES

import yalin
from yalin.compiler import compile_rules
from yalin.editions import LANGUAGES, model_path
from yalin.grammar.language import packaged

CODES = ["az", "tk"]


def sentences(code):
    text = (FIXTURES / "languages" / f"{LANGUAGES[code]}.txt").read_text(encoding="utf-8")
    return [line for line in text.splitlines() if not line.startswith("#")]


def cases(by_language):
    return [(code, *case.split(">")) for code, text in by_language.items() for case in text.split()]


@pytest.mark.parametrize(("code", "sentence"), [(c, line) for c in CODES for line in sentences(c)])
def test_running_words_get_their_lemmas(code, sentence):
    lower = yalin.Analyzer("surface", fold=False, language=code).term
    pairs = [field.partition(">") for field in sentence.split()]
    stems = yalin.Stemmer(language=code).stem_words(word for word, _, _ in pairs)
    assert stems == [lemma or lower(word) for word, _, lemma in pairs]


UNLISTED = {
    "az": "blokçeynlərdə>blokçeyn vloqerlərin>vloqer Zumbadzenin>zumbadze Kvarkovdan>kvarkov",
    "tk": "blokçeýnlerde>blokçeýn wlogerleriň>wloger Zumbadzäniň>zumbadze drondan>dron",
}


@pytest.mark.parametrize(("code", "word", "stem"), cases(UNLISTED))
def test_an_unlisted_root_is_guessed(code, word, stem):
    assert stem not in {root.word for root in packaged(code).roots}
    assert yalin.Stemmer(language=code).stem(word) == stem


@pytest.mark.parametrize(
    ("code", "word", "stem"),
    cases({"az": "İŞIQLAR>işıq QIZIN>qız Mәktәbdә>məktəb", "tk": "IŞLER>iş ÝYLDA>ýyl öÿüñ>öý"}),
)
def test_casing_and_look_alike_letters(code, word, stem):
    assert yalin.Stemmer(language=code).stem(word) == stem


@pytest.mark.parametrize(
    ("code", "written", "typed"),
    [
        ("az", "Azərbaycanın məktəblərində uşaqları", "azerbaycan mektebde usaqlar"),
        ("az", "çörəyi şəhərdən gətirdi", "corek şeher getirir"),
        ("az", "BMT-nin 1991-ci ildə", "BMT 1991 il"),
        ("tk", "Türkmenistanyň şäherlerinde žurnallary", "turkmenistan saherde zurnal"),
        ("tk", "köçäniň ýaşaýjylary wideony", "kocede yasayjy video"),
        ("tk", "BMG-niň 1991-nji ýylda", "BMG 1991 yyl"),
    ],
)
def test_what_is_typed_finds_what_is_written(code, written, typed):
    terms = yalin.Analyzer(language=code).terms
    assert terms(written) == terms(typed)
    assert len(terms(typed)) == 3


@pytest.mark.parametrize("code", CODES)
def test_no_content_word_is_a_stop_word_when_folded(code):
    exact, folded = (yalin.Analyzer(fold=fold, language=code) for fold in (False, True))
    lost = {
        root.word
        for root in packaged(code).roots
        if root.word_class in ("noun", "adj", "verb") and root.cost <= 100
        if not folded.terms(root.word) and exact.terms(root.word)
    }
    assert not lost


def test_stop_words_are_each_languages_own():
    assert yalin.Analyzer(language="az").terms("çay və ile qənd") == ["cay", "qend"]
    assert yalin.Analyzer(language="tk").terms("çaý we bilen gant") == ["cay", "gant"]
    assert yalin.Analyzer().terms("bilen") != []


@pytest.mark.parametrize(
    ("code", "verb", "noun"), [("az", "yazdı", "yaz"), ("tk", "ýazdym", "ýaz")]
)
def test_a_verb_stays_apart_from_a_noun_of_its_spelling(code, verb, noun):
    term = yalin.Analyzer(language=code).term
    assert term(verb) == "yaz_"
    assert term(noun + "da") == "yaz"


@pytest.mark.parametrize("code", CODES)
def test_a_pickle_keeps_its_language(code):
    stemmer = pickle.loads(pickle.dumps(yalin.Stemmer(language=code)))
    assert stemmer.stem({"az": "uşağı", "tk": "çagany"}[code]) == {"az": "uşaq", "tk": "çaga"}[code]


@pytest.mark.slow
@pytest.mark.parametrize("code", CODES)
def test_the_model_is_what_its_rules_compile_to(code):
    with open(model_path(1, code), "rb") as model:
        is_current = model.read() == compile_rules(packaged(code).folder)
    assert is_current, f"run: make model FOLDER={LANGUAGES[code]}"
