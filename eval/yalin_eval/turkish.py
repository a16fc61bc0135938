"""Turkish, Azerbaijani and Turkmen text handling for the peers and the measures.

It does not use yalin's own, so that a fault there cannot reach both sides of a comparison.
"""

from __future__ import annotations

import re
import unicodedata

_APOSTROPHES = "'’‘ʼ′`´"
_FROM_APOSTROPHE = re.compile(f"(?<=.)[{_APOSTROPHES}].*", re.DOTALL)
WORD = re.compile(rf"([^\W_ʼ]+)(?:[{_APOSTROPHES}][^\W_ʼ]+)*")
_LETTERS_AND_SUFFIX = re.compile(rf"[^\W\d_]+(?:[{_APOSTROPHES}][^\W\d_]+)?")
_ENDLESS_MARKS = re.compile(r"([^\w\s\x00-\x7f]{32})[^\w\s\x00-\x7f]+")
_ASCII = str.maketrans("çğıöşüâîûəäňýžÇĞİÖŞÜÂÎÛƏÄŇÝŽ", "cgiosuaiueanyzCGIOSUAIUEANYZ")
_NO_CIRCUMFLEX = str.maketrans("âîû", "aiu")


def compose(text: str) -> str:
    if unicodedata.is_normalized("NFC", text):
        return text
    # Composing sorts a run of marks in quadratic time, and no word has a run this long.
    return unicodedata.normalize("NFC", _ENDLESS_MARKS.sub(r"\1", text))


def lower(text: str, language: str = "tr") -> str:
    # Turkmen has no dotless i.
    text = compose(text) if language == "tk" else compose(text).replace("I", "ı")
    # A dot above i is what a lower-casing that is not Turkish leaves of İ.
    return text.replace("İ", "i").lower().replace("i\u0307", "i")


def to_ascii(text: str) -> str:
    """The text as typed on an English keyboard."""
    return compose(text).translate(_ASCII)


def lemma_key(word: str, language: str = "tr") -> str:
    """The spelling in which stems and lemmas are compared."""
    return lower(word, language).translate(_NO_CIRCUMFLEX)


def bare(word: str, language: str = "tr") -> str:
    """One word, lower-cased and cut at its apostrophe."""
    return _FROM_APOSTROPHE.sub("", lower(word, language))


def bare_words(text: str, language: str = "tr") -> list[str]:
    """The words of a text, each lower-cased and cut at its apostrophe."""
    return WORD.findall(lower(text, language))


def is_word(form: str) -> bool:
    """Whether `form` is letters, with or without a suffix after an apostrophe."""
    return _LETTERS_AND_SUFFIX.fullmatch(form) is not None
