"""Scores stemmers against the lemmas of a treebank."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from statistics import fmean
from typing import Any, NamedTuple

from yalin import Analyzer
from yalin.errors import InputError, OptionError
from yalin.reading.textfiles import FilePath
from yalin_eval.analyzers import Analyzers, load_analyzers
from yalin_eval.datasets.loading import SAMPLE_FOLDER, is_sample
from yalin_eval.forms import finds
from yalin_eval.lemmas import read_lemmas
from yalin_eval.turkish import is_word, lemma_key

DEFAULT_STEMMERS = ("none", "prefix5", "snowball", "yalin")


class Outcome(NamedTuple):
    word: str
    lemma: str
    stem: str


class _Gold(NamedTuple):
    form: str
    lemma: str
    upos: str


class Mistake(NamedTuple):
    """A word that got the stem of another lemma, or missed the stem of its own.

    `other` is the commonest word that it should have been kept from, or joined with.
    """

    outcome: Outcome
    other: Outcome
    occurrences: int


@dataclass(frozen=True)
class StemResult:
    """One stemmer on one treebank. Scores run from 0 to 1; mistakes are the commonest first."""

    analyzer: str
    dataset: str
    words: int
    accuracy: float
    precision: float
    recall: float
    overstemmed: list[Mistake]
    understemmed: list[Mistake]
    search_f1: float = 0.0
    nouns_missed: float = 0.0

    @property
    def f1(self) -> float:
        return _f1(self.precision, self.recall)

    def record(self, mistakes: int = 0) -> dict[str, Any]:
        """Plain values for JSON, with the commonest `mistakes` of each kind."""

        def listed(found: list[Mistake]) -> list[dict[str, Any]]:
            return [
                {**outcome._asdict(), "other": other._asdict(), "occurrences": occurrences}
                for outcome, other, occurrences in found[:mistakes]
            ]

        return {
            "analyzer": self.analyzer,
            "dataset": self.dataset,
            "words": self.words,
            "accuracy": self.accuracy,
            "precision": self.precision,
            "recall": self.recall,
            "F1": self.f1,
            "search F1": self.search_f1,
            "nouns missed": self.nouns_missed,
            "overstemmed": listed(self.overstemmed),
            "understemmed": listed(self.understemmed),
        }


def compare_stems(
    treebank: FilePath,
    analyzers: Analyzers = DEFAULT_STEMMERS,
    *,
    encoding: str | None = None,
    language: str = "tr",
    common_nouns: bool = False,
) -> list[StemResult]:
    """Scores each analyzer's stems against the lemmas of a CoNLL-U file, a TSV or "sample".

    With `common_nouns`, only nouns that are written in lower case count.
    """
    contenders = load_analyzers(analyzers, language)
    if is_sample(treebank):
        treebank, encoding = SAMPLE_FOLDER / "sample.conllu", None
    gold = _gold_lemmas(treebank, encoding, language, common_nouns)
    results = []
    for name, fields, stem in contenders:
        if stem is None:
            raise OptionError(
                f"{name} has several terms for a word, so only `eval ir` can score it"
            )
        outcomes: Counter[Outcome] = Counter()
        for (form, lemma, _), count in gold.items():
            outcomes[_outcome(form, lemma, stem(form), language)] += count
        analyzer = fields[0].analyzer if fields else None
        search_f1 = _search_f1(gold, analyzer.term if analyzer else stem, language)
        missed = _nouns_missed(gold, _finder(analyzer, stem, language), language)
        result = _score(name, Path(treebank).stem, outcomes, search_f1)
        results.append(replace(result, nouns_missed=missed))
    return results


def _outcome(form: str, lemma: str, stem: str, language: str) -> Outcome:
    return Outcome(lemma_key(form, language), lemma, lemma_key(stem, language))


def _gold_lemmas(
    path: FilePath, encoding: str | None, language: str, common_nouns: bool
) -> Counter[_Gold]:
    gold: Counter[_Gold] = Counter()
    for form, lemma, upos, occurrences in read_lemmas(path, encoding):
        is_wanted = not common_nouns or (upos == "NOUN" and form.islower() and lemma.islower())
        if is_wanted and is_word(form) and lemma.isalpha():
            gold[_Gold(form, lemma_key(lemma, language), upos)] += occurrences
    if not gold:
        raise InputError(f"{path}: no word has a lemma to compare with")
    return gold


def _f1(precision: float, recall: float) -> float:
    return 2 * precision * recall / (precision + recall)


def _b_cubed(outcomes: Collection[Outcome]) -> tuple[float, float]:
    """Precision and recall: of the outcomes that share my stem (or lemma), how many share both?"""
    by_stem = Counter(outcome.stem for outcome in outcomes)
    by_lemma = Counter(outcome.lemma for outcome in outcomes)
    by_both = Counter((outcome.lemma, outcome.stem) for outcome in outcomes)
    return (
        fmean(by_both[lemma, stem] / by_stem[stem] for _, lemma, stem in outcomes),
        fmean(by_both[lemma, stem] / by_lemma[lemma] for _, lemma, stem in outcomes),
    )


def _search_f1(gold: Iterable[_Gold], term: Callable[[str], str], language: str) -> float:
    """F1 over the terms of an index, where a verb and a noun of one spelling are two lemmas."""
    outcomes = {
        _outcome(form, f"{lemma}-" if upos == "VERB" else lemma, term(form), language)
        for form, lemma, upos in gold
    }
    return _f1(*_b_cubed(outcomes))


def _finder(
    analyzer: Analyzer | None, stem: Callable[[str], str], language: str
) -> Callable[[str, str], bool]:
    """Whether a search for the one word finds the other."""
    if analyzer:
        return partial(finds, Analyzer(**{**analyzer.options, "stopwords": False}))
    return lambda query, text: lemma_key(stem(query), language) == lemma_key(stem(text), language)


def _nouns_missed(gold: Counter[_Gold], found: Callable[[str, str], bool], language: str) -> float:
    """The share of the inflected nouns that a search for their lemma does not find."""
    inflected = Counter(
        {
            word: count
            for word, count in gold.items()
            if word.upos == "NOUN" and lemma_key(word.form, language) != word.lemma
        }
    )
    missed = sum(count for word, count in inflected.items() if not found(word.lemma, word.form))
    return missed / max(inflected.total(), 1)


def _score(analyzer: str, dataset: str, outcomes: Counter[Outcome], search_f1: float) -> StemResult:
    by_stem = _grouped(outcomes, lambda outcome: outcome.stem)
    by_lemma = _grouped(outcomes, lambda outcome: outcome.lemma)
    precision, recall = _b_cubed(outcomes)
    right = sum(count for outcome, count in outcomes.items() if outcome.stem == outcome.lemma)
    return StemResult(
        analyzer,
        dataset,
        words=outcomes.total(),
        accuracy=right / outcomes.total(),
        precision=precision,
        recall=recall,
        overstemmed=_mistakes(by_stem.values()),
        understemmed=_mistakes(by_lemma.values()),
        search_f1=search_f1,
    )


def _grouped(
    outcomes: Counter[Outcome], key: Callable[[Outcome], str]
) -> dict[str, Counter[Outcome]]:
    groups: dict[str, Counter[Outcome]] = defaultdict(Counter)
    for outcome, count in outcomes.items():
        groups[key(outcome)][outcome] = count
    return groups


def _mistakes(groups: Iterable[Counter[Outcome]]) -> list[Mistake]:
    """The outcomes that differ from their group's norm.

    The norm is the commonest outcome whose stem is its lemma, or else the commonest of all.
    """
    mistakes = []
    for group in groups:
        ranked = group.most_common()
        norm = next((found for found, _ in ranked if found.stem == found.lemma), ranked[0][0])
        odd = {found for found in group if (found.lemma, found.stem) != (norm.lemma, norm.stem)}
        # A spelling with two lemmas is the treebank's ambiguity, which no stemmer can fix.
        ambiguous = {found.word for found in group if found not in odd}
        mistakes += [
            Mistake(found, norm, group[found]) for found in odd if found.word not in ambiguous
        ]
    return sorted(mistakes, key=lambda mistake: (-mistake.occurrences, mistake.outcome))
