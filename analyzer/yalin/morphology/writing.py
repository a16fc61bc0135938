"""Capitals, lost letters and the words of a text, as one language writes them."""

from __future__ import annotations

from yalin.grammar.language import Language
from yalin.runtime.interface import Engine


class Writing:
    def __init__(self, language: Language, engine: Engine) -> None:
        alphabet = language.alphabet
        self.lower = engine.normalize
        self.spans = engine.spans
        self.apostrophe = alphabet.marks["apostrophes"][0]
        self.longest = language.settings["longest-word"]
        # Python's own upper-casing is right, but for letters such as the dotted i.
        self._capitals = {
            ord(small): capital
            for capital, small in alphabet.lower.items()
            if capital.isupper() and self.lower(small.upper()) != small
        }

    def word(self, typed: str) -> str:
        """One word in lower case, with no space around it."""
        return self.lower(typed).strip()

    def upper(self, text: str) -> str:
        return text.translate(self._capitals).upper()

    def cased_like(self, typed: str, word: str) -> str:
        """`word`, in capitals or with a first capital if `typed` is."""
        typed = typed.strip()
        if len(typed) > 1 and typed.isupper():
            return self.upper(word)
        return self.upper(word[:1]) + word[1:] if typed[:1].isupper() else word
