"""One word as typed, several ways to write it, and the same terms for all."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

import yalin
from yalin import Analyzer, Start, Token

EVERY_WORD = Analyzer(stopwords=False)
PIECES = ["hafta", "sonu", "İş", "yeri", "T", "C", "nin", "lı", "gr", "500", "05", "000", "×"]
MARKS = [*" .,-'”)", "-\n", "\u00ad", "\u0301"]
typed_text = st.lists(st.sampled_from([*PIECES, *MARKS]), max_size=12).map("".join)


@pytest.mark.parametrize(
    ("terms", "spellings"),
    [
        ("750 gr", ["750gr", "750 GR", "750 gram", "750-gr"]),
        ("2,25 lt", ["2,25lt", "2.25 LT", "02.25 litre"]),
        ("90 m 2", ["90m2", "90 m²"]),
        ("140 x 190", ["140x190", "140×190", "140 X 190"]),
        ("25000", ["25.000", "25,000", "25000"]),
        ("1250000,75", ["1.250.000,75", "1,250,000.75", "1250000.75"]),
        ("0,750", ["0,750", "0.750"]),
        ("9 4 2021", ["09.04.2021", "9/4/2021", "09-04-2021", "9.4.2021'de"]),
        ("06100", ["06100"]),
        ("24", ["24'lü", "24lü", "24lu", "24üncü", "24e", "24lerde"]),
        ("23 nisan", ["23nisan"]),
        ("2 kisilik", ["2kişilik"]),
        ("12 a", ["12A", "12/A"]),
        ("3 in 1", ["3in1"]),
        ("kktc", ["K.K.T.C.", "K.K.T.C", "K.K.T.C.'nin", "K.K.T.C.ye"]),
        ("tc ziraat", ["T.C.Ziraat"]),
        ("protokol", ["“Protokol”ün", '"Protokol"e', "(Protokol)de", "«Protokol»ü"]),
        ("a su", ["a)Su"]),
        ("gel su", ["geldi.Su"]),
        ("karar", ["ka-\nrarlar", "KA-\r\n  RARI", "ka\u00ad\nrar"]),
        ("ankara istanbul", ["Ankara-\nİstanbul"]),
        ("harika", ["harikaaaa", "haaarika"]),
        ("aaa", ["AAA"]),
    ],
)
def test_every_spelling_gives_the_same_terms(terms, spellings):
    for text in spellings:
        assert EVERY_WORD.terms(text) == terms.split(), text


@pytest.mark.parametrize("text", ["24 lü", "7 nci", "KKTC nin", "izmir den", "İzmir' deki"])
def test_the_commonest_loose_suffixes_are_stop_words(text):
    assert Analyzer().terms(text) == Analyzer().terms(text.split()[0])
    assert len(EVERY_WORD.terms(text)) == 2


@pytest.mark.parametrize("word", ["ten", "un", "inci", "takı", "tır", "tür", "su", "şer"])
def test_a_word_that_looks_like_a_suffix_is_kept(word):
    assert Analyzer().terms(word)


def test_each_part_has_its_own_position_and_offsets():
    assert Analyzer().tokens("Haftasonu'nda 6lı ve 6 lı su") == [
        Token("hafta", 0, 0, 5),
        Token("son", 1, 5, 13),
        Token("6", 2, 14, 17),
        Token("6", 4, 21, 22),
        Token("su", 6, 26, 28),
    ]


def test_a_compound_is_cut_at_the_right_place_whatever_marks_it_holds():
    text = "i\u0307s\u0327-\nyeri"
    assert [text[start:end] for start, end in Analyzer().spans(text)] == ["i\u0307s\u0327", "yeri"]


def test_words_are_whole_and_term_joins_their_parts():
    analyzer = Analyzer()
    assert analyzer.words("e-posta 500gr") == [(0, 7), (8, 13)]
    assert [analyzer.term(word) for word in ("500gr", "nin")] == ["500 gr", "nin"]
    assert [analyzer.is_stopword(word) for word in ("500gr", "nin", "ve-ya")] == [False, True, True]


@given(typed_text)
def test_every_depth_cuts_at_the_same_places(text):
    surface, stem, root = (Analyzer(depth).spans(text) for depth in ("surface", "stem", "root"))
    assert surface == stem == root
    assert [(token.start, token.end) for token in EVERY_WORD.tokens(text)] == stem


@given(typed_text)
def test_a_words_terms_depend_on_neither_its_neighbours_nor_its_capitals(text):
    alone = [
        term for start, end in EVERY_WORD.words(text) for term in EVERY_WORD.terms(text[start:end])
    ]
    assert EVERY_WORD.terms(text) == alone == EVERY_WORD.terms(text.upper())


@pytest.mark.parametrize("depth", ["surface", "stem"])
@pytest.mark.parametrize("word", ["haftasonu", "F-16", "iPhone15", "n11.com", "C++"])
def test_a_protected_word_is_never_split(word, depth):
    analyzer = Analyzer(depth, protected=[word])
    assert analyzer.terms(f"{word} {word}'de") == [word.lower()] * 2


def test_other_custom_words_are_not_split_either():
    analyzer = Analyzer(roots=["işyeri"], overrides={"A.Ş.": "şirket"}, stopwords=["e-posta"])
    assert analyzer.terms("işyerim A.Ş. e-posta posta") == ["isyeri", "sirket", "posta"]


def test_the_stemmer_gives_one_bare_stem():
    words = ["etti", "haftasonları", "500gr", "kitap-\nları", "Kanun”un", " kitaplar\n", "Sk"]
    stems = ["et", "haftasonu", "500gr", "kitap", "kanun", "kitap", "sk"]
    assert yalin.Stemmer().stem_words(words) == stems


@pytest.mark.parametrize("edition", yalin.EDITIONS)
def test_pairs_step_over_stop_words(edition):
    analyzer = Analyzer(pairs=True, edition=edition)
    assert analyzer.tokens("Kitaplar ve defteri, kalem") == [
        Token("kitap_defter", 0, 0, 19),
        Token("defter_kalem", 2, 12, 26),
    ]
    assert analyzer.terms("kitap") == []


@pytest.mark.parametrize(
    ("typed", "before", "prefix"),
    [
        ("KAĞ", (), "kag"),
        ("haftas", ("hafta",), "s"),
        ("500g", ("500",), "g"),
        ("6l", (), "6"),
        ("te", (), "te"),
        ("Türkiye'nd", (), "turkiye"),
        ("10.0", (), "100"),
        ("1.5", (), "1,5"),
        ("15.07", ("15",), "7"),
        ("e-p", ("e",), "p"),
        ("T.C", (), "tc"),
    ],
)
def test_an_unfinished_word_can_be_read_so(typed, before, prefix):
    assert Start(before, prefix) in Analyzer("surface").starts(typed)


def test_an_unfinished_word_is_cut_only_where_a_compound_can_be():
    assert Analyzer("surface").starts("tuval") == [Start((), "tuval")]
    assert Analyzer("surface", edition=1).starts("haftas") == [Start((), "haftas")]
    assert Analyzer("surface").starts("...") == []


@pytest.mark.parametrize("unit", ["a-", "a.", "1a", "haftasonu-", "a-\n", "6lı", "ab”", "1,"])
def test_a_long_word_of_many_parts_takes_linear_time(unit):
    assert EVERY_WORD.terms(unit * (200_000 // len(unit)))
