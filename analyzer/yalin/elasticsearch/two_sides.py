"""The chain for editions in which a document's word may have a second term: işi is isi and is.

Such a term depends on the word's own letters, so this chain folds them only after it has looked
the word up. A rule gives both terms in one token, with a private-use character between them. The
last filters keep one of the two for a query, and make a token of each for a document.
"""

from itertools import groupby
from operator import attrgetter

from yalin.analyzer import Analyzer
from yalin.elasticsearch import filters
from yalin.elasticsearch.filters import Filters, literal, rule_lines
from yalin.elasticsearch.plugin import Side
from yalin.elasticsearch.prelude import RAW_APOSTROPHE, prelude_of
from yalin.elasticsearch.splitting import SplittingChain, finished_parts
from yalin.runtime.interface import PAIR_JOINER

# What stands before a second term that a query of this word asks for, and before any other.
_ASKED, _UNASKED = "\ue0fe", "\ue0fd"
# It joins a pair until the sides are parted, since the _ of a pair also ends a verb's term.
_JOINER = "\ue0fc"
# A stop word that no text holds, to leave a gap with.
_GAP = "\ue0fb"

_EITHER, _TERM = literal(_ASKED + _UNASKED), f"[^{literal(_JOINER)}]*"
_SIDE_FILTERS: Filters = {
    "yalin_first_term": filters.replace(f"[{_EITHER}]{_TERM}", ""),
    "yalin_second_term": filters.replace(f"{_TERM}[{_EITHER}]", ""),
    "yalin_query_term": filters.replace(f"{_TERM}{literal(_ASKED)}|{literal(_UNASKED)}{_TERM}", ""),
}


class TwoSidedChain(SplittingChain):
    _pair_joiner = _JOINER

    def __init__(self, name: str, analyzer: Analyzer) -> None:
        # The finished terms of the words that the other rules would get wrong, by their letters.
        self._readings: dict[str, str] = {}
        edition, language = analyzer.edition, analyzer.language
        is_folded = analyzer.options["fold"]
        self._letters = prelude_of(edition, language, is_folded, is_folded)
        super().__init__(name, analyzer)

    def _learn(self, word: str, token: str) -> None:
        if not self._has_longer_target(word):
            super()._learn(word, token)
        written = self._letters.token(word)
        for spelling in dict.fromkeys([self._prelude.cut(written), written, token]):
            if self._needs_reading(spelling):
                self._readings[spelling] = finished_parts(spelling, self._both_terms(spelling))

    def covers(self, word: str) -> bool:
        written = self._letters.token(word)
        if written in self._readings:
            return True
        if self._prelude.cut(written) in self._readings:
            return self._both_terms(written) == self._both_terms(self._prelude.cut(written))
        return not self._needs_reading(written) and super().covers(word)

    def _needs_reading(self, written: str) -> bool:
        if self._analyzer.index_terms(written) != self._analyzer.terms(written):
            return True
        if RAW_APOSTROPHE in written:
            # The chain cuts a word at its apostrophe before it folds it and tries the exceptions.
            is_exception = self._prelude.token(written) in self._exceptions
            if is_exception or self._prelude.cut(written) in self._readings:
                return True
        return self._has_longer_target(written)

    def _has_longer_target(self, word: str) -> bool:
        """Whether an override gives it more parts: müruruzaman => zaman aşımı."""
        overrides = self._options["overrides"]
        return bool(overrides) and len(self._analyzer.spans(word)) != len(self._parts(word))

    def _both_terms(self, word: str) -> list[str]:
        """For each part. One with no second term has its first twice, so no other rule fits it."""
        parts = [_GAP] * len(self._analyzer.spans(word))
        asked = set(self._analyzer.query_terms(word))
        for position, tokens in groupby(self._analyzer.index_tokens(word), attrgetter("position")):
            terms = [token.term for token in tokens]
            parts[position] = terms[0] + (_UNASKED if terms[0] in asked else _ASKED) + terms[-1]
        return parts

    def _exception_steps(self) -> list[Filters]:
        rules = rule_lines(self._readings)
        readings = {f"{self.name}_readings": filters.override(rules=rules)} if rules else {}
        steps = [readings, self._tail_filter(), readings, self._letters.fold_filters()]
        return [*steps, self._exception_filter()]

    def _char_filter(self) -> Filters:
        return {f"{self._letters.name}_letters": self._letters.char_filter()}

    def _cut_filter(self, length: int) -> filters.Filter:
        return filters.replace(f"([^{_EITHER}]{{{length}}})[^{_EITHER}]+", "$1")

    def _side_filters(self, side: Side, pairs: bool) -> tuple[Filters, Filters]:
        # A pair's second term is the pair that a query asks for.
        second = "yalin_query_term" if pairs or side == "query" else "yalin_second_term"
        steps = {second: _SIDE_FILTERS[second]}
        if side == "index":
            both = {"filters": ["yalin_first_term", second], "preserve_original": False}
            steps = {f"{second}_too": {"type": "multiplexer", **both}}
        if pairs:
            steps["yalin_joiner"] = filters.replace(literal(_JOINER), PAIR_JOINER)
        return steps, _SIDE_FILTERS

    def _dropped(self) -> set[str]:
        return {*self._stopwords, _GAP}

    def _rule_results(self) -> list[str]:
        return [*super()._rule_results(), *self._readings.values()]

    def _text_in_rules(self) -> str:
        return super()._text_in_rules() + "".join(self._readings)
