"""C and Python give the same results, under every option.

YALIN_TEXT names a text file to compare them on, in place of the built-in sample. `make check`
takes a sample of the options, and leaves the others, which are marked slow, to `make test`.
"""

import itertools
import os
from functools import cache

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

import yalin
from yalin.editions import EDITIONS_OF
from yalin.options import check_options
from yalin.reading.textfiles import read_text
from yalin.runtime import make_engine
from yalin.runtime.engine import PythonEngine
from yalin.wordlist import common_words

pytestmark = pytest.mark.skipif(yalin.RUNTIME != "c", reason="the C runtime is not in use")

DEPTHS = ("surface", "whole", "stem", "root")
EXTRAS = {
    "plain": {"stopwords": True},
    "stemmer": {"stopwords": False},
    "pairs": {"stopwords": True, "pairs": True},
    "uncached": {"stopwords": False, "cache_size": 0, "prefix": 5},
    "lists": {
        "stopwords": ["ve", "İçin", "中"],
        "protected": ["Kitaplar", "olarak", "a" * 200, "F-16", "işyeri"],
        "overrides": {
            **{"yılında": "SENE", "3.5": "üç buçuk", "sonu": "SONU", "ve": "ile işi"},
            **{"gel": "köyü ve haftasonu", "hafta": "yılında ev", "sene": "gel", "ev": "🏠a"},
        },
        "roots": ["yalın", "Trendyol", "kitap", "al", "gel", "Türk", "ışık", "x1"],
        "cache_size": 50,
    },
}
MODELS = [(language, edition) for language in EDITIONS_OF for edition in EDITIONS_OF[language]]
OPTIONS = [
    (depth, fold, lexicon, extras, *model)
    for model, depth, fold, lexicon, extras in itertools.product(
        MODELS, DEPTHS, (False, True), (True, False), EXTRAS
    )
    if extras in ("plain", "lists") or (depth == "stem" and lexicon)
    if model[0] == "tr" or (extras != "lists" and depth in ("surface", "stem"))
    if depth != "whole" or lexicon
]
TOKEN_METHODS = ("tokens", "index_tokens", "query_tokens")
TERM_METHODS = ("terms", "index_terms", "query_terms")
every_edition = pytest.mark.parametrize("edition", yalin.EDITIONS)
QUICK_OPTIONS = {
    *(("stem", True, True, "plain", *model) for model in MODELS),
    *(("stem", True, True, extras, "tr", yalin.EDITIONS[-1]) for extras in EXTRAS),
    *OPTIONS[::67],
}
every_option = pytest.mark.parametrize(
    "options",
    [pytest.param(o, marks=() if o in QUICK_OPTIONS else pytest.mark.slow) for o in OPTIONS],
    ids=lambda options: "-".join(map(str, options)),
)

PIECES = [
    *("kitab", "KİTAPLAR", "Trendyol", "ışığ", "gel", "ev", "ve", "İçin", "yılında", "x1", "3.5"),
    *("lar", "ler", "ımız", "dan", "de", "ı", "in", "iyor", "miş", "ecek", "lık", "cı", "siz"),
    *("hafta", "sonu", "işyeri", "F-16", "onbeş", "arzeden", "nin", "inci", "Sk", "güzelll", "et"),
    *("-\n", "-\r\n  ", "\u00ad\n", ".000", ",250", "05", "T.C", "×", "²", "½"),
    *("C", "#", "+", "++", "C#", "işi", "köyü", "ayı", "KAYIŞI", "resmi", "servera", "sene"),
    *"'’ʼ`.,)”- \n\0IİıiçÇâ07ßﬁΣ中😀",
    *"\u0307\u0327\u0306\u0308\u0301\u00ad\u200b\ufeff\ud800\udfff\ufffe\U0010ffff",
    *("a" * 97, "lar" * 33, "\u0301" * 120, "b" * 300, "'da" * 40),
]
any_character = st.integers(0, 0x10FFFF).map(chr) | st.integers(0, 0x2FFF).map(chr)
texts = st.lists(st.sampled_from(PIECES) | any_character, max_size=30).map("".join)
words = st.lists(st.sampled_from(PIECES), max_size=5).map("".join)


