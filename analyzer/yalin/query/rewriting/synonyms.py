"""Adds the user's synonyms, for words in any inflection and with or without Turkish letters."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import chain, takewhile

from yalin.analyzer import Analyzer
from yalin.query.rewriting.context import Context
from yalin.query.rewriting.runs import as_optional, map_runs
from yalin.query.rewriting.weighing import also_meant
from yalin.query.rewriting.wording import is_unfinished, likeliest, wording_of
from yalin.query.tree import Node
from yalin.query.typed import Plain, Reason
from yalin.synonyms import Synonyms
from yalin.synonyms.rules import Rule, Weighted

_SHORTEST_START = 3
_MOST_STARTED = 3
_WEIGHT_OF_A_START = 0.5
# One of these finishes nearly any half-typed suffix: telefonl, telefonlarınd.
_NEXT_LETTERS = "aeiu"


def add_synonyms(typed: Node, context: Context) -> Node:
    if not context.settings.synonyms:
        return typed
    table = table_of(context.settings.synonyms, context.analyzer)
    return map_runs(typed, context.text, lambda run: _rewritten(run, table, context, len(run)))


def _rewritten(run: list[Plain], table: Table, context: Context, longest: int) -> Iterator[Plain]:
    """The longest rule wins its words, and shorter rules still apply inside it."""
    start = 0
    while start < len(run):
        length, targets = table.longest_match(run[start : start + longest])
        words = run[start : start + length]
        if length > 1:
            words = list(_rewritten(words, table, context, length - 1))
        if targets:
            # A stop word was never required, so its synonym is not either.
            if all(context.analyzer.is_stopword(word.text) for word in words):
                words = list(map(as_optional, words))
            words = also_meant(words, targets, Reason.SYNONYM, context)
        yield from words
        start += length


class Table:
    """The rules by the stems of their words, and by their letters for a word half typed."""

    def __init__(self, synonyms: Synonyms, analyzer: Analyzer) -> None:
        self._wording = wording = wording_of(analyzer)
        self._rules: dict[tuple[str, ...], list[Rule]] = {}
        spelt = set()
        for rule in synonyms.rules:
            for source in rule.sources:
                stems = wording.stems(source)
                keys = {stems, wording.stems(wording.folded(source))}
                if len(stems) > 2:  # "tuz biber" means "tuz ve biber"
                    words = [word for word in source.split() if not analyzer.is_stopword(word)]
                    keys.add(wording.stems(" ".join(words)) if len(words) > 1 else stems)
                for key in keys - {()}:
                    self._rules.setdefault(key, []).append(rule)
                spelt.add((self._letters(source), stems))
        self._spelt = sorted(spelt)
        self._beginnings = {key[:end] for key in self._rules for end in range(1, len(key) + 1)}

    def longest_match(self, words: Sequence[Plain]) -> tuple[int, list[Weighted]]:
        """How many of the first words a rule covers, and its targets. Else 1, and no targets."""
        found: tuple[int, list[Weighted]] = 1, []
        keys: list[tuple[str, ...]] = [()]
        for length, word in enumerate(words, 1):
            readings = [self._wording.stems(t) for t in dict.fromkeys([word.text, likeliest(word)])]
            before, keys = keys, [key + stems for key in keys for stems in readings]
            targets = self._targets(keys, 1.0)
            if not targets and is_unfinished(word):
                targets = self._targets(self._started(words[:length], before), _WEIGHT_OF_A_START)
            if targets:
                found = length, targets
            if not (keys := [key for key in keys if key in self._beginnings]):
                break
        return found

    def _targets(self, keys: list[tuple[str, ...]], weight: float) -> list[Weighted]:
        """The heaviest come first, since a query has room for only so many."""
        rules = chain.from_iterable(self._rules.get(key, ()) for key in keys)
        targets = ((text, weight * own) for rule in rules for text, own in rule.targets)
        return sorted(targets, key=lambda target: -target[1])

    def _started(
        self, words: Sequence[Plain], before: list[tuple[str, ...]]
    ) -> list[tuple[str, ...]]:
        """The keys that the words may yet grow into. `before` has those of all but the last."""
        letters = self._letters("".join(word.text for word in words))
        if len(letters) < _SHORTEST_START:
            return []
        first = bisect_left(self._spelt, (letters, ()))
        following = self._spelt[first : first + _MOST_STARTED]
        begun = takewhile(lambda entry: entry[0].startswith(letters), following)
        endings = [self._wording.stems(words[-1].text + letter) for letter in _NEXT_LETTERS]
        return [key for _, key in begun] + [key + stems for key in before for stems in endings]

    def _letters(self, text: str) -> str:
        return "".join(filter(str.isalnum, self._wording.folded(text)))


@lru_cache(maxsize=16)
def table_of(synonyms: Synonyms, analyzer: Analyzer) -> Table:
    return Table(synonyms, analyzer)
