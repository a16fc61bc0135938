"""Finds the documents' words that are near a typed one: first by cheap look-ups, then by wider."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from functools import cached_property
from heapq import nsmallest
from itertools import chain
from typing import NamedTuple

from yalin.vocabulary.evidence import Evidence
from yalin.vocabulary.forms import shared_start
from yalin.vocabulary.habits import habits_of
from yalin.vocabulary.letters import Letters
from yalin.vocabulary.slips import ONE_SLIP, slips_of
from yalin.vocabulary.store import Entry, by_stem, commonest, documents_of
from yalin.vocabulary.usage import ending_cost, usage_of

_RUN = re.compile(r"(.)\1+")
_LONG_RUN = re.compile(r"(.)\1{2,}")
# Weighing slips is the slow part, so each look-up passes on only the words that look most alike.
_MOST_WEIGHED = 8
_SHORTEST_STEM = 3
_SHORTEST_FOR_WIDE_SEARCH = 6
_SAME_START = 3
_UNFINISHED = 5
# Far slips and invented forms together would turn any name into some word.
_MOST_IN_UNSEEN_FORM = 75


class Neighbour(NamedTuple):
    word: str
    stem: str
    slip: int  # the cost of typing it so
    documents: int
    ending: int = 0  # for a form that no document has, how much rarer it is than its stem


class Near:
    """The neighbours of one word, which is in lower case."""

    def __init__(self, word: str, evidence: Evidence) -> None:
        self._word = word
        self._store = evidence.store
        self._count = evidence.count
        self._letters = Letters(evidence)
        self._forms = forms = evidence.forms
        self._usage = usage_of(forms.language)
        self._slips = slips_of(forms.language)
        self._key = forms.key(word)
        self._seen = {word}

    @cached_property
    def _sound(self) -> str:
        return self._store.sound_keys.of(self._key)

    @cached_property
    def _edits(self) -> set[str]:
        key, alphabet = self._key, habits_of(self._forms.language).plain_letters
        edits = {*_edits(key, alphabet), _RUN.sub(r"\1", key), _RUN.sub(r"\1\1", key)}
        if (squeezed := _LONG_RUN.sub(r"\1", key)) != key:
            edits.update(_edits(squeezed, alphabet))
        return edits - {key}

    def standard(self) -> Neighbour | None:
        """The right spelling, if the word is a well-known mistake or has stretched letters."""
        known = self._usage.standard(self._word, self._forms)
        if known and " " in known[0]:
            return Neighbour(known[0], known[0], 0, self._count(known[0]))
        word = "".join(known) if known else _LONG_RUN.sub(r"\1", self._word)
        if word == self._word or len(word) < 2:
            return None
        stems = [self._forms.stem(word)]
        if known and self._forms.stem(self._word) == self._forms.stem(known[0]):
            stems.append(self._forms.stem(known[0]))  # its ending may need another harmony
        for stem in stems:
            if family := self._store.with_stems([stem]):
                spelt = self._letters.inflected_like(self._forms.key(word), family)
                if known and not spelt:
                    spelt = self._letters.with_ending(known[0], self._forms.key(known[1]), family)
                return Neighbour(spelt or commonest(family).word, stem, 0, documents_of(family))
        return None

    def one_edit_away(self) -> Iterator[Neighbour]:
        return self._weighed(self._store.spelt([self._key, *self._edits]), 2 * _MOST_WEIGHED)

    def sounding_alike(self) -> Iterator[Neighbour]:
        respelt = [self._forms.key(word) for _, word in self._slips.respellings(self._word)]
        # With vowels left out, two like consonants may be one sound or two: dtrjn.
        respelt.append("a".join(self._key))
        sounds = {self._sound, *self._store.sound_keys.of_each(respelt), *_swaps(self._sound)}
        size = len(_RUN.sub(r"\1", self._key))
        longest = max(len(self._key) + 3, 2 * len(self._sound) + 2)
        return self._weighed(self._store.sounding(sounds - {""}, size - 2, longest))

    def inflected(self) -> Iterator[Neighbour]:
        """Forms that no document has, of words that some have."""
        found = chain(self._with_a_slip_anywhere(), self._with_a_stem_by_ear())
        return (each for each in found if each.slip <= _MOST_IN_UNSEEN_FORM)

    def further_away(self) -> Iterator[Neighbour]:
        size, keys = len(self._key), self._store.sound_keys
        if size < _SHORTEST_FOR_WIDE_SEARCH:
            return iter(())
        entries = self._store.starting_with(self._key[:_SAME_START], size - 2, size + 2)
        if len(self._sound) >= _SHORTEST_STEM:
            sounds = {each for each in _edits(self._sound, keys.letters) if len(each) > 2}
            entries += self._store.sounding(sounds, size - 2, size + 2)
        return self._weighed(entries)

    def unfinished(self) -> Iterator[Neighbour]:
        """Words that start one edit away."""
        starts = {edit for edit in self._edits if len(edit) > _SHORTEST_STEM}
        for entry in self._store.starting(starts, _MOST_WEIGHED):
            sizes = range(len(self._key) - 1, len(self._key) + 2)
            slip = min(self._slips.cost(self._word, entry.word[:size]) for size in sizes)
            if slip <= ONE_SLIP:
                yield Neighbour(entry.word, entry.stem, slip + _UNFINISHED, entry.documents)

    def _with_a_slip_anywhere(self) -> Iterator[Neighbour]:
        edits = sorted(self._edits)
        common = self._usage.common_among(self._edits)
        spellings: dict[str, list[str]] = {}
        for edit, stem in zip(edits, self._forms.stem_each(edits), strict=True):
            if len(stem) >= _SHORTEST_STEM and (stem != edit or edit in common):
                spellings.setdefault(stem, []).append(edit)
        families = by_stem(self._store.with_stems(spellings))
        for stem in nsmallest(_MOST_WEIGHED, families, key=lambda stem: (-len(stem), stem)):
            family = families[stem]
            for edit in spellings[stem][:_MOST_WEIGHED]:
                word = self._letters.inflected_like(edit, family)
                if word and word not in self._seen:
                    slip = self._slips.cost(self._word, word)
                    yield Neighbour(word, stem, slip, documents_of(family), ending_cost(edit, stem))

    def _with_a_stem_by_ear(self) -> Iterator[Neighbour]:
        cut = shared_start(self._key, self._forms.whole_stem(self._key))
        sound = self._store.sound_keys.of(self._key[:cut])
        if cut == len(self._key) or cut <= _SHORTEST_STEM or len(sound) < 2:
            return
        stems = self._store.stems_sounding(sound, cut - 2, cut + 3)
        alike = _most_alike(self._key[:cut], stems, _MOST_WEIGHED // 2)
        for stem, family in by_stem(self._store.with_stems(alike)).items():
            bare = "".join(filter(str.isalpha, stem))
            spelt = self._letters.inflected_like(bare, family) or bare
            # The stemmer may have taken the stem's last vowel for a suffix.
            slip, at = min((self._slips.cost(self._word[:at], spelt), at) for at in (cut, cut + 1))
            word = (
                self._letters.with_ending(spelt, self._key[at:], family) or commonest(family).word
            )
            yield Neighbour(
                word, stem, slip, documents_of(family), ending_cost(self._key, self._key[:at])
            )

    def _weighed(self, entries: list[Entry], most: int = _MOST_WEIGHED) -> Iterator[Neighbour]:
        unseen = [entry for entry in entries if entry.word not in self._seen]
        alike = set(_most_alike(self._key, {entry.folded for entry in unseen}, most))
        for entry in unseen:
            if entry.folded in alike and entry.word not in self._seen:
                self._seen.add(entry.word)
                slip = self._slips.cost(self._word, entry.word)
                yield Neighbour(entry.word, entry.stem, slip, entry.documents)


def _edits(word: str, letters: str) -> list[str]:
    """Each string with one letter left out, put in, replaced, or swapped with the next."""
    edits = _swaps(word)
    for at in range(len(word) + 1):
        before, rest, after = word[:at], word[at:], word[at + 1 :]
        edits.append(before + after)
        # One join and split makes the strings of every letter, several times as fast as a loop.
        for end in (rest, after):
            edits += (before + f"{end} {before}".join(letters) + end).split(" ")
    return edits


def _swaps(word: str) -> list[str]:
    return [word[:at] + word[at + 1] + word[at] + word[at + 2 :] for at in range(len(word) - 1)]


def _most_alike(key: str, others: Iterable[str], most: int) -> list[str]:
    """By the letters, and the pairs of letters, that one has and the other lacks."""
    words = sorted(others)
    if len(words) <= most:
        return words
    letters, pairs = set(key), set(zip(f" {key}", f"{key} ", strict=True))
    words = sorted(words, key=lambda word: len(letters.symmetric_difference(word)))[: 10 * most]

    def unlikeness(word: str) -> int:
        unshared = pairs.symmetric_difference(zip(f" {word}", f"{word} ", strict=True))
        return len(unshared) + len(letters.symmetric_difference(word))

    return nsmallest(most, words, key=unlikeness)
