"""Capitals, lost letters and the words of a text, as one language writes them."""

from __future__ import annotations

import re
from collections.abc import Iterator

from yalin.grammar.language import Language
from yalin.runtime.interface import Engine


class Writing:
    def __init__(self, language: Language, engine: Engine) -> None:
        alphabet = language.alphabet
        self.lower = engine.normalize
        self._words = engine.words
        self._break = _break_pattern(alphabet.marks)
        self.apostrophe = alphabet.marks["apostrophes"][0]
        self.longest = language.settings["longest-word"]
        # Python's own upper-casing is right, but for letters such as the dotted i.
        self._capitals = {
            ord(small): capital
            for capital, small in alphabet.lower.items()
            if capital.isupper() and self.lower(small.upper()) != small
        }

    def spans(self, text: str) -> Iterator[tuple[int, int]]:
        """The tokenizer's words, cut at hyphens and full stops: each side is spelt on its own."""
        for start, end in self._words(text):
            for found in self._break.finditer(text, start, end):
                yield start, found.start()
                start = found.end()
            yield start, end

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


def _break_pattern(marks: dict[str, str]) -> re.Pattern[str]:
    def one_of(characters: str) -> str:
        return f"[{re.escape(characters)}]" if characters else "(?!)"

    # A soft hyphen is a break only at the end of a line.
    hyphen = one_of(marks["hyphens"].replace("\N{SOFT HYPHEN}", ""))
    line_break = rf"{one_of(marks['hyphens'])}\s+"
    in_number = rf"(?<=\d){one_of(marks['number-joiners'])}\d"
    closer = f"(?!{in_number}){one_of(marks['closers'])}(?!{one_of(marks['apostrophes'])})"
    return re.compile(f"{line_break}|{hyphen}|{closer}")
