"""Negates the positive form of each negative verb in a treebank."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress

from yalin import morphology
from yalin.errors import InputError
from yalin.wordlist import common_words
from yalin_eval.conllu import Word
from yalin_eval.morphology.figure import Figure, Treebank, share
from yalin_eval.turkish import is_word, lemma_key


def negation_figures(treebank: Treebank) -> Iterator[Figure]:
    verbs = [
        word
        for sentence in treebank
        for word in sentence
        if word.upos == "VERB" and is_word(word.form)
    ]
    negative = [lemma_key(verb.form) for verb in verbs if _polarity(verb) == "Neg"]
    positive = [verb.form for verb in verbs if _polarity(verb) == "Pos"]
    yield share("is_negative: negative verbs found", map(morphology.is_negative, negative))
    yield share(
        "is_negative: positive verbs passed", (not morphology.is_negative(v) for v in positive)
    )

    pairs = [(form, verb) for verb in negative if (form := positive_form(verb))]
    yield share(
        "negate: negative verbs that have a positive form",
        (bool(positive_form(v)) for v in negative),
    )
    yield share("negate: negative form regained", (_regains(*pair) for pair in pairs))
    # The positive forms are our own generator's. These ones are also known to be in real use.
    common = set(common_words())
    yield share(
        "negate: the same, where the positive is a common word",
        (_regains(form, verb) for form, verb in pairs if form in common),
    )


def positive_form(verb: str) -> str | None:
    """`verb` generated again without its Neg, which no treebank gives."""
    for reading in morphology.parse(verb, guess=True):
        if "Neg" in reading.tags:
            tags = reading.tags
            at = len(tags) - 1 - tags[::-1].index("Neg")
            # The aorist has no letters between the negative and the first person.
            tags[at : at + 1] = ["Aor"] if tags[at + 1 : at + 2] in (["A1sg"], ["A1pl"]) else []
            with suppress(InputError):
                return lemma_key(morphology.generate(reading.root, tags, reading.pos))
    return None


def _regains(positive: str, negative: str) -> bool:
    with suppress(InputError):
        return lemma_key(morphology.negate(positive)) == negative
    return False


def _polarity(verb: Word) -> str | None:
    found = {part.features.get("Polarity") for part in verb.parts or [verb]}
    return next((polarity for polarity in ("Neg", "Pos") if polarity in found), None)
