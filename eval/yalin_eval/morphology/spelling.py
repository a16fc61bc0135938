"""The spell check, the suggestions and the restoring of Turkish letters."""

from __future__ import annotations

import random
import time
from collections.abc import Iterator

from yalin import morphology
from yalin_eval.morphology.figure import Figure, Treebank, share
from yalin_eval.morphology.labels import sentence_text
from yalin_eval.turkish import is_word, lemma_key, lower, to_ascii

_LETTERS = "abcçdefgğhıijklmnoöprsştuüvyz"
_SHORTEST_MISTYPED = 3


def mistype(word: str, chance: random.Random) -> str:
    """`word` with one letter left out, added, changed, or swapped with the next."""
    while True:
        at, letter = chance.randrange(len(word)), chance.choice(_LETTERS)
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


def spelling_figures(treebank: Treebank, typo_count: int, seed: int) -> Iterator[Figure]:
    words = [word.form for sentence in treebank for word in sentence if is_word(word.form)]
    yield share("is_word: words accepted", map(morphology.is_word, words))
    small = [word for word in words if word.islower()]
    yield share("is_word: lower-case words accepted", map(morphology.is_word, small))

    chance = random.Random(seed)
    plain = [
        lemma_key(word) for word in small if word.isalpha() and len(word) >= _SHORTEST_MISTYPED
    ]
    meant = chance.sample(plain, min(typo_count, len(plain)))
    typos = [mistype(word, chance) for word in meant]
    yield share("is_word: one-letter typos rejected", (not morphology.is_word(t) for t in typos))

    morphology.suggest(_LETTERS)  # loading is not part of the time
    start = time.process_time()
    suggested = [morphology.suggest(typo) for typo in typos]
    spent = 1000 * (time.process_time() - start)
    pairs = list(zip(meant, suggested, strict=True))
    yield share("suggest: right word in the top five", (word in found for word, found in pairs))
    yield share("suggest: right word first", (word in found[:1] for word, found in pairs))
    yield Figure("suggest: time a word", spent / len(typos) if typos else None, "ms", len(typos))


def restoring_figures(treebank: Treebank) -> Iterator[Figure]:
    pairs = []
    for sentence in treebank:
        text, by_start = sentence_text(sentence)
        restored = morphology.deasciify(to_ascii(text))
        pairs += [
            (word.form, restored[start : start + len(word.form)])
            for start, word in by_start.items()
            if is_word(word.form)
        ]
    yield share("deasciify: words restored", (word == found for word, found in pairs))
    yield share(
        "deasciify: the same, but for the circumflex",
        (lemma_key(word) == lower(found) for word, found in pairs),
    )
    yield share("deasciify: words that lost nothing", (word.isascii() for word, _ in pairs))
