"""The documents' words that an unfinished word may become, by how common they are."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from math import exp
from typing import NamedTuple

from yalin.vocabulary.evidence import Evidence
from yalin.vocabulary.habits import habits_of
from yalin.vocabulary.letters import Letters, may_be_typed_as
from yalin.vocabulary.store import Entry, by_stem, commonest, documents_of
from yalin.vocabulary.usage import ending_cost, usage_of

_SHORTEST_STEM = 3
_FORMS_OF_A_STEM = 5
_SHORTEST_WITH_HALF_A_SUFFIX = 4
# How much likelier a word is for being all typed, and how much less for lacking a typed accent.
_FINISHED = 4
_OTHER_LETTERS = 0.02


class Completion(NamedTuple):
    word: str
    documents: int
    likelihood: float
    is_other_form: bool = False  # the documents have no form that begins as typed


def completions(
    start: str, others: Sequence[str], evidence: Evidence, most: int
) -> list[Completion]:
    """At most `most`, one for each stem, the likeliest first. `start` is in lower case.

    `others` are the query's other words, the nearest first.
    """
    found = dict(_with_half_a_suffix(start, evidence))
    for stem, each in _written(start, evidence, most):
        if stem not in found or found[stem].likelihood < each.likelihood:
            found[stem] = each
        else:
            found[stem] = found[stem]._replace(word=each.word, is_other_form=False)
    company = evidence.company(others)
    return _likeliest_first(
        [
            each._replace(
                likelihood=each.likelihood * exp(-evidence.cost_beside(each.word, company) / 10)
            )
            for each in _likeliest_first(list(found.values()))[:most]
        ]
    )


def _written(start: str, evidence: Evidence, most: int) -> Iterator[tuple[str, Completion]]:
    forms = evidence.forms
    key = forms.key(start)
    keys = [key, *Letters(evidence).without_stand_ins(start)]
    entries = evidence.store.starting(set(keys), most * _FORMS_OF_A_STEM) + evidence.written(start)

    def likelihood(entry: Entry) -> float:
        has_letters = may_be_typed_as(entry.word[: len(start)], start)
        finished = _FINISHED if entry.folded == key else 1
        return entry.documents * finished * (1 if has_letters else _OTHER_LETTERS)

    words = [entry for entry in dict.fromkeys(entries) if not forms.is_stopword(entry.word)]
    for stem, family in by_stem(words).items():
        word = max(family, key=likelihood).word
        yield stem, Completion(word, documents_of(family), sum(map(likelihood, family)))


def _with_half_a_suffix(start: str, evidence: Evidence) -> Iterator[tuple[str, Completion]]:
    """The documents may have a word only in other forms: meyvel is meyveler, and finds meyve."""
    if len(start) < _SHORTEST_WITH_HALF_A_SUFFIX:
        return
    key, usage = evidence.forms.key(start), usage_of(evidence.forms.language)
    longer = [key + ending for ending in habits_of(evidence.forms.language).short_endings]
    words: dict[str, list[str]] = {}
    for word, stem in zip(longer, evidence.forms.stem_each(longer), strict=True):
        if len(stem) <= len(key) and (len(stem) >= _SHORTEST_STEM or usage.is_common(word)):
            words.setdefault(stem, []).append(word)
    letters = Letters(evidence)
    for stem, family in by_stem(evidence.store.with_stems(words)).items():
        spellings = (letters.inflected_like(word, family) for word in words[stem])
        if any(word and may_be_typed_as(word, start) for word in spellings):
            documents = documents_of(family)
            likelihood = documents * exp(-ending_cost(key, stem) / 10)
            yield stem, Completion(commonest(family).word, documents, likelihood, True)


def _likeliest_first(found: list[Completion]) -> list[Completion]:
    return sorted(found, key=lambda each: (-each.likelihood, each.word))
