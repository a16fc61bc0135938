"""An edition's tokenizer, casing and stop words, in terms of the engines' built-in parts."""

import re
from functools import lru_cache
from itertools import product
from string import ascii_uppercase
from typing import Any

from yalin import model as flags
from yalin.analyzer import Analyzer
from yalin.editions import load_model
from yalin.runtime.checks import records
from yalin.runtime.tables import tables_of

# Every apostrophe of a text becomes this one. Terms from rules have the plain one, which is how
# they escape being cut again.
RAW_APOSTROPHE = "’"
APOSTROPHE = "'"
_BASIC_PLANE = "".join(chr(code) for code in range(0x10000) if not 0xD800 <= code < 0xE000)
_SOLO = r"\p{IsHan}\p{IsHiragana}"


class Prelude:
    def __init__(self, edition: int, fold: bool) -> None:
        self._model = load_model(edition)
        self._tables = tables_of(self._model)
        self._flags = self._tables.characters.flags(_BASIC_PLANE)
        self._spelling = "folded" if fold else "exact"
        self.name = f"yalin_{edition}_{self._spelling}"
        self.surface = Analyzer(depth="surface", fold=fold, edition=edition)
        self._closer = self._character_class(flags.CLOSER)
        # Java and Python read this pattern alike.
        self._tail = re.compile(f"{self._closer}?{RAW_APOSTROPHE}[^{RAW_APOSTROPHE}]*$")

    def token(self, word: str) -> str:
        """`word` as it comes out of the tokenizer and lower-casing."""
        return self.surface.normalize(word).replace(APOSTROPHE, RAW_APOSTROPHE)

    def cut(self, token: str) -> str:
        """`token` as it comes out of `tail_filter`."""
        return self._tail.sub("", token)

    def stopwords(self) -> list[str]:
        return self._tables.strings(f"{self._spelling}.stopwords")

    def tail_filter(self) -> dict[str, Any]:
        return {"type": "pattern_replace", "pattern": self._tail.pattern, "replacement": ""}

    def tokenizer(self) -> dict[str, Any]:
        run = rf"[\p{{L}}\p{{N}}&&[^{_SOLO}]][\p{{L}}\p{{N}}\p{{M}}&&[^{_SOLO}]]*+"
        joiner = self._character_class(flags.NUMBER_JOINER)
        joint = rf"{self._closer}?{RAW_APOSTROPHE}|(?<=\p{{N}}){joiner}(?=\p{{N}})"
        # Possessive, because backtracking over a long run overflows Java's stack.
        pattern = rf"{run}(?:(?:{joint}){run})*+|[{_SOLO}]\p{{M}}*+"
        return {"type": "pattern", "pattern": pattern, "group": 0}

    def char_filter(self) -> dict[str, Any]:
        """Whatever the edition does to characters that the `lowercase` filter would not."""
        changes = {
            character: self.token(character)
            for character, value in zip(_BASIC_PLANE, self._flags, strict=True)
            if not ord(value) & flags.SOLO and self.token(character) != character.lower()
        }
        marks = sorted({chr(mark) for _, mark, _ in records(self._model.numbers("compose"), 3)})
        bases = dict.fromkeys(self._tables.alphabet + ascii_uppercase)
        for base, mark in product(bases, marks):
            if self.token(base + mark) != self.token(base) + self.token(mark):
                changes[base + mark] = self.token(base + mark)
        rules = [f"{_escaped(source)} => {_escaped(to)}" for source, to in changes.items()]
        return {"type": "mapping", "mappings": rules}

    def _character_class(self, flag: int) -> str:
        pairs = zip(_BASIC_PLANE, self._flags, strict=True)
        return f"[{''.join(_escaped(each) for each, value in pairs if ord(value) & flag)}]"


@lru_cache(maxsize=8)
def prelude_of(edition: int, fold: bool) -> Prelude:
    return Prelude(edition, fold)


def _escaped(text: str) -> str:
    return "".join(each if each.isalpha() else f"\\u{ord(each):04x}" for each in text)
