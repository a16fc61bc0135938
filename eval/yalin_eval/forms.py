"""Counts the generated forms of common words that a search for their dictionary form misses."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

import yalin
from yalin import morphology
from yalin.grammar.language import turkish

_CASES = ((), ("Acc",), ("Dat",), ("Loc",), ("Abl",), ("Gen",), ("Ins",))
_OWNERS = ((), ("P1sg",), ("P2sg",), ("P3sg",), ("P1pl",), ("P2pl",))
_TENSES = (("Past",), ("Narr",), ("Prog",), ("Fut",), ("Aor",), ("Cond",), ("Neces",))
_PERSONS = ((), ("A1sg",), ("A2sg",), ("A1pl",), ("A2pl",), ("A3pl",))
_OTHER_VERB_FORMS = (
    *(("Vn",), ("Vn", "P3sg"), ("PresPart",), ("PastPart", "P3sg"), ("FutPart", "P3sg")),
    *(("After",), ("ByDoing",), ("When",)),
)


def _chains(*choices: tuple[tuple[str, ...], ...]) -> list[tuple[str, ...]]:
    return [sum(chosen, ()) for chosen in product(*choices)]


# For each word class: its tag, the tags of its dictionary form, and those of its forms.
_PARADIGMS = {
    "noun": ("NOUN", (), _chains(((), ("Pl",)), _OWNERS, _CASES)),
    "verb": (
        "VERB",
        ("Inf",),
        _chains(((), ("Neg",)), (*_chains(_TENSES, _PERSONS), *_OTHER_VERB_FORMS)),
    ),
}


class Missed(NamedTuple):
    forms: int
    missed: list[tuple[str, str]]  # a dictionary form, and a form that it does not find

    @property
    def share(self) -> float:
        return len(self.missed) / self.forms


def finds(analyzer: yalin.Analyzer, query: str, text: str) -> bool:
    return set(analyzer.query_terms(query)) <= set(analyzer.index_terms(text))


def forms_missed(word_class: str, count: int, edition: int | None = None) -> Missed:
    """Of the `count` commonest Turkish words of the class "noun" or "verb"."""
    analyzer = yalin.Analyzer(stopwords=False, edition=edition)
    pairs = list(generated_forms(word_class, count))
    return Missed(len(pairs), [pair for pair in pairs if not finds(analyzer, *pair)])


def generated_forms(word_class: str, count: int) -> Iterator[tuple[str, str]]:
    pos, citation, paradigm = _PARADIGMS[word_class]
    roots = (root for root in turkish().roots if root.word_class == word_class and not root.stem)
    ranked = dict.fromkeys(root.word for root in sorted(roots, key=lambda r: (r.cost, r.word)))
    for word in list(ranked)[:count]:
        entry = morphology.generate(word, citation, pos)
        for form in dict.fromkeys(morphology.generate(word, tags, pos) for tags in paradigm):
            yield entry, form