@cache
def engines(depth, fold, lexicon, extras, language, edition):
    options = check_options(
        DEPTHS,
        depth=depth,
        fold=fold,
        lexicon=lexicon,
        language=language,
        edition=edition,
        **EXTRAS[extras],
    )
    model = options.model()
    chosen = options.settings(model, splits=extras != "stemmer")
    return make_engine(model, chosen), PythonEngine(model, chosen)


def assert_agree(options, method, argument):
    found, expected = (getattr(engine, method)(argument) for engine in engines(*options))
    if found != expected:  # pytest's own report would take minutes on a long list
        pairs = itertools.zip_longest(found, expected)
        pytest.fail(f"{method}: C, Python = {next(p for p in pairs if p[0] != p[1])!r}")


@pytest.fixture(scope="module")
def sample():
    if "YALIN_TEXT" in os.environ:
        return read_text(os.environ["YALIN_TEXT"])
    common = list(itertools.islice(common_words(), 0, None, 13))[:1500]
    varied = (f"{word.upper()}'da q{word}, {word}ları" for word in common[::5])
    joined = (first + second for first, second in itertools.pairwise(common[:300]))
    return " ".join([*common, *varied, *joined])


@every_option
def test_on_real_words(options, sample):
    distinct = list(dict.fromkeys(sample.split()))
    assert len(distinct) > 100
    assert_agree(options, "term_list", distinct)
    for method in TOKEN_METHODS if options[-1] > 2 else ["tokens"]:
        assert_agree(options, method, " ".join(distinct))


@every_edition
def test_on_running_text(sample, edition):
    assert_agree(("stem", True, True, "plain", "tr", edition), "index_tokens", sample)


@every_option
@settings(derandomize=True, database=None, deadline=None, max_examples=40)
@given(text=texts, batch=st.lists(words, max_size=8))
@example(text="", batch=[""])
@example(text="\ud83d\ude00 a\0b I\u0307\u0307 \u0327c", batch=["a\0", "a", "'", "\0", "\u0301"])
def test_on_strange_text(options, text, batch):
    for method in ("normalize", "term", "words", "spans", *TERM_METHODS, *TOKEN_METHODS):
        assert_agree(options, method, text)
    assert_agree(options, "term_list", batch)
    native, python = engines(*options)
    assert list(map(native.is_stopword, batch)) == list(map(python.is_stopword, batch))


@pytest.mark.parametrize("fold", [False, True])
@every_edition
@pytest.mark.slow
def test_on_every_code_point(fold, edition):
    text = "".join(map(chr, range(0x110000)))
    for method in ("normalize", "spans"):
        assert_agree(("surface", fold, True, "plain", "tr", edition), method, text)
    assert_agree(("stem", fold, True, "plain", "tr", edition), "term_list", list(text[:0x10100]))


@pytest.mark.parametrize("unit", ["a", "lar", "\u0301", "a'", "1.", "İ\u00ad", "+"])
@every_edition
@pytest.mark.slow
def test_on_a_token_of_a_million_characters(unit, edition):
    text = f"ev k{unit * (1_000_000 // len(unit))}da evler"
    for method in ("term", "tokens"):
        assert_agree(("stem", True, True, "plain", "tr", edition), method, text)


@pytest.mark.parametrize(
    "word", ["kitapları", "vb.'ni", "3.14", "C++'ta", "C++D", "中\u0301", "so-  \r\n    nuç"]
)
@every_edition
def test_on_words_across_the_seam_of_a_long_text(word, edition):
    round_size = 1 << 16  # the C runtime reads a text in windows of this size
    for before in range(len(word) + 4):
        text = "ev".ljust(round_size - before) + word + " ve evler"
        assert_agree(("stem", True, True, "plain", "tr", edition), "tokens", text)


@pytest.mark.parametrize("extras", ["plain", "stemmer", "lists"])
def test_on_more_letters_than_a_group_of_new_words_has_room_for(extras):
    roots = ("kitap", "Trendyol", "haftasonu", "zqx")
    batch = [root + "lar" * count for count in range(36) for root in roots]
    assert_agree(("stem", True, True, extras, "tr", yalin.EDITIONS[-1]), "term_list", batch)
