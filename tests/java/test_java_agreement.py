"""The Java runtime gives the terms of the Python one.

Set YALIN_TEXT to a text file to compare every word and line of it too, and YALIN_ROUNDS to a
number above 1 for so many times the random text, all of it under every option.
"""

import functools
import itertools
import json
import os
import random
import re
import shutil
import subprocess
import sys

import pytest
from paths import FIXTURES, ROOT

import yalin
from yalin import limits
from yalin.editions import EDITIONS_OF, load_model
from yalin.reading.textfiles import read_lines
from yalin.wordlist import common_words

pytestmark = pytest.mark.slow

PLUGINS = ROOT / "plugins"
STORED_TERMS = sorted(FIXTURES.glob("*edition-*-terms.jsonl"))
LONGEST_TERM_BYTES = 32766
ROUNDS = int(os.environ.get("YALIN_ROUNDS", "1"))

USER_WORDS = {
    "stopwords": ["Evler", " ŞEY\xa0", "ankara'da", "\xad", "hafta", "7", "T.C."],
    "protected": ["Kitaplar", "GELDİ", "o'connor", "r2d2", "işyeri", "Wi-Fi", "sk", "A.Ş."],
    "overrides": {
        "fareler": "SIÇAN",
        "Geldi": "Gitmek",
        "İzmir'in": "35",
        "𐐀": "Ev Yolu",
        "500": "D",
        "hafta": "köyü ve haftasonu",
        "okul": "fareler işi",
        "sıçan": "OKUL",
    },
    "roots": ["zorpa", "Blokçain", "kitapla", "gel", "yap", "bir", "ÇİÇEĞ", "ж𐐀ap"],
}
OPTIONS = [
    {"depth": depth, "fold": fold, "lexicon": lexicon, **extra}
    for depth, lexicon in [*itertools.product(["stem", "root"], [True, False]), ("surface", True)]
    for fold in (True, False)
    for extra in ({}, USER_WORDS)
] + [
    {"stopwords": False},
    {"depth": "whole", "fold": False},
    {"depth": "whole", **USER_WORDS},
    {"prefix": 1},
    {"prefix": 3},
    {"depth": "surface", "prefix": 5},
    {"pairs": True},
    {"pairs": True, "prefix": 4, "fold": False, **USER_WORDS},
]
MODELS = [
    {"language": language, "edition": edition}
    for language, editions in EDITIONS_OF.items()
    for edition in editions
]

ENDINGS = ["", "ler", "ları", "ın", "de", "dan", "a", "yi", "lık", "cı", "ki", "miş", "ıyor", "'da"]
AWKWARD = [
    *"IİıiçÇğĞöşŞüâÎßẞǅΣςﬁж𐐀𝐀日𠀀😀09٣²'’ʼ`´.,)”-_* \t\n\0",
    *"\u0301\u0302\u0306\u0307\u0308\u0327\xad\u200b\u200d\ufeff\ufe0f\U000e0100",
    *["\ud801", "\udc00", "'nin", "’DE", ".'ya", "kitap", "EV", "lerdeki", "ve", "ж𐐀ab"],
]
# What decides the parts of a word: short runs of each sort, and all that can stand between them.
CHUNKS = [
    *"aTCŞIİxəňý𐐀日",
    *["0", "1", "5", "07", "15", "000", "250", "2020", "٣", "𝟘𝟙", "1\u0301", "9" * 50, "e\u0301"],
    *["nin", "de", "lı", "inci", "ya", "NIN", "gr", "sk", "ve", "bu", "posta", "güzelll", "saaat"],
    *["kitap", "okul", "lar", "hafta", "sonu", "haftasonu", "İŞYERLERİ", "onbeş", "yüz", "et"],
    *["işi", "KÖYÜ", "ayı", "resmi", "C#", "C++", "éşi"],
]
JOINTS = [
    *"..,,--''’)”‐\xad\xad \n\u200b\u0327/×+#",
    *[""] * 8,
    *[".'", "”’", "-\n", "-\n", "\xad\n", "-\r\n", "- \n\t", "\xad-\n", "-\n\n", "--", ".."],
    *(f"-{' ' * before}\n{' ' * after}" for before, after in [(8, 8), (9, 0), (0, 9)]),
]


def label(options):
    return "-".join(
        name if name in USER_WORDS else f"{name}={value}" for name, value in options.items()
    )


def utf16(text):
    return text.encode("utf-16-be", "surrogatepass")


def as_java_holds_it(text):
    """Java cannot keep two lone surrogates apart when they meet as a pair."""
    return utf16(text).decode("utf-16-be", "surrogatepass")


