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


def option_sets() -> Iterator[dict[str, Any]]:
    for depth, fold, lexicon in product(("surface", "stem", "root"), (True, False), (True, False)):
        base = {"depth": depth, "fold": fold, "lexicon": lexicon}
        yield dict(base)
        yield {**base, **OWN_WORDS}
    yield {"stopwords": False}
    yield {"depth": "surface", "prefix": 5}


def main() -> None:
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    words = generated_words(random.Random(1))
    with open(sys.argv[2], "w", encoding="utf-8", newline="\n") as file:
        for options in option_sets():
            options["edition"] = int(sys.argv[1])
            count = WORDS_A_SET // 10 if options.get("depth") == "surface" else WORDS_A_SET
            lines = [" ".join(next(words) for _ in range(10)) for _ in range(count // 10)]
            analyzer = yalin.Analyzer(**options)
            cases = [[text, analyzer.terms(text)] for text in (*TEXTS, *lines)]
            print(json.dumps({"options": options, "cases": cases}, ensure_ascii=False), file=file)


if __name__ == "__main__":
    main()
