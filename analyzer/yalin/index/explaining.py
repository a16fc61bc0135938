"""Why a document is a hit or is none: what each word of a query meant, matched and scored."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import NamedTuple

from yalin.index.documents import Document, Id
from yalin.index.postings import BLOCK_SIZE
from yalin.index.searching import Outcome, Search
from yalin.query.marking import matched_spans, merged
from yalin.query.tree import Leaf, Node, Phrase, Term, as_subtractions, wanted_leaves
from yalin.query.typed import Pattern, Quote, Typed, Unfinished, all_rewritten

_MOST_SHOWN = 5


class WordAccount(NamedTuple):
    """`matched` has the document's own words by field, and `documents` counts all that match."""

    typed: str
    understood: list[str]
    matched: dict[str, list[str]]
    documents: int | None  # None for a word that need not match
    score: float
    is_excluded: bool


class LiftAccount(NamedTuple):
    """Something that makes no hit, and raises the score of one."""

    what: str
    score: float


@dataclass(frozen=True)
class Why:
    """Print it. `score` is None if the document is no hit."""

    query: str
    id: Id
    score: float | None
    words: list[WordAccount]
    lifts: list[LiftAccount]
    left_out: list[str]

    def __str__(self) -> str:
        verdict = "is not a hit" if self.score is None else "is a hit"
        lines = [f'{self.id} {verdict} for "{self.query}".']
        if self.score is not None:
            lines[0] += f" Its score is {self.score:.2f}."
        for word in self.words:
            lines += [word.typed, *(f"  {line}" for line in self._sentences(word))]
        if self.lifts:
            lines += [
                "It also gains",
                *(f"  {score:.2f} for {what}." for what, score in self.lifts),
            ]
        return "\n".join(lines)

    def _sentences(self, word: WordAccount) -> Iterator[str]:
        yield from word.understood
        places = "; ".join(f"{_listed(own)} in {field}" for field, own in word.matched.items())
        if word.is_excluded:
            yield f"It is excluded, and the document has {places or 'no such word'}."
        elif word.matched:
            adds = f", and adds {word.score:.2f}" if self.score is not None and word.score else ""
            yield f"It matches {places}{adds}."
        elif word.documents:
            others = "1 other has" if word.documents == 1 else f"{word.documents:,} others have"
            yield f"The document does not have it, though {others}."
        elif word.documents == 0:
            yield "No document has it."
        if word.typed in self.left_out:
            yield "It was left out, since no document has it together with the other words."


class Explainer:
    def __init__(self, search: Search, document: Document, number: int) -> None:
        self._search = search
        self._document = document
        self._block, self._number = divmod(number, BLOCK_SIZE)

    def why(self, query: str, typed: Node, outcome: Outcome) -> Why:
        scorer, lifts = self._search.scorer, outcome.plan.lifts
        scores = scorer.scores(outcome.plan.hits, self._block)
        unlifted = scores.get(self._number)
        scorer.lift(scores, lifts, self._block)
        score = scores.get(self._number)
        words = [
            (word, is_excluded)
            for is_excluded in (False, True)
            for word in wanted_leaves(typed, is_excluded)
            if isinstance(word, Typed)
        ]
        return Why(
            query,
            self._document.id,
            score,
            [self._word(query, *each) for each in sorted(words, key=lambda each: each[0].span)],
            list(self._lifts(lifts)) if score != unlifted else [],
            outcome.left_out,
        )

    def _word(self, query: str, word: Typed, is_excluded: bool) -> WordAccount:
        typed, scorer = query[slice(*word.span)], self._search.scorer
        if (terms := self._search.planner.resolve(word)) is None:
            note = "It is a stop word or a suffix, so it need not match."
            if self._search.planner.lookups.may_be_name(word.text):
                note = "It may be a suffix, so it must match only if the query has nothing else."
            return WordAccount(typed, [note], {}, None, 0.0, False)
        score = scorer.scores(as_subtractions(terms), self._block).get(self._number)
        matched = {} if score is None else self._matched(terms)
        understood = list(self._understood(word))
        own = 0.0 if is_excluded else score or 0.0
        return WordAccount(typed, understood, matched, scorer.count(terms), own, is_excluded)

    def _understood(self, word: Typed) -> Iterator[str]:
        terms = self._search.planner.main.analyzer.query_terms(word.text)
        stems = " ".join(map(_shown, terms))
        where = f", only in {word.field}" if word.field else ""
        if isinstance(word, Pattern):
            yield f"It is searched as a pattern for written words{where}."
        elif isinstance(word, Unfinished):
            yield f'It is searched as the start of a word, and as the stem "{stems}"{where}.'
        elif len(terms) == 1:
            yield f'It is searched as the stem "{stems}"{where}.'
        else:
            is_unit = isinstance(word, Quote) or " " not in word.text
            yield f'It is searched as the stems "{stems}"{", in this order" * is_unit}{where}.'
        for each in all_rewritten([word]):
            for other in each.alternatives:
                weight = "" if other.weight == 1 else f", at {other.weight:.0%} of its score"
                yield f'It is also searched as "{other.text}", {other.reason.value}{weight}.'

    def _matched(self, terms: Node) -> dict[str, list[str]]:
        leaves = [leaf for leaf in wanted_leaves(terms) if isinstance(leaf, Leaf)]
        return {
            field: list(dict.fromkeys(text[start:end] for start, end in spans))
            for field, text in self._document.fields.items()
            if (spans := merged(matched_spans(leaves, text, field)))
        }

    def _lifts(self, lifts: Iterable[Leaf]) -> Iterator[LiftAccount]:
        for leaf in lifts:
            scores = self._search.scorer.leaf_scores(leaf, self._block, {self._number})
            if self._number in scores:
                yield LiftAccount(_lift_in_words(leaf), scores[self._number])


_LIFTS_IN_WORDS = {
    "surface": 'the word "{}" in the form that was typed',
    "letters": 'the whole word "{}" with these very letters',
    "prefix": 'a stem that begins with "{}"',
    "pairs": 'the words "{}" side by side',
    "head": 'a title that names "{}" as the thing itself',
}


def _lift_in_words(leaf: Leaf) -> str:
    text = " ".join(leaf.terms) if isinstance(leaf, Phrase) else leaf.text
    sentence = _LIFTS_IN_WORDS.get(leaf.layer.name) if isinstance(leaf, Term | Phrase) else None
    return (sentence or 'the optional word "{}"').format(_shown(text))


def _shown(term: str) -> str:
    """Without the marks of verbs and pairs."""
    return " ".join(term.replace("_", " ").split())


def _listed(words: list[str]) -> str:
    more = f" and {len(words) - _MOST_SHOWN:,} more" if len(words) > _MOST_SHOWN else ""
    return ", ".join(f'"{word}"' for word in words[:_MOST_SHOWN]) + more
