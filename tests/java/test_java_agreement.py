"""The Java runtime gives the terms of the Python one.

Set YALIN_TEXT to a text file to compare every word and line of it too.
"""

import itertools
import json
import os
import random
import re
import shutil
import subprocess
import sys

import pytest
from paths import ROOT

import yalin
from yalin import limits
from yalin.reading.textfiles import read_lines
from yalin.wordlist import common_words

PLUGINS = ROOT / "plugins"
FIXTURES = [ROOT / f"tests/fixtures/edition-{edition}-terms.jsonl" for edition in yalin.EDITIONS]
LONGEST_TERM_BYTES = 32766

USER_WORDS = {
    "stopwords": ["Evler", " ŞEY\xa0", "ankara'da", "\xad"],
    "protected": ["Kitaplar", "GELDİ", "o'connor", "r2d2"],
    "overrides": {"fareler": "SIÇAN", "Geldi": "Gitmek", "İzmir'in": "35", "𐐀": "Ev Yolu"},
    "roots": ["zorpa", "Blokçain", "kitapla", "gel", "yap", "bir", "ÇİÇEĞ", "ж𐐀ap"],
}
OPTIONS = [
    {"depth": depth, "fold": fold, "lexicon": lexicon, **extra}
    for depth, lexicon in [*itertools.product(["stem", "root"], [True, False]), ("surface", True)]
    for fold in (True, False)
    for extra in ({}, USER_WORDS)
] + [{"stopwords": False}, {"prefix": 1}, {"depth": "surface", "prefix": 5, "edition": 1}]

ENDINGS = ["", "ler", "ları", "ın", "de", "dan", "a", "yi", "lık", "cı", "ki", "miş", "ıyor", "'da"]
AWKWARD = [
    *"IİıiçÇğĞöşŞüâÎßẞǅΣςﬁж𐐀𝐀日𠀀😀09٣²'’ʼ`´.,)”-_* \t\n\0",
    *"\u0301\u0302\u0306\u0307\u0308\u0327\xad\u200b\u200d\ufeff\ufe0f\U000e0100",
    *["\ud801", "\udc00", "'nin", "’DE", ".'ya", "kitap", "EV", "lerdeki", "ve", "ж𐐀ab"],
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

    def expected(text):
        return [
            [as_indexed(term), position, len(utf16(text[:start])) // 2, len(utf16(text[:end])) // 2]
            for term, position, start, end in analyzer.tokens(text)
        ]

    assert_same(texts, java("analyzer", options, texts), map(expected, texts))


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


@pytest.mark.parametrize("options", OPTIONS, ids=label)
def test_words_and_noise(java, options, words, noise):
    assert_same_tokens(java, options, in_lines(words) + noise)


@pytest.mark.parametrize("options", [{}, {"fold": False, **USER_WORDS}], ids=label)
def test_filter_on_tokens_of_any_kind(java, options, noise):
    options = {**options, "stopwords": False}
    terms = [tokens[0][0] for tokens in java("stem", options, noise)]
    assert_same(noise, terms, map(as_indexed, map(yalin.Analyzer(**options).term, noise)))


@pytest.mark.parametrize("fold", [True, False])
def test_every_character_is_normalized_alike(java, fold, noise):
    every = [chr(code) for code in range(sys.maxunicode + 1)]
    texts = every[:0x3000] + in_lines(every, 1000) + noise
    normalize = yalin.Analyzer(fold=fold).normalize
    results = [tokens[0][0] for tokens in java("normalize", {"fold": fold}, texts)]
    assert_same(texts, results, (as_java_holds_it(normalize(text)) for text in texts))


@pytest.mark.parametrize("fold", [True, False])
def test_long_tokens(java, fold):
    pieces = ["lerdeki", "'", "'da", "\u0301", "\xad", "ğ", "𐐀", "1.", "日"]
    texts = [f"ev{piece * count}ler" for piece in pieces for count in (13, 31, 95, 96, 1500)]
    texts += [f"ev{piece * 100_000}ler" for piece in pieces[:-1]]
    assert_same_tokens(java, {"fold": fold}, texts)


@pytest.mark.parametrize("fixture", FIXTURES, ids=lambda path: path.stem)
def test_released_terms(java, fixture):
    groups = [json.loads(line) for line in fixture.read_text("utf-8").split("\n") if line]
    assert groups
    for group in groups:
        texts, expected = zip(*group["cases"], strict=True)
        results = java("analyzer", group["options"], texts)
        assert_same(texts, ([token[0] for token in tokens] for tokens in results), expected)


def test_versions_and_limits_are_those_of_python():
    def constant(name, class_name):
        source = PLUGINS / f"lucene/src/main/java/yalin/lucene/{class_name}.java"
        return int(re.search(rf"int {name} = ([\d_]+);", source.read_text("utf-8"))[1])

    assert re.search("<version>(.*?)<", (PLUGINS / "pom.xml").read_text())[1] == yalin.__version__
    assert constant("NEWEST", "Editions") == yalin.EDITION
    assert constant("MAX_LIST_ENTRIES", "Limits") == limits.MAX_LIST_ENTRIES
    assert constant("MAX_ENTRY_LENGTH", "Limits") == limits.MAX_ENTRY_LENGTH


if os.environ.get("YALIN_TEXT"):

    @pytest.fixture(scope="module")
    def lines():
        return [line for _, line in read_lines(os.environ["YALIN_TEXT"])]

    def test_lines_of_a_text_file(java, lines):
        assert_same_tokens(java, {}, lines)

    @pytest.mark.parametrize("options", OPTIONS, ids=label)
    def test_words_of_a_text_file(java, options, lines):
        assert_same_tokens(java, options, in_lines(sorted(set(" ".join(lines).split()))))
