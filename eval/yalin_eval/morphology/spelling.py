"""The spell check, the suggestions and the restoring of lost letters."""

from __future__ import annotations

import random
import time
from collections.abc import Iterator
from functools import partial

from yalin import morphology
from yalin_eval.morphology.figure import Figure, Treebank, share
from yalin_eval.morphology.labels import sentence_text
from yalin_eval.turkish import is_word, lemma_key, lower, to_ascii

_LETTERS = {
    "tr": "abcçdefgğhıijklmnoöprsştuüvyz",
    "az": "abcçdeəfgğhxıijkqlmnoöprsştuüvyz",
    "tk": "abçdeäfghijžklmnňoöprsştuüwyýz",
}
_SHORTEST_MISTYPED = 3


def mistype(word: str, chance: random.Random, language: str = "tr") -> str:
    """`word` with one letter left out, added, changed, or swapped with the next."""
    while True:
        at, letter = chance.randrange(len(word)), chance.choice(_LETTERS[language])
        gap = chance.randrange(len(word) + 1)
        typo = chance.choice(
            [
                word[:at] + word[at + 1 :],
                word[:gap] + letter + word[gap:],
                word[:at] + letter + word[at + 1 :],
                word[:at] + word[at + 1 : at + 2] + word[at] + word[at + 2 :],
            ]
        )
        if typo != word:
            return typo


def spelling_figures(
    treebank: Treebank, typo_count: int, seed: int, language: str = "tr"
) -> Iterator[Figure]:
    is_right = partial(morphology.is_word, language=language)
    words = [word.form for sentence in treebank for word in sentence if is_word(word.form)]
    yield share("is_word: words accepted", map(is_right, words))
    small = [word for word in words if word.islower()]
    yield share("is_word: lower-case words accepted", map(is_right, small))

    chance = random.Random(seed)
    plain = [
        lemma_key(word) for word in small if word.isalpha() and len(word) >= _SHORTEST_MISTYPED
    ]
    meant = chance.sample(plain, min(typo_count, len(plain)))
    typos = [mistype(word, chance, language) for word in meant]
    yield share("is_word: one-letter typos rejected", (not is_right(t) for t in typos))

    morphology.suggest(_LETTERS[language], language=language)  # loading is not part of the time
    start = time.process_time()
    suggested = [morphology.suggest(typo, language=language) for typo in typos]
    spent = 1000 * (time.process_time() - start)
    pairs = list(zip(meant, suggested, strict=True))
    yield share("suggest: right word in the top five", (word in found for word, found in pairs))
    yield share("suggest: right word first", (word in found[:1] for word, found in pairs))
    yield Figure("suggest: time a word", spent / len(typos) if typos else None, "ms", len(typos))


def restoring_figures(treebank: Treebank, language: str = "tr") -> Iterator[Figure]:
    pairs = []
    for sentence in treebank:
        text, by_start = sentence_text(sentence)
        restored = morphology.deasciify(to_ascii(text), language)
        pairs += [
            (word.form, restored[start : start + len(word.form)])
            for start, word in by_start.items()
            if is_word(word.form)
        ]
    yield share("deasciify: words restored", (word == found for word, found in pairs))
    yield share(
        "deasciify: the same, but for the circumflex",
        (lemma_key(word, language) == lower(found, language) for word, found in pairs),
    )
    yield share("deasciify: words that lost nothing", (word.isascii() for word, _ in pairs))
