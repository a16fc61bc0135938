"""Adds a word's short and full forms, beside the neighbour that tells what it is: m. 49, Gül Sok.

An alternative holds that neighbour too, so a wrong guess (müzik CD) finds nothing.
"""

from __future__ import annotations

import re
from collections.abc import Iterator

from yalin.query.rewriting.context import Context
from yalin.query.rewriting.runs import as_optional, map_runs
from yalin.query.rewriting.usage import Place, Shortened, Usage, usage_of
from yalin.query.rewriting.weighing import also_written
from yalin.query.rewriting.wording import is_unfinished, likeliest
from yalin.query.tree import Node
from yalin.query.typed import Plain, Reason

_FORM_WITH_NUMBER = re.compile(r"([^\W\d]+)\.?([0-9].*)")  # m.49
_NUMBER_WITH_LETTERS = re.compile(r"([0-9]+)(['.]?)([^\W\d]*)")  # 5, 5'inci, 5.madde
_SHORTEST_START = 4

# How many typed words there are other forms for, and those forms.
_Match = tuple[int, list[str]]


def add_short_forms(typed: Node, context: Context) -> Node:
    if not context.settings.short_forms:
        return typed
    return map_runs(typed, context.text, lambda run: _Run(run, context).rewritten())


class _Run:
    def __init__(self, words: list[Plain], context: Context) -> None:
        self._words = words
        self._context = context
        self._usage = usage_of(context.analyzer)
        self._folded = [self._usage.folded(word.text) for word in words]
        self._readings = [
            _readings(folded, is_unfinished(word), self._usage)
            for word, folded in zip(words, self._folded, strict=True)
        ]

    def rewritten(self) -> Iterator[Plain]:
        at = 0
        while at < len(self._words):
            length, texts = self._numbered(at) or self._pair(at) or self._single(at)
            words = self._words[at : at + length]
            if texts:
                yield from also_written(words, texts, Reason.SHORT_FORM, self._context)
            elif at and self._folded[at] in self._usage.ampersand:
                yield as_optional(words[0])
            else:
                yield from words
            at += length

    def _numbered(self, at: int) -> _Match | None:
        """m.49, madde 49, 49. madde and ikinci el."""
        folded, following = self._folded[at], self._folded_at(at + 1)
        if following[:1].isdigit() and (words := self._words_at(at, Place.BEFORE_NUMBER)):
            return 2, self._with_number(words, self._words[at + 1].text)
        if (joined := _FORM_WITH_NUMBER.fullmatch(folded)) and folded not in self._usage.unit_spelt:
            words = _in_place(_readings(joined[1], False, self._usage), Place.BEFORE_NUMBER)
            return (1, self._with_number(words, joined[2])) if words else None
        if (joined := _NUMBER_WITH_LETTERS.fullmatch(folded)) and joined[2] == ".":
            words = _in_place(_readings(joined[3], False, self._usage), Place.AFTER_ORDINAL)
            return 1, self._with_number(words, joined[1]) or self._ordinals(joined[1], joined[3])
        length, number, is_ordinal = self._number_at(at)
        if not length or not self._folded_at(at + length)[:1].isalpha():
            return None
        if words := self._words_at(at + length, Place.AFTER_ORDINAL):
            return length + 1, self._with_number(words, number)
        if is_ordinal and (noun := self._neighbour(at + length)):
            return length + 1, self._ordinals(number, noun)
        return None

    def _number_at(self, at: int) -> tuple[int, str, bool]:
        """How many words the number has, its digits, and whether it is written as an ordinal."""
        folded, following = self._folded[at], self._folded_at(at + 1)
        numerals = self._usage.numerals
        if digits := _NUMBER_WITH_LETTERS.fullmatch(folded):
            suffix = self._usage.folded(numerals.ordinal_suffix(digits[1]) or "-")
            if digits[3]:
                return int(digits[3] == suffix), digits[1], True
            if following == suffix:
                return 2, digits[1], True
            return 1, digits[1], self._context.text.startswith(".", self._words[at].span[1])
        for length, letters in ((2, folded + following), (1, folded)):
            if letters in numerals.ordinals:
                return length, str(numerals.ordinals[letters]), True
        return 0, "", False

    def _with_number(self, words: list[Shortened], number: str) -> list[str]:
        texts = []
        for word in words:
            for form in word.forms.get(Place.BEFORE_NUMBER, ()):
                if form + number not in self._usage.unit_spelt:  # madde 2 is not m²
                    texts += [f"{form} {number}", f"{form}{number}"]
            if number.isascii() and number.isdigit():
                for form in word.forms.get(Place.AFTER_ORDINAL, ()):
                    texts += self._ordinals(number, form)
        return texts

    def _ordinals(self, digits: str, noun: str) -> list[str]:
        numerals = self._usage.numerals
        texts = [f"{digits}. {noun}"]
        if suffix := numerals.ordinal_suffix(digits):
            texts += [f"{digits} {suffix} {noun}", f"{digits}{suffix} {noun}"]
        spelt = numerals.spelt(int(digits), is_ordinal=True) if len(digits) <= 2 else None
        # Where birinci has the term of bir, a stop word, the noun would stand alone.
        if spelt and not self._context.analyzer.is_stopword(spelt):
            texts.append(f"{spelt} {noun}")
        return texts

    def _pair(self, at: int) -> _Match | None:
        """Gül Sok., 6098 s. and Dr. Ayşe."""
        if at + 1 == len(self._words) or not (self._readings[at] or self._readings[at + 1]):
            return None
        texts = []
        if first := self._neighbour(at):
            places = [Place.AFTER_WORD, *[Place.AFTER_NUMBER] * first.isdigit()]
            texts += [f"{first} {form}" for form in self._forms_at(at + 1, *places)]
        if second := self._neighbour(at + 1):
            texts += [f"{form} {second}" for form in self._forms_at(at, Place.BEFORE_WORD)]
        return (2, texts) if texts else None

    def _single(self, at: int) -> _Match:
        """metrekare, and H&M for "H and M"."""
        text = self._words[at].text
        if "&" in text:
            return 1, [text.replace("&", f" {word} ") for word in sorted(self._usage.ampersand)]
        return 1, self._forms_at(at, Place.ALONE) if self._readings[at] else []

    def _neighbour(self, at: int) -> str | None:
        text = likeliest(self._words[at])
        return None if self._context.analyzer.is_stopword(text) else text

    def _folded_at(self, at: int) -> str:
        return self._folded[at] if at < len(self._folded) else ""

    def _words_at(self, at: int, place: Place) -> list[Shortened]:
        return _in_place(self._readings[at], place)

    def _forms_at(self, at: int, *places: Place) -> list[str]:
        readings = self._readings[at]
        return [form for place, word in readings if place in places for form in word.forms[place]]


def _readings(folded: str, may_go_on: bool, usage: Usage) -> list[tuple[Place, Shortened]]:
    """What the word may be a form of, and where it would have to stand."""
    if short := usage.short_forms.get(folded.partition("'")[0]):
        return short
    word = usage.full_with_stems.get(usage.stems(folded))
    if word is None and may_go_on and len(folded) >= _SHORTEST_START:
        begun = (each for each in usage.shortened if usage.folded(each).startswith(folded))
        word = usage.shortened.get(next(begun, ""))
    return [(place, word) for place in word.forms] if word else []


def _in_place(readings: list[tuple[Place, Shortened]], wanted: Place) -> list[Shortened]:
    return [word for place, word in readings if place is wanted]
