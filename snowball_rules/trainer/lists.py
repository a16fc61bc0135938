"""Reads more-words.txt, our own lists of names, loanwords and symbols."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

from yalin.grammar.language import Language
from yalin.grammar.lines import Line, dispatch, read_rules
from yalin.grammar.roots import Root

NAME_KINDS = ("person", "place", "brand", "acronym")
KINDS = (*NAME_KINDS, "noun", "symbol", "numeral")


class WordLists:
    def __init__(self, language: Language) -> None:
        self._language = language
        self.words: dict[str, list[str]] = {kind: [] for kind in KINDS}
        self.letter_names: dict[str, list[str]] = defaultdict(list)
        self.stemmer_roots: list[Root] = []
        dispatch(
            read_rules(language.folder / "more-words.txt", optional=True),
            {
                **dict.fromkeys(KINDS, self._read_words),
                "letters": self._read_letters,
                "root": self._read_root,
            },
        )

    def _read_root(self, line: Line) -> None:
        _, word, word_class, *details = line.expect(3, "root WORD CLASS [COST] [FLAG...]")
        self.stemmer_roots.append(self._language.reader.root(line, word, word_class, details))

    def _read_words(self, line: Line) -> None:
        kind, *fields = line.expect(2, f"{line.fields[0]} WORD...")
        self.words[kind] += (self._language.alphabet.word(line, field) for field in fields)

    def _read_letters(self, line: Line) -> None:
        for field in line.fields[1:]:
            letter, _, name = field.partition("=")
            if len(letter) != 1 or not name:
                raise line.error(f"expected LETTER=NAME, not {field!r}")
            self.letter_names[letter].append(self._language.alphabet.word(line, name))

    @property
    def names(self) -> list[str]:
        return [word for kind in NAME_KINDS for word in self.words[kind]]

    def nouns(self) -> Iterator[Root]:
        for word in self.words["noun"]:
            yield Root(word, "noun", flags=self._language.sounds.regular_flags(word, "noun"))
