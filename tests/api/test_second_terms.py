"""Edition 3: what a document is given, and what a query asks for. The cases are model-labelled."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

import yalin
from yalin import Analyzer, OptionError, Stemmer, Token
from yalin.explain import PartTerms, explain_terms
from yalin.grammar.language import turkish
from yalin.grammar.lines import read_rules
from yalin_eval.forms import finds
from yalin_eval.turkish import to_ascii

ANALYZER = Analyzer(edition=3)
EVERY_WORD = Analyzer(edition=3, stopwords=False)
letters = st.text(turkish().alphabet.letters, min_size=1, max_size=7)


@pytest.mark.parametrize(
    ("word", "terms", "index_terms", "query_terms"),
    [
        ("işi", "isi", "isi is", "is"),
        ("ısı", "isi", "isi", "isi"),
        ("isi", "isi", "isi", "isi"),
        ("ayı", "ayi", "ayi ay", "ayi"),
        ("kola", "kola", "kola", "kola"),
        ("sürüp", "surup", "surup sur_", "sur_"),
        ("yurtdışı", "yurt disi", "yurt disi dis", "yurt dis"),
        ("ise", "ise", "ise", "ise"),
        ("işe", "ise", "ise is", "is"),
        ("üçüncüsü", "ucuncu", "ucuncu", "ucuncu"),
        ("hakkında", "hakkinda", "hakkinda", "hakkinda"),
        ("açısından", "acisindan", "acisindan aci", "acisindan"),
        ("karahavuç", "kara havuc", "kara havuc", "kara havuc"),
        ("kırılmaz", "kirilmaz", "kirilmaz kir_", "kirilmaz"),
        ("PRIMA", "prima", "prima", "prima"),
    ],
)
def test_the_terms_of_each_side(word, terms, index_terms, query_terms):
    assert ANALYZER.terms(word) == terms.split()
    assert ANALYZER.index_terms(word) == index_terms.split()
    assert ANALYZER.query_terms(word) == query_terms.split()


@pytest.mark.parametrize(
    ("word", "term"),
    [
        *((word, word) for word in ("mimari", "itibari", "temsili", "fiili", "yabani", "terkin")),
        ("cevizi", "ceviz"),
        ("fari", "far"),
        ("mezarlığı", "mezarlik"),
        ("Türkler", "turk"),
        ("taşınmazlar", "tasinmaz"),
        ("bendi", "bent"),
    ],
)
def test_a_query_asks_for_the_word_and_not_its_look_alike(word, term):
    assert ANALYZER.query_terms(word) == [term]


@pytest.mark.parametrize(
    ("query", "word"),
    [
        ("mimar", "mimarı"),
        ("temsil", "temsili"),
        ("askerî", "askeri"),
        ("cebrî", "cebri"),
        ("senet", "senede"),
        ("burç", "burcunun"),
        ("sağlamak", "sağlar"),
        ("gelmek", "gelirler"),
        ("mirasbırakan", "mirasbırakanın"),
    ],
)
def test_a_likely_reading_is_found(query, word):
    assert finds(ANALYZER, query, word)


@pytest.mark.parametrize(
    "word", ["oyunu", "torunu", "planlar", "suçlar", "hatta", "asla", "altında", "anlaşmasıdır"]
)
def test_an_unlikely_reading_gives_no_second_term(word):
    assert ANALYZER.index_terms(word) == ANALYZER.terms(word)


def test_a_second_term_has_the_place_of_the_first():
    assert ANALYZER.index_tokens("ve ön camı")[1:] == [
        Token("cami", 2, 6, 10),
        Token("cam", 2, 6, 10),
    ]


@pytest.mark.parametrize(
    ("options", "index_terms", "query_terms"),
    [
        ({"pairs": True}, "on_cami on_cam", "on_cam"),
        ({"prefix": 3}, "on cam", "on cam"),
        ({"fold": False}, "ön cam", "ön cam"),
        ({"depth": "surface"}, "on cami", "on cami"),
        ({"protected": ["cami"]}, "on cami", "on cami"),
    ],
)
def test_the_sides_under_other_options(options, index_terms, query_terms):
    analyzer = Analyzer(edition=3, **options)
    assert analyzer.index_terms("ön camı") == index_terms.split()
    assert analyzer.query_terms("ön camı") == query_terms.split()


def check_word(word):
    typed = to_ascii(word)
    assert EVERY_WORD.terms(word), word
    assert EVERY_WORD.terms(word) == EVERY_WORD.terms(typed), word
    assert finds(EVERY_WORD, word, word), word
    assert finds(EVERY_WORD, typed, word), word


def stop_words():
    lines = read_rules(turkish().folder / "stopwords.txt")
    return {to_ascii(word) for line in lines if line.fields[0] != "exact:" for word in line.fields}


@given(letters)
def test_any_letters_have_a_term_and_find_themselves(word):
    check_word(word)


@pytest.mark.slow
def test_every_listed_word_finds_itself_and_only_a_stop_word_has_no_term():
    forms = (line.fields[0] for line in read_rules(turkish().folder / "words.txt"))
    words = sorted({*forms, *(root.word for root in turkish().roots)})
    if yalin.RUNTIME == "python":
        words = words[::20]
    for word in words:
        check_word(word)
    dropped = (word for word in words if not ANALYZER.terms(word))
    parts = {word[start:end] for word in dropped for start, end in ANALYZER.spans(word)}
    assert set(map(to_ascii, parts)) <= stop_words()


@pytest.mark.parametrize(
    ("text", "terms"),
    [
        ("C++ C#'ta c++11 A+++", "c++ c# c++ 11 a+++"),
        ("C/C++", "c c++"),
        ("C+ Çinko, C+D, n+1", "c cinko c d n 1"),
        ("Notepad++ #c", "notepad c"),
        ("5G CD Çad", "5 g cd cad"),
    ],
)
def test_a_short_form_is_only_itself(text, terms):
    assert ANALYZER.terms(text) == terms.split()


@pytest.mark.parametrize(
    ("after", "part", "expected"),
    [
        ("SGK", "ya", True),
        ("türkiye", "NİN", True),
        ("ahmet", "in", True),
        ("kepekli", "un", False),
        ("5", "inci", True),
        ("10", "a", True),
        ("beyaz", "inci", False),
        ("vitamin", "a", False),
        ("altın", "takı", False),
        ("Avrupa", "Ligi", False),
        ("", "nin", False),
    ],
)
def test_a_query_can_tell_what_may_be_a_loose_suffix(after, part, expected):
    assert ANALYZER.may_be_suffix(part, after) is expected


def test_depth_whole_leaves_compounds_in_one_piece():
    terms = Analyzer("whole", fold=False, edition=3).terms
    assert terms("Buzdolabında 500gr çamlar") == ["buzdolabı", "500", "gr", "çam"]


@pytest.mark.parametrize("target", ["zamanaşımı", "zaman aşımı", "Kitaplar", "etmek", "işi", "5kg"])
def test_an_overridden_word_has_the_terms_of_its_target(target):
    analyzer = Analyzer(edition=3, overrides={"zırt": target})
    assert analyzer.index_terms("Zırt'a") == ANALYZER.index_terms(target)
    assert analyzer.query_terms("zirt") == ANALYZER.query_terms(target)


def test_a_target_may_be_overridden_too_or_be_the_word_itself():
    overrides = {"oto": "araba", "araba": "otomobil", "kediler": "kediler", "bu": "şu", "şu": "bu"}
    analyzer = Analyzer(edition=3, overrides=overrides, stopwords=False)
    assert analyzer.terms("oto araba kediler bu") == ["otomobil", "otomobil", "kediler", "bu"]


@pytest.mark.parametrize("build", [Analyzer, Stemmer])
@pytest.mark.parametrize(
    "options",
    [{"overrides": {"cep telefonu": "telefon"}}, {"protected": ["AT&T"]}, {"roots": ["a b"]}],
)
def test_a_custom_word_that_could_never_match_is_refused(build, options):
    with pytest.raises(OptionError, match="can match no word: in a text it reads as"):
        build(edition=3, **options)
    assert build(edition=2, **options).edition == 2


def test_a_target_must_hold_a_word():
    with pytest.raises(OptionError, match="stem that is no word"):
        Analyzer(edition=3, overrides={"ev": "--"})


def test_explain_gives_both_terms_and_their_source():
    assert explain_terms("İşi ayı ev", edition=3) == [
        PartTerms("İşi", "isi", "is", "letters", "is"),
        PartTerms("ayı", "ayi", "ay", "alternative", "ayi"),
        PartTerms("ev", "ev", "", "", "ev"),
    ]
