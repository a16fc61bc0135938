"""An edition's tokenizer, casing and stop words, in terms of the engines' built-in parts."""

import re
from collections import defaultdict
from functools import cached_property, lru_cache
from itertools import product
from string import ascii_uppercase
from typing import Any

from yalin import model as flags
from yalin.analyzer import Analyzer
from yalin.editions import load_model
from yalin.elasticsearch.filters import Filter, Filters, literal, replace
from yalin.runtime.characters import MOST_BLANKS
from yalin.runtime.checks import records
from yalin.runtime.tables import tables_of

# Every apostrophe of a text becomes this one. Terms from rules have the plain one, which is how
# they escape being cut again.
RAW_APOSTROPHE = "’"
APOSTROPHE = "'"
# Every break of a word at a line's end becomes this one.
LINE_BREAK = "-\n"
_BASIC_PLANE = "".join(chr(code) for code in range(0x10000) if not 0xD800 <= code < 0xE000)
_SIGNS = flags.SIGN | flags.WEAK_SIGN
_SOLO = r"\p{IsHan}\p{IsHiragana}"


class Prelude:
    """With `keeps_alphabet`, the language's own letters stay unfolded until `fold_filters`."""

    def __init__(self, edition: int, language: str, fold: bool, keeps_alphabet: bool) -> None:
        self._model = load_model(edition, language)
        self._tables = tables_of(self._model)
        self._flags = self._tables.characters.flags(_BASIC_PLANE)
        self._spelling = "folded" if fold else "exact"
        self._has_parts = self._model.version > 1
        self.name = f"yalin_{'' if language == 'tr' else f'{language}_'}{edition}_{self._spelling}"
        self.surface = Analyzer(depth="surface", fold=fold, edition=edition, language=language)
        self._unfolded = Analyzer(depth="surface", fold=False, edition=edition, language=language)
        self._kept = frozenset(self._tables.alphabet if keeps_alphabet else "")
        self.name += "_late" if keeps_alphabet else ""
        self._closer = self._class(flags.CLOSER)
        self._tail = re.compile(f"{self._closer}?{RAW_APOSTROPHE}[^{RAW_APOSTROPHE}]*$")

    @cached_property
    def punctuation(self) -> str:
        """What a token may hold beside letters, digits and marks."""
        joints = self.characters(flags.CLOSER | flags.HYPHEN | flags.NUMBER_JOINER | _SIGNS)
        return joints + APOSTROPHE + RAW_APOSTROPHE + LINE_BREAK

    @property
    def decimal_mark(self) -> str:
        return chr(self._tables.settings["decimal_mark"])

    def characters(self, flag: int) -> str:
        pairs = zip(_BASIC_PLANE, self._flags, strict=True)
        return "".join(each for each, value in pairs if ord(value) & flag)

    def strings(self, name: str) -> list[str]:
        """One of the model's word lists, such as "stopwords"."""
        return self._tables.strings(f"{self._spelling}.{name}")

    def token(self, word: str) -> str:
        """`word` as it comes out of the tokenizer, lower-casing and `line_break_filter`."""
        if self._has_parts:
            word = self._line_break.sub(LINE_BREAK, word)
        return self._normalized(word).replace(APOSTROPHE, RAW_APOSTROPHE)

    def _normalized(self, word: str) -> str:
        if not self._kept:
            return self.surface.normalize(word)
        letters = self._unfolded.normalize(word)
        return "".join(c if c in self._kept else self.surface.normalize(c) for c in letters)

    def fold_filters(self) -> Filters:
        letters_of: dict[str, str] = defaultdict(str)
        for letter in sorted(self._kept):
            if (plain := self.surface.normalize(letter)) != letter:
                letters_of[plain] += letter
        return {f"yalin_fold_{to}": replace(f"[{each}]", to) for to, each in letters_of.items()}

    def cut(self, token: str) -> str:
        """`token` as it comes out of `tail_filter`."""
        return self._tail.sub("", token)

    def tail_filter(self) -> Filter:
        return replace(self._tail.pattern, "")

    def line_break_filter(self) -> Filters:
        if not self._has_parts:
            return {}
        return {f"{self.name}_breaks": replace(self._line_break.pattern, LINE_BREAK)}

    def tokenizer(self) -> dict[str, Any]:
        run = rf"[\p{{L}}\p{{N}}&&[^{_SOLO}]][\p{{L}}\p{{N}}\p{{M}}&&[^{_SOLO}]]*+"
        if self.characters(_SIGNS):  # C# and C++
            signs = f"{self._class(_SIGNS)}{{2,}}+|{self._class(flags.SIGN)}"
            run = rf"(?:\p{{L}}(?:{signs})(?!\p{{L}})|{run})"
        joiner = self._class(flags.NUMBER_JOINER)
        joint = rf"{self._closer}?{RAW_APOSTROPHE}|(?<=\p{{N}}){joiner}(?=\p{{N}})"
        if self._has_parts:
            joint += rf"|{self._class(flags.CLOSER | flags.HYPHEN)}"
            joint += rf"|{self._line_break.pattern}(?=\p{{L}})"
        # Possessive, because backtracking over a long run overflows Java's stack.
        pattern = rf"{run}(?:(?:{joint}){run})*+|[{_SOLO}]\p{{M}}*+"
        return {"type": "pattern", "pattern": pattern, "group": 0}

    def char_filter(self) -> dict[str, Any]:
        rules = [f"{literal(source)} => {literal(to)}" for source, to in self._changes.items()]
        return {"type": "mapping", "mappings": rules}

    @cached_property
    def _changes(self) -> dict[str, str]:
        """Whatever the edition does to characters that the `lowercase` filter would not."""
        changes = {}
        for character, value in zip(_BASIC_PLANE, self._flags, strict=True):
            if (token := self.token(character)) == character.lower():
                continue
            if not ord(value) & flags.SOLO:
                changes[character] = token
            elif token.isascii():  # the x of 80×150 is a word by itself
                changes[character] = f" {token} "
        marks = sorted({chr(mark) for _, mark, _ in records(self._model.numbers("compose"), 3)})
        bases = dict.fromkeys(self._tables.alphabet + ascii_uppercase)
        for base, mark in product(bases, marks):
            if self.token(base + mark) != self.token(base) + self.token(mark):
                changes[base + mark] = self.token(base + mark)
        # A soft hyphen is deleted, but not where it may break a line.
        soft = [hyphen for hyphen in self.characters(flags.HYPHEN) if hyphen in changes]
        for hyphen, space in product(soft, self.characters(flags.BLANK | flags.LINE_END)):
            changes[hyphen + space] = f"-{space}"
        return changes

    @cached_property
    def _line_break(self) -> re.Pattern[str]:
        blanks = f"{self._class(flags.BLANK)}{{0,{MOST_BLANKS}}}"
        return re.compile(self._class(flags.HYPHEN) + blanks + self._class(flags.LINE_END) + blanks)

    def _class(self, flag: int) -> str:
        return f"[{literal(self.characters(flag))}]"


@lru_cache(maxsize=8)
def prelude_of(edition: int, language: str, fold: bool, keeps_alphabet: bool) -> Prelude:
    return Prelude(edition, language, fold, keeps_alphabet)
