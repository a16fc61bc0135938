"""How often `label` gives the treebank's word class and lemma."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

from yalin import morphology
from yalin_eval.conllu import Word
from yalin_eval.morphology.figure import Figure, Treebank, share
from yalin_eval.turkish import is_word, lemma_key, lower


def sentence_text(sentence: list[Word]) -> tuple[str, dict[int, Word]]:
    """The tokens with spaces between them, and each by where it starts."""
    by_start, start = {}, 0
    for word in sentence:
        by_start[start] = word
        start += len(word.form) + 1
    return " ".join(word.form for word in sentence), by_start


def label_figures(treebank: Treebank) -> Iterator[Figure]:
    pairs = [pair for sentence in treebank for pair in _labelled(sentence)]
    yield share("label: word class", (pos == gold.upos for gold, _, pos in pairs))
    yield share(
        "label: stem",
        (
            lemma_key(stem) == lemma_key(gold.lemma)
            for gold, stem, _ in pairs
            if is_word(gold.lemma)
        ),
    )
    homonyms = [(gold, pos) for gold, _, pos in pairs if _is_homonym(gold.form)]
    yield share("label: word class of homonyms", (pos == gold.upos for gold, pos in homonyms))
    yield share(
        "label: the same, by the first reading alone",
        (morphology.parse(gold.form)[0].pos == gold.upos for gold, _ in homonyms),
    )


def _labelled(sentence: list[Word]) -> Iterator[tuple[Word, str, str]]:
    """Each word of letters, with the stem and class that it was given."""
    text, by_start = sentence_text(sentence)
    given: dict[int, tuple[str, str]] = defaultdict(lambda: ("", ""))
    for labels in morphology.label(text):
        given.update((label.start, (label.stem, label.pos)) for label in labels)
    return ((word, *given[start]) for start, word in by_start.items() if is_word(word.form))


def _is_homonym(form: str) -> bool:
    """Whether it is a verb's root, and also a noun, adjective or number with no suffix.

    The conjunction de is left out: it is easy, and would be a third of all cases.
    """
    bare = {reading.pos for reading in morphology.parse(lower(form)) if not reading.morphemes}
    return "VERB" in bare and "CCONJ" not in bare and not bare.isdisjoint({"NOUN", "ADJ", "NUM"})
