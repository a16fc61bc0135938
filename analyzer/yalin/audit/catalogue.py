"""Counts the words of some documents, and tells which of them are names."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from functools import cached_property, lru_cache
from itertools import pairwise, takewhile
from typing import Any, NamedTuple

from yalin.query.snippets import make_snippet
from yalin.vocabulary.standalone import Vocabulary

Name = tuple[str, ...]

_LONGEST_NAME = 3
_FEWEST_OF_A_NAME = 2
_MOSTLY = 0.8
_EXAMPLE_LENGTH = 50
_CELL = re.compile(r"[^|\n]+")  # a bar parts the cells of a row
_PLURAL = re.compile(r"l[aeəä]r[ıiy]?$")  # alone in a cell, it is a category


class _Word(NamedTuple):
    word: str
    written: str
    start: int
    end: int


class Catalogue:
    """Words are in lower case, and each count is one of documents.

    Attributes:
        as_name: How many documents write a word as one would a name.
        examples: Where each word first stands.
    """

    def __init__(self, texts: Iterable[str], **options: Any) -> None:
        self.vocabulary = Vocabulary(**options)
        self.forms = self.vocabulary.words.forms
        self.documents: Counter[str] = Counter()
        self.as_name: Counter[str] = Counter()
        self.examples: dict[str, str] = {}
        self._openings: Counter[Name] = Counter()
        self._written: dict[str, str] = {}
        self._words_of = lru_cache(maxsize=100_000)(self._read_words)
        self.vocabulary.add(map(self._counted, texts))

    def written(self, name: Name) -> str:
        return " ".join(self._written[word] for word in name)

    def count(self, name: Name) -> int:
        return self.documents[name[0]] if len(name) == 1 else self._openings[name]

    @cached_property
    def names(self) -> list[Name]:
        """A name goes on for as long as its words hardly occur apart."""
        names: dict[str, Name] = {word: (word,) for word in filter(self._is_name, self.as_name)}
        for opening, count in sorted(self._openings.items(), key=lambda item: len(item[0])):
            is_fixed = all(count >= _MOSTLY * self.documents[word] for word in opening)
            if is_fixed and opening[0] in names:
                names[opening[0]] = opening
        later_words = {word for name in names.values() for word in name[1:]}
        return [name for first, name in names.items() if first not in later_words]

    def _is_name(self, word: str) -> bool:
        return self.as_name[word] >= max(_FEWEST_OF_A_NAME, self.documents[word] / 2)

    def _counted(self, text: str) -> str:
        cells = [words for cell in _CELL.finditer(text) if (words := self._words_in(cell))]
        # The title is the cell that begins with the most capitals. A brand may have its own cell.
        openings = (list(takewhile(_has_capital, cell)) for cell in cells)
        opening = tuple(each.word for each in max(openings, key=len, default=[])[:_LONGEST_NAME])
        alone = (cell[0] for cell in cells if len(cell) == 1 and _has_capital(cell[0]))
        names = {*opening[:1], *(each.word for each in alone if not _PLURAL.search(each.word))}
        for cell in cells:
            names.update(self._capitals_in_sentences(cell, text))
            for each in cell:
                self._keep_example(each, text)
        self.documents.update({each.word for cell in cells for each in cell})
        self.as_name.update(names)
        self._openings.update(opening[:size] for size in range(2, len(opening) + 1))
        return text

    def _capitals_in_sentences(self, words: list[_Word], text: str) -> Iterator[str]:
        """A title has its stop words in lower case, so a capital after one says nothing."""
        for before, each in pairwise(words):
            follows_on = before.written.islower() and text[before.end : each.start] == " "
            if follows_on and _has_capital(each) and not self.forms.is_stopword(before.word):
                yield each.word

    def _keep_example(self, each: _Word, text: str) -> None:
        word, written, start, end = each
        if word not in self._written:
            self._written[word] = written if self.forms.lower(written) == word else word
            pieces = make_snippet(text, {(start, end): word}, _EXAMPLE_LENGTH)
            self.examples[word] = "".join(piece for piece, _ in pieces)

    def _words_in(self, cell: re.Match[str]) -> list[_Word]:
        return [
            _Word(word, cell[0][start:end], cell.start() + start, cell.start() + end)
            for start, end in self.forms.spans(cell[0])
            for word in self._words_of(cell[0][start:end])
        ]

    def _read_words(self, written: str) -> list[str]:
        """A code such as KT-104 has none."""
        return [] if any(map(str.isdigit, written)) else self.forms.words(written)


def _has_capital(word: _Word) -> bool:
    return word.written[0].isupper()
