"""Cuts a word into syllables, one for each vowel."""

from __future__ import annotations

from itertools import pairwise

from yalin.morphology.conventions import Conventions
from yalin.morphology.writing import Writing


class Syllabifier:
    def __init__(self, vowels: str, conventions: Conventions, writing: Writing) -> None:
        self._vowels = frozenset(vowels)
        self._conventions = conventions
        self._writing = writing
        self._longest_onset = max(map(len, conventions.onsets), default=1)

    def syllables(self, typed: str) -> list[str]:
        """Joined, they are `typed` again: accents and apostrophes stay with the letter before."""
        too_long = len(self._writing.word(typed)) > self._writing.longest
        word = typed.strip()
        if too_long:
            return [word]
        places = [at for at, character in enumerate(word) if self._is_letter(character)]
        letters = "".join(self._writing.lower(word[at])[0] for at in places)
        vowels = [at for at, letter in enumerate(letters) if letter in self._vowels]
        cuts = [0]
        for first, second in pairwise(vowels):
            # No syllable crosses a hyphen or a space.
            gaps = range(second, first, -1)
            start = next((at for at in gaps if _is_break(word[places[at] - 1])), None)
            cuts.append(places[start or second - self._onset_length(letters[first + 1 : second])])
        return [word[start:end] for start, end in pairwise([*cuts, len(word)]) if word]

    def _is_letter(self, character: str) -> bool:
        return self._writing.lower(character)[:1].isalpha()

    def _onset_length(self, consonants: str) -> int:
        """The last consonant begins the next syllable, with more if the rest cannot end one."""
        for length in range(1, min(self._longest_onset, len(consonants) - 1) + 1):
            coda, onset = consonants[:-length], consonants[-length:]
            can_end = len(coda) == 1 or coda in self._conventions.codas
            if can_end and (length == 1 or onset in self._conventions.onsets):
                return length
        return min(len(consonants), 1)


def _is_break(character: str) -> bool:
    return character == "-" or character.isspace()
