"""The head of a title: the word for the thing itself. "Yumurta Fırçası" is a brush, and no egg.

A host indexes `head_words` of each title in one more field, as the layer `head_layer`, and
`plan_query(..., titles=["name"])` adds lifts in that layer. The words are a guess that may improve
with a release, so they only ever raise a score.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence
from enum import Enum
from functools import lru_cache
from itertools import zip_longest

from yalin.analyzer import Analyzer
from yalin.editions import LANGUAGES
from yalin.grammar.language import packaged_file
from yalin.grammar.lines import Line, dispatch, read_rules
from yalin.layering import STEM, Layer, split_layers

HEAD = "head"

# A query's other words say much of what is meant, and its head need not be last: makarna barilla.
_AS_THE_ONLY_WORD = 2.5
_AS_THE_LAST_NOUN = 1.0
_AS_ANOTHER_NOUN = 0.3
_LONGEST_TITLE = 300
_REMEMBERED_WORDS = 20_000
_SHORTEST_DESCRIBED = 3  # so halı and deniz are nouns
_PIECE = re.compile(r"(?P<stop>[(|:;]|\s[-–—]|[-–—,]\s)|\w+(?:[.,'’]\w+)*")
_NUMBER_AND_UNIT = re.compile(r"[\d.,x]*\d([^\W\d]*)")


def head_layer(analyzer: Analyzer | Iterable[Layer]) -> Layer:
    """The layer of heads, for an index with this analyzer or these layers."""
    if isinstance(analyzer, Analyzer):
        return Layer(HEAD, analyzer, 1.0)
    finding, _ = split_layers(analyzer)
    main = next((layer for layer in finding if layer.name == STEM), finding[0])
    return Layer(HEAD, main.analyzer, main.weight)


def head_words(title: str, analyzer: Analyzer) -> str:
    """The few words of `title` that may name the thing itself, as they are written."""
    return " ".join(_finder(analyzer.language, analyzer.edition).of_title(title[:_LONGEST_TITLE]))


def weights_as_head(words: Sequence[str], analyzer: Analyzer) -> list[float]:
    """For each word of a query, how much it counts that a title has it for its head."""
    return _finder(analyzer.language, analyzer.edition).of_query(words)


class _Kind(Enum):
    """Each but the first two is a kind of line in titles.txt."""

    NOUN = "noun"
    NO_WORD = "no word"
    POSSESSED = "possessive"
    DESCRIBING = "describing"
    MEASURE = "measure"
    LOOSE = "loose"
    TRAILING = "trailing"
    GOVERNING = "governing"
    COLLECTIVE = "collective"
    FLAVOUR = "flavour"


_LISTED = (_Kind.GOVERNING, _Kind.MEASURE, _Kind.TRAILING, _Kind.COLLECTIVE, _Kind.FLAVOUR)
_NOUNS = (_Kind.NOUN, _Kind.POSSESSED, _Kind.FLAVOUR, _Kind.COLLECTIVE)
_LESSER = (*_NOUNS, _Kind.TRAILING)
_ADJECTIVES = (_Kind.DESCRIBING, _Kind.GOVERNING)


class _Finder:
    def __init__(self, analyzer: Analyzer) -> None:
        self._analyzer = analyzer
        self._folded = analyzer.normalize
        self._lists: dict[_Kind, set[str]] = {kind: set() for kind in list(_Kind)[2:]}
        path = packaged_file(LANGUAGES[analyzer.language]) / "titles.txt"
        dispatch(read_rules(path, optional=True), {kind.value: self._read for kind in self._lists})
        self._kind = lru_cache(maxsize=_REMEMBERED_WORDS)(self._kind_of)

    def of_title(self, title: str) -> list[str]:
        words = list(self._name(title))
        kinds = [self._kind(word) for word in words]
        places = _heads(_governed(kinds))
        # The first word is mostly a brand. If no other is left, a lesser word is the head.
        if places in ([], [0]):
            places += [at for at in range(1, len(words)) if kinds[at] in _LESSER][-1:]
        if self._is_written_head_first(words, kinds):
            places = [0, *places]
        return [_last_part(words[at], self._analyzer) for at in dict.fromkeys(places)]

    def of_query(self, words: Sequence[str]) -> list[float]:
        if len(words) == 1:
            return [_AS_THE_ONLY_WORD]
        kinds = _governed([self._kind(word) for word in words])
        nouns = [at for at, kind in enumerate(kinds) if kind in _NOUNS]
        named = [at for at in nouns if kinds[at] is not _Kind.COLLECTIVE]
        weights = [0.0] * len(words)
        for at in nouns:
            if kinds[at + 1 : at + 2] != [_Kind.POSSESSED]:
                weights[at] = _AS_ANOTHER_NOUN
        for at in (named or nouns)[-1:]:
            weights[at] = _AS_THE_LAST_NOUN
        return weights

    def _read(self, line: Line) -> None:
        self._lists[_Kind(line.fields[0])].update(map(self._folded, line.fields[1:]))

    def _kind_of(self, word: str) -> _Kind:
        folded, stem = self._folded(word), "".join(self._analyzer.terms(word))
        if listed := next((kind for kind in _LISTED if folded in self._lists[kind]), None):
            return listed
        if len(stem) < 2 or any(map(str.isdigit, word)):
            return _Kind.NO_WORD
        # A stem may lose a vowel or gain a letter before its suffix: burnu, hakkı.
        if stem != folded and any(
            abs(left - len(stem)) <= 1 for left in self._left_of(folded, _Kind.POSSESSED)
        ):
            return _Kind.POSSESSED
        if any(left >= _SHORTEST_DESCRIBED for left in self._left_of(folded, _Kind.DESCRIBING)):
            return _Kind.DESCRIBING
        return _Kind.NOUN

    def _left_of(self, folded: str, kind: _Kind) -> Iterator[int]:
        """For each such ending that the word has, the number of letters before it."""
        return (len(folded) - len(each) for each in self._lists[kind] if folded.endswith(each))

    def _name(self, title: str) -> Iterator[str]:
        """The words up to the first measure, bracket or dash that follows at least two."""
        named: list[_Kind] = []
        pieces = list(_PIECE.finditer(title))
        for piece, following in zip_longest(pieces, pieces[1:]):
            # A dash between flavours ends nothing: Elma - Vişne Suyu.
            is_stop = piece["stop"] and named[-1:] != [_Kind.FLAVOUR]
            if len(named) > 1 and (
                is_stop or piece[0] == "(" or self._is_measure(piece, following)
            ):
                return
            if not piece["stop"]:
                if (kind := self._kind(piece[0])) not in (_Kind.NO_WORD, _Kind.MEASURE):
                    named.append(kind)
                yield piece[0]

    def _is_measure(self, piece: re.Match[str], following: re.Match[str] | None) -> bool:
        if not (piece[0][0].isdigit() and (number := _NUMBER_AND_UNIT.fullmatch(piece[0].lower()))):
            return False
        return self._kind(number[1] or (following[0] if following else "")) is _Kind.MEASURE

    def _is_written_head_first(self, words: list[str], kinds: list[_Kind]) -> bool:
        return (
            len(words) > 1
            and self._folded(words[-1]) in self._lists[_Kind.LOOSE]
            and kinds[0] in _NOUNS
            and kinds[1] is not _Kind.POSSESSED
            and not words[-2][0].isdigit()
        )


def _governed(kinds: list[_Kind]) -> list[_Kind]:
    """The kinds, where the noun or compound before a governing word only describes."""
    changed = list(kinds)
    for at, kind in enumerate(kinds):
        if kind is _Kind.GOVERNING and at:
            first = at - 2 if at > 1 and kinds[at - 1] is _Kind.POSSESSED else at - 1
            changed[first:at] = [_Kind.DESCRIBING] * (at - first)
    return changed


def _heads(kinds: list[_Kind]) -> list[int]:
    """The last noun, unless it may be the variety of something before it."""
    nouns = [at for at, kind in enumerate(kinds) if kind in _NOUNS]
    if len(nouns) < 2:
        return nouns
    before, last = nouns[-2:]
    if kinds[last] is _Kind.COLLECTIVE:
        return [before, last]
    compound = max((at for at in nouns[1:] if kinds[at] is _Kind.POSSESSED), default=last)
    # "Bulaşık Deterjanı Limon" is a detergent, but "Yer Fıstığı Kremalı Gofret" is a wafer.
    if compound < last and not any(kind in _ADJECTIVES for kind in kinds[compound:last]):
        return [compound] if kinds[last] is _Kind.FLAVOUR else [compound, last]
    if kinds[last] is _Kind.FLAVOUR and before == last - 1 and before:
        return [before, last]
    return [last]


def _last_part(word: str, analyzer: Analyzer) -> str:
    """A compound's head is its last part: a buzdolabı is no buz."""
    spans = analyzer.spans(word)
    return word[spans[-1][0] :] if spans else word


@lru_cache(maxsize=8)
def _finder(language: str, edition: int) -> _Finder:
    return _Finder(Analyzer(language=language, edition=edition))
