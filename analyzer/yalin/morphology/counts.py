"""Counts of what a text is made of."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import pairwise

from yalin.morphology.labeller import Labeller
from yalin.morphology.reader import Reader
from yalin.morphology.sentences import Word
from yalin.morphology.syllabifier import Syllabifier


@dataclass
class Statistics:
    """Counts in lower case. A suffix pattern is tags joined by +; no pair spans two sentences."""

    sentences: int = 0
    words: int = 0
    letters: Counter[str] = field(default_factory=Counter)
    syllables: Counter[str] = field(default_factory=Counter)
    roots: Counter[str] = field(default_factory=Counter)
    word_classes: Counter[str] = field(default_factory=Counter)
    suffix_patterns: Counter[str] = field(default_factory=Counter)
    bigrams: Counter[tuple[str, str]] = field(default_factory=Counter)
    syllable_bigrams: Counter[tuple[str, str]] = field(default_factory=Counter)
    letter_bigrams: Counter[tuple[str, str]] = field(default_factory=Counter)


def count(
    sentences: Iterable[list[Word]], reader: Reader, labeller: Labeller, syllabifier: Syllabifier
) -> Statistics:
    counts = Statistics()
    for sentence in sentences:
        counts.sentences += 1
        counts.words += len(sentence)
        counts.bigrams.update(pairwise(word.lower for word in sentence))
        for word, (label, parse) in zip(sentence, labeller.label(sentence), strict=True):
            letters = "".join(filter(str.isalpha, word.lower))
            syllables = syllabifier.syllables(letters)
            counts.letters.update(letters)
            counts.letter_bigrams.update(pairwise(letters))
            counts.syllables.update(syllables)
            counts.syllable_bigrams.update(pairwise(syllables))
            counts.word_classes[label.pos] += 1
            root = reader.lexicon.lemma(parse.root) if parse else label.stem
            counts.roots[reader.lexicon.alphabet.plain(root)] += 1
            steps = parse.path.steps if parse else ()
            if pattern := "+".join(step.transition.tag for step in steps if step.written):
                counts.suffix_patterns[pattern] += 1
    return counts
