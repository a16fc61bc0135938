"""Alphabetical order: by the language's letters first, then by accents, then by capitals."""

from __future__ import annotations

import unicodedata
from collections.abc import Iterator
from functools import cache
from string import digits
from typing import NamedTuple

from yalin.editions import check_language, load_model, resolve_edition

# What is the same in every language has the order of Unicode's root collation, as in ICU.
_SPACES = "\t\n\v\f\r "
_PUNCTUATION = "_-‐–—,;:!?.'\"«»()[]{}§@*/\\&#%"
_SYMBOLS = "`´^°©®+±÷×<=>|~"
_CURRENCIES = "$£¥€₺"
_ACCENTS = "\u0301\u0300\u0306\u0302\u030c\u030a\u0308\u030b\u0303\u0307\u0338\u0327\u0328\u0304"
# What sorts as another character with an accent, or as two, though Unicode does not take it apart.
_JOINED = str.maketrans(
    {"ø": "o\u0338", "ł": "l\u0335", "đ": "d\u0335", "æ": "ae", "œ": "oe"}
    | {"‘": "'\u0312", "’": "'\u0313", "“": '"\u0312', "”": '"\u0313'}
)
_CIRCUMFLEX = "\u0302"
_DOT_ABOVE = "\u0307"

_PLAIN, _COMPATIBLE, _CAPITAL = "\1", "\2", "\3"
_MOST_CACHED = 10_000


def sort_key(text: str, language: str = "tr") -> bytes:
    """A key that puts texts in the language's alphabetical order: `sorted(names, key=sort_key)`.

    Only equal texts have equal keys. Compare a key only with others from the same release.
    """
    if not isinstance(text, str):
        raise TypeError(f"expected a str, not {type(text).__name__}")
    weights = map(_weights_of(check_language(language)).__getitem__, _composed(text))
    levels = map("".join, zip(*weights, strict=True))
    return "\0".join([*levels, text]).encode(errors="surrogatepass")


def compare(first: str, second: str, language: str = "tr") -> int:
    """-1, 0 or 1, as SQLite wants it: `connection.create_collation("turkish", compare)`."""
    one, other = sort_key(first, language), sort_key(second, language)
    return (one > other) - (one < other)


class _Weights(NamedTuple):
    """What a character adds to each level of a key. No weight holds a NUL, which ends a level."""

    letter: str
    accent: str
    case: str


class _Alphabet(dict[str, _Weights]):
    """The weights of each character, worked out when it is first met."""

    def __init__(self, letters: str) -> None:
        self._letters = letters
        # A name in capitals stands for all unlisted characters of that Unicode category.
        order = [*_SPACES, *_PUNCTUATION, "P", *_SYMBOLS, "S", *_CURRENCIES, *digits, *letters, "L"]
        self._ranks = {entry: chr(rank) for rank, entry in enumerate(order, 1)}

    def __missing__(self, character: str) -> _Weights:
        is_compatible = unicodedata.decomposition(character).startswith("<")
        case = _CAPITAL if character.isupper() else _COMPATIBLE if is_compatible else _PLAIN
        pieces = [self._weigh(piece, case) for piece in self._pieces(character)]
        weights = _Weights(*map("".join, zip(*pieces, strict=True)))
        if len(self) < _MOST_CACHED:
            self[character] = weights
        return weights

    def _pieces(self, character: str) -> Iterator[str]:
        """Its small letters, and the accents that make no letter of this alphabet."""
        if character in _SYMBOLS:
            yield character
            return
        apart = unicodedata.normalize("NFKD", character).replace("I" + _DOT_ABOVE, "i")
        if "ı" in self._letters:
            apart = apart.replace("I", "ı")
        apart = apart.casefold().translate(_JOINED)
        letter = _composed(apart[:2])
        yield from [letter, *apart[2:]] if len(letter) == 1 and letter in self._letters else apart

    def _weigh(self, piece: str, case: str) -> _Weights:
        category = unicodedata.category(piece)
        if category == "Nd":
            piece = str(unicodedata.digit(piece))
        if piece in self._ranks:
            return _Weights(self._ranks[piece], _PLAIN, case)
        if category in ("Cc", "Cf"):
            return _Weights("", "", "")
        if category == "Mn":
            return _Weights("", chr(2 + _ACCENTS.index(piece)) if piece in _ACCENTS else piece, "")
        group = category[0] if category[0] in "PS" else "L"
        return _Weights(self._ranks[group] + piece, _PLAIN, case)


@cache
def _weights_of(language: str) -> _Alphabet:
    codes = load_model(resolve_edition(None, language), language).numbers("alphabet")
    # Dictionaries file kâr beside kar: a circumflex makes no letter of its own.
    letters = (
        letter
        for letter in map(chr, codes)
        if letter.isalpha() and _CIRCUMFLEX not in unicodedata.normalize("NFD", letter)
    )
    return _Alphabet("".join(letters))


def _composed(text: str) -> str:
    return unicodedata.normalize("NFC", text)
