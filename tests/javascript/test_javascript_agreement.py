"""The npm package gives Python's terms and offsets. YALIN_TEXT names a file to compare too."""

import itertools
import json
import os
import random
import re
import subprocess

import pytest
from tests.java.test_java_agreement import AWKWARD, CHUNKS, ENDINGS, JOINTS

import yalin
from yalin.editions import ALL_EDITIONS
from yalin.reading.textfiles import read_lines
from yalin.wordlist import common_words

pytestmark = pytest.mark.slow

USER_WORDS = {
    "stopwords": ["Evler", " ŞEY ", "ankara'da", "hafta", "7", "T.C."],
    "protected": ["Kitaplar", "GELDİ", "o'connor", "işyeri", "1,5", "A.Ş."],
    "overrides": {"fareler": "SIÇAN", "İzmir'in": "35", "𐐀": "Ev Yolu", "okul": "köyü ve işi"},
    "roots": ["zorpa", "Blokçain", "kitapla"],
}
OPTIONS = [
    {"depth": "root", "fold": False, "stopwords": False},
    {"depth": "surface", "prefix": 3},
    {"depth": "whole", "lexicon": False},
    {"pairs": True},
    USER_WORDS,
]


def random_texts(count):
    generator = random.Random(25)
    words = list(itertools.islice(common_words(), 5000))
    own = [*itertools.chain(*USER_WORDS.values()), "zorpalar", "blokçaini"]

    def piece():
        word = generator.choice(words) + generator.choice(ENDINGS)
        others = [generator.choice(kind) for kind in (AWKWARD, CHUNKS, CHUNKS, own)]
        return generator.choice([word, word, word.upper(), *others])

    for _ in range(count):
        joints = generator.choices([*JOINTS, *" " * 40], k=generator.randrange(12))
        text = "".join(piece() + joint for joint in joints)
        # JavaScript cannot keep two lone surrogates apart when they meet as a pair.
        yield text.encode("utf-16", "surrogatepass").decode("utf-16", "surrogatepass")


def in_python(options, texts):
    analyzer = yalin.Analyzer(**options)
    shared = {name: analyzer.options[name] for name in yalin.Stemmer().options}
    stemmer = yalin.Stemmer(**shared | {"depth": "root" if shared["depth"] == "root" else "stem"})
    sides = [analyzer.tokens, analyzer.index_tokens, analyzer.query_tokens]
    for text in texts:
        units = [0, *itertools.accumulate(1 + (letter > "\uffff") for letter in text)]
        tokens = [side(text) for side in sides]
        words = analyzer.words(text)
        yield {
            "terms": [[token.term for token in side] for side in tokens],
            "tokens": [
                [[term, position, units[start], units[end]] for term, position, start, end in side]
                for side in tokens
            ],
            "words": [[units[start], units[end]] for start, end in words],
            "stems": [stemmer.stem(text[start:end]) for start, end in words],
            "normalized": re.sub("[\ud800-\udfff]", "\ufffd", analyzer.normalize(text)),
        }


def compare(package, cases):
    command = ["node", package / "test/analyze.js"]
    output = subprocess.check_output(command, input=json.dumps(cases).encode())
    for (options, texts), line in zip(cases, output.splitlines(), strict=True):
        answers = zip(texts, json.loads(line), in_python(options, texts), strict=True)
        for text, found, expected in answers:
            assert found == expected, (options, text)


def test_every_edition_agrees_on_random_text(package):
    texts = list(random_texts(400))
    texts.append(" ".join(texts))
    editions = [{"language": language, "edition": edition} for language, edition in ALL_EDITIONS]
    cases = [({}, texts), *((edition, texts) for edition in editions)]
    cases += [(options, texts) for options in OPTIONS]
    cases.append(({"edition": 2, **USER_WORDS}, texts))
    compare(package, cases)


@pytest.mark.skipif("YALIN_TEXT" not in os.environ, reason="YALIN_TEXT names no file")
def test_it_agrees_on_every_line_of_a_file(package):
    lines = (line for _, line in read_lines(os.environ["YALIN_TEXT"]))
    while some := list(itertools.islice(lines, 10_000)):
        compare(package, [({}, some)])
