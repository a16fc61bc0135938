"""Also searches a word that finds nothing, or only a stray misspelling, as its neighbours."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from yalin.query.rewriting.context import Context
from yalin.query.rewriting.known import known_spans
from yalin.query.rewriting.runs import map_runs, with_alternatives
from yalin.query.rewriting.spelling import others_by_nearness, spelling_of
from yalin.query.tree import Node
from yalin.query.typed import Alternative, Plain, Reason, Rewritten, Span, Unfinished
from yalin.vocabulary.evidence import Evidence
from yalin.vocabulary.spaces import joined
from yalin.vocabulary.speller import corrections, name_by_ear

# What was typed ranks above any guess.
_WEIGHT = 0.9
# So few capitals are a code: TCK, USB.
_LONGEST_INITIALS = 4
# These bound a query's time, and its clauses in an engine.
MOST_CORRECTED_WORDS = 6
_MOST_UNKNOWN_WORDS = 20


def correct_typos(typed: Node, context: Context) -> Node:
    if (evidence := context.evidence) is None or not context.settings.typos:
        return typed
    return map_runs(typed, context.text, _Corrector(evidence, context).corrected)


class _Corrector:
    def __init__(self, evidence: Evidence, context: Context) -> None:
        self._evidence = evidence
        self._context = context
        self._corrections_left = MOST_CORRECTED_WORDS
        self._tries_left = _MOST_UNKNOWN_WORDS
        self._known: set[Span] = set()

    def corrected(self, typed: list[Plain]) -> list[Plain]:
        self._known = known_spans(typed, self._context)
        run = list(self._with_pairs_corrected(typed))
        for at in range(len(run)):
            if self._corrections_left > 0 and self._tries_left > 0:
                run[at] = self._corrected(run, at)
        return run

    def _spelling(self, word: Plain) -> str | None:
        """None for a word that an earlier step has understood, but for its letters."""
        if isinstance(word, Rewritten) and any(
            each.reason is not Reason.LETTERS for each in word.alternatives
        ):
            return None
        return spelling_of(word, self._evidence.forms)

    def _with_pairs_corrected(self, run: list[Plain]) -> Iterator[Plain]:
        words = [self._spelling(word) or "" for word in run]
        self._evidence.look_up([*words, *map(str.__add__, words, words[1:])])
        at = 0
        while at < len(run):
            corrected = self._corrected_pair(run[at : at + 2], words[at : at + 2])
            yield from corrected or [run[at]]
            at += 2 if corrected else 1

    def _corrected_pair(self, pair: list[Plain], words: list[str]) -> list[Plain]:
        if len(words) < 2 or not all(words) or self._corrections_left < 2:
            return []
        if pair[1].span in self._known:
            return []
        if whole := joined(words[0], words[1], self._evidence):
            return [self._with_guesses(pair, [(whole, 1.0)])]
        name = name_by_ear(words[0], words[1], self._evidence) or ()
        return [
            self._with_guesses([word], [(to, 1.0)]) for word, to in zip(pair, name, strict=False)
        ]

    def _corrected(self, run: list[Plain], at: int) -> Plain:
        word = run[at]
        spelling = None if word.span in self._known else self._spelling(word)
        if not spelling or (
            len(spelling) <= _LONGEST_INITIALS and word.text[: len(spelling)].isupper()
        ):
            return word
        self._tries_left -= not self._evidence.written(spelling)
        others = others_by_nearness(run, at)
        guesses = corrections(spelling, others, self._evidence, isinstance(word, Unfinished))
        return self._with_guesses([word], guesses) if guesses else word

    def _with_guesses(self, words: list[Plain], guesses: Iterable[tuple[str, float]]) -> Rewritten:
        self._corrections_left -= 1
        # A guess takes the place of letters that were restored in vain.
        typed = [each for word in words for each in getattr(word, "typed", [word])]
        return with_alternatives(
            typed,
            (
                Alternative(text, Reason.TYPO, round(_WEIGHT * share, 2), apart=" " in text)
                for text, share in guesses
            ),
        )