def as_indexed(term):
    term = as_java_holds_it(term)
    if len(term) <= LONGEST_TERM_BYTES // 4:
        return term
    return term.encode()[:LONGEST_TERM_BYTES].decode(errors="ignore")


def settings(options):
    """Analyzer keywords as a server would hand them over."""
    values, lists = {}, {}
    for name, value in options.items():
        if name == "stopwords" and not isinstance(value, list):
            lists[name] = ["_yalin_" if value else "_none_"]
        elif name == "overrides":
            lists[name] = [f"{word} => {stem}" for word, stem in value.items()]
        elif isinstance(value, list):
            lists[name] = value
        elif name != "cache_size":
            values[name] = str(value).lower()
    return {"values": values, "lists": lists}


each_model = pytest.mark.parametrize("model", MODELS, ids=label)


@pytest.fixture(scope="module")
def java():
    """A function from a chain, options and texts to each text's [term, position, start, end]."""
    jdk = subprocess.check_output(["sh", PLUGINS / "find-jdk.sh", "17"], text=True).strip()
    if not jdk or not shutil.which("mvn"):
        give_up = pytest.fail if os.environ.get("CI") == "true" else pytest.skip
        give_up("comparing Java with Python needs a JDK 17 or newer and Maven")
    subprocess.run(["make", "-s", "-f", PLUGINS / "plugins.mk", "java-tools"], cwd=ROOT, check=True)
    target = PLUGINS / "tools/target"
    classpath = f"{target / 'yalin-tools.jar'}:{(target / 'classpath.txt').read_text()}"
    # A Turkish locale would show any use of the JVM's own casing.
    command = [f"{jdk}/bin/java", "-Duser.language=tr", "-cp", classpath, "yalin.tools.TermsPipe"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:

        def tokens(chain, options, texts):
            request = json.dumps({"chain": chain, "texts": texts, **settings(options)})
            process.stdin.write(f"{request}\n".encode())
            process.stdin.flush()
            size = int.from_bytes(process.stdout.read(4), "big")
            assert size, "Java ended without an answer"
            return json.loads(process.stdout.read(2 * size).decode("utf-16-be", "surrogatepass"))

        yield tokens


def assert_same(texts, from_java, from_python):
    pairs = zip(texts, from_java, from_python, strict=True)
    assert [(text, ours, theirs) for text, ours, theirs in pairs if ours != theirs][:5] == []


def assert_same_tokens(java, options, texts):
    analyzer = yalin.Analyzer(**options)
    sides = {"both": analyzer.tokens}
    if analyzer.edition > 2:
        sides |= {"index": analyzer.index_tokens, "query": analyzer.query_tokens}
    for side, tokens_of in sides.items():
        expected = (in_java_units(text, tokens_of(text)) for text in texts)
        assert_same(texts, java("analyzer", {**options, "side": side}, texts), expected)


def in_java_units(text, tokens):
    units = [0, *itertools.accumulate(1 + (character > "\uffff") for character in text)]
    return [[as_indexed(term), at, units[start], units[end]] for term, at, start, end in tokens]


def in_lines(words, count=20):
    return [" ".join(words[start : start + count]) for start in range(0, len(words), count)]


@pytest.fixture(scope="module")
def words():
    """Common words, and those and made-up ones with endings that may or may not fit."""
    rng = random.Random(4)
    common = list(common_words())
    made_up = ["".join(rng.choices("abcçdeğıiklmnoöprsştuüyzwж", k=4)) for _ in range(1000)]
    listed = [word for entries in USER_WORDS.values() for word in entries]
    starts = rng.sample(common, 4000) + made_up + listed * 30 + ["ж𐐀ab", "a" * 95] * 30
    inflected = [start + "".join(rng.choices(ENDINGS, k=rng.randint(1, 3))) for start in starts]
    return common[:3000] + rng.sample(common, 3000) + listed + inflected


@pytest.fixture(scope="module")
def noise():
    rng = random.Random(5)

    def piece():
        if rng.random() < 0.8:
            return rng.choice(AWKWARD)
        return chr(rng.randrange(rng.choice([0x250, 0x3000, sys.maxunicode + 1])))

    texts = ("".join(piece() for _ in range(rng.randrange(16))) for _ in range(3000))
    return [as_java_holds_it(text) for text in texts]


@pytest.fixture(scope="module")
def joined():
    """Words of several parts, and near misses."""
    rng = random.Random(6)
    texts = (
        "".join(rng.choice(CHUNKS) + rng.choice(JOINTS) for _ in range(rng.randint(1, 6)))
        for _ in range(2500 * ROUNDS)
    )
    return list(texts)


@functools.cache
def words_of_model(language, edition):
    """The model's own roots, compounds and lists, inflected, some broken by a line's end."""
    rng, model = random.Random(7), load_model(edition, language)
    roots, firsts, seconds, *lists = (
        model.strings(f"exact.{name}") or [""]
        for name in (
            "roots.keys",
            "firsts.keys",
            "seconds.keys",
            "aliases",
            "stopwords",
            "detached",
        )
    )

    def word():
        start = rng.choice([[roots], [roots, roots], [firsts, seconds], [rng.choice(lists)]])
        whole = "".join(map(rng.choice, [*start, ENDINGS]))
        cut = rng.randint(0, len(whole))
        inside = rng.choice(["", "", "", "-\n", "\xad", whole[cut:][:1] * 2])
        return rng.choice([str, str, str.upper])(whole[:cut] + inside + whole[cut:])

    return [word() for _ in range(3000 * ROUNDS)]


@pytest.mark.parametrize("options", OPTIONS, ids=label)
@each_model
def test_words_and_noise(java, model, options, words, noise, joined):
    texts = in_lines(words + words_of_model(**model)) + noise + joined
    # Every option meets a share of the texts, and each text meets several options.
    share = 1 if options == OPTIONS[0] or ROUNDS > 1 else 8
    assert_same_tokens(java, {**model, **options}, texts[OPTIONS.index(options) % share :: share])


@pytest.mark.parametrize("options", [{}, {"fold": False, **USER_WORDS}], ids=label)
@each_model
def test_filter_on_tokens_of_any_kind(java, model, options, noise, joined):
    options, texts = {**model, **options, "stopwords": False}, noise + joined
    analyzer = yalin.Analyzer(**options)
    terms = [" ".join(token[0] for token in tokens) for tokens in java("stem", options, texts)]
    # Detached suffixes alone give no token.
    expected = (
        "" if analyzer.words(text) and analyzer.is_stopword(text) else analyzer.term(text)
        for text in texts
    )
    assert_same(texts, terms, map(as_indexed, expected))


@pytest.mark.parametrize("fold", [True, False])
@each_model
def test_every_character_is_normalized_alike(java, model, fold, noise):
    every = [chr(code) for code in range(sys.maxunicode + 1)]
    texts = every[:0x3000] + in_lines(every, 1000) + noise
    options = {**model, "fold": fold}
    normalize = yalin.Analyzer(**options).normalize
    results = [tokens[0][0] for tokens in java("normalize", options, texts)]
    assert_same(texts, results, (as_java_holds_it(normalize(text)) for text in texts))


@pytest.mark.parametrize("options", [{}, {"fold": False, "pairs": True}], ids=label)
@pytest.mark.parametrize("edition", yalin.EDITIONS)
def test_long_tokens(java, edition, options):
    whole = ["lerdeki", "'", "'da", "\u0301", "\xad", "ğ", "𐐀", "1.", ".a", "a-\n"]
    split = ["日", "-a++", "+", "a1", "-ab", "-1.2.3"]
    counts = (13, 31, 49, 50, 51, 95, 96, 1500)
    texts = [f"ev{piece * count}ler" for piece in whole + split for count in counts]
    texts += [f"ev{piece * 40_000}ler" for piece in whole]
    assert_same_tokens(java, {"edition": edition, **options}, texts)


@pytest.mark.parametrize("fixture", STORED_TERMS, ids=lambda path: path.stem)
def test_released_terms(java, fixture):
    groups = [json.loads(line) for line in fixture.read_text("utf-8").split("\n") if line]
    assert groups
    for group in groups:
        texts, expected = zip(*group["cases"], strict=True)
        results = java("analyzer", group["options"], texts)
        assert_same(texts, ([token[0] for token in tokens] for tokens in results), expected)


def test_versions_and_limits_are_those_of_python():
    def source(class_name):
        return (PLUGINS / f"lucene/src/main/java/yalin/lucene/{class_name}.java").read_text("utf-8")

    assert re.search("<version>(.*?)<", (PLUGINS / "pom.xml").read_text())[1] == yalin.__version__
    for name in ("MAX_LIST_ENTRIES", "MAX_ENTRY_LENGTH"):
        assert f"int {name} = {getattr(limits, name):_};" in source("Limits")


if os.environ.get("YALIN_TEXT"):

    @pytest.fixture(scope="module")
    def lines():
        return [line for _, line in read_lines(os.environ["YALIN_TEXT"])]

    @each_model
    def test_lines_of_a_text_file(java, model, lines):
        assert_same_tokens(java, model, lines)

    @pytest.mark.parametrize("options", OPTIONS, ids=label)
    @each_model
    def test_words_of_a_text_file(java, model, options, lines):
        words = sorted(set(" ".join(lines).split()))
        assert_same_tokens(java, {**model, **options}, in_lines(words))
