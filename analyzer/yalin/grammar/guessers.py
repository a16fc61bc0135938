"""guess-*.txt: how likely a root that is in no list is, by its length and its last letters."""

from __future__ import annotations

from typing import NamedTuple

from yalin.grammar.language import Language
from yalin.grammar.lines import read_rules
from yalin.grammar.roots import Root
from yalin.grammar.sounds import Sounds


class Guesser(NamedTuple):
    lengths: list[int]  # the cost of each length, from 0 to the longest word
    endings: list[Root]


def read_guesser(language: Language, name: str) -> Guesser:
    lengths, endings = [0, 0], []
    for line in read_rules(language.folder / f"guess-{name}.txt", optional=True):
        if line.fields[0] == "lengths:":
            costs = line.expect(3, "lengths: COST COST...")[1:]
            lengths = [0, *(line.whole_number(cost) for cost in costs)]
        else:
            letters, word_class, *details = line.expect(2, "LETTERS CLASS [COST] [FLAG...]")
            ending = language.reader.root(line, letters, word_class, details)
            endings.append(_past_first_syllable(language.sounds, ending))
    # Past the last length given, each letter costs as much more as the last did.
    count = language.settings["longest-word"] + 1
    step = max(lengths[-1] - lengths[-2], 0)
    lengths += [lengths[-1] + step * extra for extra in range(1, count)]
    return Guesser(lengths[:count], endings)


def _past_first_syllable(sounds: Sounds, ending: Root) -> Root:
    """An ending with one vowel is seldom a whole root, so its harmony has faded."""
    *_, (_, sound) = sounds.shapes(ending.word, ending.flags)
    faded = sounds.faded(sound.harmony)
    if faded == sound.harmony or sound.harmony in ending.flags:
        return ending
    return ending._replace(flags=ending.flags | {faded})
