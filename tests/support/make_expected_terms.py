"""Writes the terms that an edition must always give, under every option.

    python tests/support/make_expected_terms.py 1 tests/fixtures/edition-1-terms.jsonl

Run it once for a new edition, before its release, and never after.
"""

from __future__ import annotations

import json
import random
import sys
from collections.abc import Iterator
from itertools import product
from typing import Any

import yalin
from yalin.grammar.graph import Graph
from yalin.grammar.language import turkish
from yalin.grammar.machines import INFORMAL

TEXTS = [
    "Çocuklarımızın kitaplarını ve şu gözlükçülerden hangisi IRMAK'ta İZMİR’e gönderdi mi?",
    "cocuklarimizin kitaplarini ve su gozlukculerden hangisi Istanbul'dan aldi",
    "O'Connor'ın Kur'an'ı A.Ş.'nin 2023'te 1990'lı 3,14 SM-G991B info@example.com",
    "iphonelar lityum zımbırdağımız Sahibinden'de evlerden saatlar kâğıdı kağıdı",
    "ki\u00adtap\u200blar i\u0307stanbul s\u0327ehirler șeker ýþýðý ﬁlmler ＡＢＣ cafe\u0301",
    "Москва ΟΔΟΣ كتاب 東京 𐐀𐐁 😀 a\0b",
    "ev" + "lerdeki" * 14 + " ev" + "lerdeki" * 15,
]
# From edition 3 on: second terms, signed letters, loose suffixes and an override's target.
LATER_TEXTS = [
    "Köyün işi, ön camı, ocak ayı resmi, başım ağrıyor; koyun isi, on cami, zarvanika uygun",
    "C++ C#'ta c+ C++11 C/C++ A+++ türkiye nin 5 inci Ligi suyla 5G Cd. müruruzaman yurtdışı",
]
OWN_WORDS: dict[str, Any] = {
    "stopwords": ["hangisi", "Şeker"],
    "protected": ["Sahibinden"],
    "overrides": {"evlerden": "Yuva"},
    "roots": ["zımbırdak"],
}
WORDS_A_SET = 400


def generated_words(rng: random.Random) -> Iterator[str]:
    """Random walks through the grammar, from listed roots and from ones with a letter changed."""
    language = turkish()
    graph, roots = (
        Graph(language, INFORMAL),
        sorted(language.roots, key=lambda root: (root.cost, root.key)),
    )
    while True:
        root = roots[int(len(roots) * rng.random() ** 4)]
        word, node = rng.choice(list(graph.starts(root)))
        if rng.random() < 0.2:
            word = rng.choice(language.alphabet.letters) + word
        while graph.steps(node) and (graph.end_cost(node) is None or rng.random() < 0.65):
            steps = graph.steps(node)
            step = rng.choices(steps, [1 / (1 + step.cost) ** 2 for step in steps])[0]
            word, node = word + step.written, step.target
        yield word


def option_sets(edition: int) -> Iterator[dict[str, Any]]:
    for depth, fold, lexicon in product(("surface", "stem", "root"), (True, False), (True, False)):
        base = {"depth": depth, "fold": fold, "lexicon": lexicon}
        yield dict(base)
        yield {**base, **OWN_WORDS}
    yield {"stopwords": False}
    yield {"depth": "surface", "prefix": 5}
    if edition > 2:
        yield {"depth": "whole", "fold": False}
        yield {"prefix": 5}
        yield {"pairs": True}
        yield {"overrides": {"müruruzaman": "zamanaşımı", "ocak": "ilk ayı", "uygun": "işi"}}


def main() -> None:
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    edition, words = int(sys.argv[1]), generated_words(random.Random(1))
    with open(sys.argv[2], "w", encoding="utf-8", newline="\n") as file:
        for options in option_sets(edition):
            options["edition"] = edition
            count = WORDS_A_SET // 10 if options.get("depth") == "surface" else WORDS_A_SET
            lines = [" ".join(next(words) for _ in range(10)) for _ in range(count // 10)]
            analyzer = yalin.Analyzer(**options)
            texts = [*TEXTS, *(LATER_TEXTS if edition > 2 else ()), *lines]
            record = {"options": options, "cases": [[text, analyzer.terms(text)] for text in texts]}
            if edition > 2:
                record["index_terms"] = list(map(analyzer.index_terms, texts))
                record["query_terms"] = list(map(analyzer.query_terms, texts))
            print(json.dumps(record, ensure_ascii=False), file=file)


if __name__ == "__main__":
    main()
