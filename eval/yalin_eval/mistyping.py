"""Queries as people type them: with a slip of a finger, or unfinished.

The keyboards are its own, and not the speller's, so that a fault there cannot flatter it.
"""

from __future__ import annotations

from random import Random

_KEYBOARDS = {
    "tr": ("qwertyuıopğü", "asdfghjklşi", "zxcvbnmöç"),
    "az": ("qüertyuiopöğ", "asdfghjklıə", "zxcvbnmçş"),
    "tk": ("äwertyuiopňö", "asdfghjkl", "züçýbnm"),
}
# How often a letter is left out, its neighbour is hit instead or as well, and two are swapped.
_SHARES = (35, 30, 20, 15)
_SHORTEST_WITH_A_SLIP = 5
_SHORTEST_CUT = 6
_LETTERS_CUT = 2


def with_a_slip(query: str, chance: Random, language: str = "tr") -> str | None:
    """A lower-case query with one slip in a word of five letters or more. None if it has none."""
    words = query.split()
    places = [
        at for at, word in enumerate(words) if word.isalpha() and len(word) >= _SHORTEST_WITH_A_SLIP
    ]
    if not places:
        return None
    place = chance.choice(places)
    word = words[place]
    while words[place] == word:
        at = chance.randrange(len(word))
        letter, following = word[at], word[at + 1 : at + 2]
        beside = _beside(letter, language) or letter
        slips = (
            following,
            chance.choice(beside) + following,
            chance.choice(letter + beside) + letter + following,
            following + letter,
        )
        words[place] = word[:at] + chance.choices(slips, _SHARES)[0] + word[at + 2 :]
    return " ".join(words)


def half_typed(query: str) -> str | None:
    """The query without its last two letters, if its last word has six or more."""
    last = query.rpartition(" ")[2]
    return query[:-_LETTERS_CUT] if last.isalpha() and len(last) >= _SHORTEST_CUT else None


def _beside(letter: str, language: str) -> str:
    """The keys that touch it. Each row lies a little to the right of the one above."""
    rows = ("", *_KEYBOARDS[language], "")
    for number, row in enumerate(rows):
        if (at := row.find(letter)) >= 0:
            left = max(at - 1, 0)
            keys = (
                rows[number - 1][at : at + 2] + row[left : at + 2] + rows[number + 1][left : at + 1]
            )
            return keys.replace(letter, "")
    return ""
