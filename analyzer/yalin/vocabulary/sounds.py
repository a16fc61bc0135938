"""A key that is the same for words that sound alike, whatever their vowels."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping

_REPEAT = re.compile(r"(.)(?=\1)")


class SoundKeys:
    """`sounds` maps folded letters to the letters of their sound, or to none if they are weak."""

    def __init__(self, sounds: Mapping[str, str]) -> None:
        self.sounds = dict(sounds)
        self.letters = "".join(sorted(set("".join(sounds.values()))))
        self._groups = [(group, sound) for group, sound in sounds.items() if len(group) > 1]
        single = {letter: sound for letter, sound in sounds.items() if len(letter) == 1}
        self._heard = str.maketrans({letter: sound for letter, sound in single.items() if sound})
        self._weak = str.maketrans({letter: None for letter, sound in single.items() if not sound})

    def of(self, folded: str) -> str:
        for group, sound in self._groups:
            folded = folded.replace(group, sound)
        return _REPEAT.sub("", folded.translate(self._heard)).translate(self._weak)

    def of_each(self, words: Iterable[str]) -> list[str]:
        """As `of`, in a few calls however many the words."""
        return self.of("\n".join(["", *words])).split("\n")[1:]
