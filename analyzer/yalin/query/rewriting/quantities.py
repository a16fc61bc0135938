"""Adds the other ways to write a quantity: 1 kg is 1000 g, and yarım litre is 500 ml."""

from __future__ import annotations

import re
from collections.abc import Iterator
from decimal import Decimal
from typing import NamedTuple

from yalin.query.rewriting.context import Context
from yalin.query.rewriting.runs import map_runs
from yalin.query.rewriting.usage import Unit, Usage, usage_of
from yalin.query.rewriting.weighing import also_written
from yalin.query.rewriting.wording import is_unfinished
from yalin.query.tree import Node
from yalin.query.typed import Plain, Reason

_IN_DIGITS = re.compile(r"(?P<packs>[0-9]+x)?(?P<number>[0-9]+(?:[.,/][0-9]+)*)(?P<unit>\D.*)?")
_MOST_WORDS_IN_A_NUMBER = 3
_MOST_STARTED_UNITS = 2
_MOST_IN_WORDS = 100
# Nobody writes 0,005 kg or 20000 g.
_LEAST, _MOST, _FINEST = Decimal("0.1"), Decimal(10_000), Decimal("0.01")


class _Quantity(NamedTuple):
    length: int  # in typed words
    packs: str  # the 3x of 3x75 g
    value: Decimal
    units: list[Unit]  # several only while the unit is being typed


def add_equal_quantities(typed: Node, context: Context) -> Node:
    if not context.settings.quantities:
        return typed
    return map_runs(typed, context.text, lambda run: _rewritten(run, context))


def _rewritten(run: list[Plain], context: Context) -> Iterator[Plain]:
    usage = usage_of(context.analyzer)
    folded = [usage.folded(word.text) for word in run]
    start = 0
    while start < len(run):
        if quantity := _quantity_at(start, run, folded, usage):
            words = run[start : start + quantity.length]
            texts = _spellings(quantity, usage, context)
            yield from also_written(words, texts, Reason.QUANTITY, context)
        else:
            yield run[start]
        start += quantity.length if quantity else 1


def _quantity_at(start: int, run: list[Plain], folded: list[str], usage: Usage) -> _Quantity | None:
    digits = _IN_DIGITS.fullmatch(folded[start])
    value = usage.numerals.value(digits["number"] if digits else folded[start])
    if value is None or folded[start] in usage.not_quantities:
        return None
    end = start + 1
    if digits and digits["unit"]:
        units = _units(digits["unit"], is_unfinished(run[start]), usage)
    else:
        for later in range(start + 2, min(start + _MOST_WORDS_IN_A_NUMBER, len(run) - 1) + 1):
            if not digits and (longer := usage.numerals.value("".join(folded[start:later]))):
                value, end = longer, later
        if end == len(run):
            return None
        # A unit may be typed as two words: metre kare.
        apart = end + 1 < len(run) and usage.unit_spelt.get(folded[end] + folded[end + 1])
        units = [apart] if apart else _units(folded[end], is_unfinished(run[end]), usage)
        end += 2 if apart else 1
    packs = (digits and digits["packs"]) or ""
    return _Quantity(end - start, packs, value, units) if units else None


def _units(folded: str, may_go_on: bool, usage: Usage) -> list[Unit]:
    units = [unit] if (unit := usage.unit(folded)) else []
    if may_go_on:
        # The l of "1 l" is a litre, and only a rare spelling of something else: lira.
        spellings = (
            (s, each) for each in usage.units for s in each.spellings[: 1 if unit else None]
        )
        units += (each for text, each in spellings if usage.folded(text).startswith(folded))
    return list(dict.fromkeys(units))[:_MOST_STARTED_UNITS]


def _spellings(quantity: _Quantity, usage: Usage, context: Context) -> list[str]:
    """The likeliest come first. Most differ in their terms only in edition 1."""
    ranked = []
    for value, unit in _equals(quantity, usage):
        numbers = _numbers(value)
        is_spelt = value <= _MOST_IN_WORDS and (unit in quantity.units or value < 1)
        words = usage.numerals.in_words(value) if is_spelt and not quantity.packs else None
        # Without its stop word, "bir litre" would find every litre.
        if words and not any(map(context.analyzer.is_stopword, words.split())):
            numbers += [(words, 1), (words.replace(" ", ""), 2)]
        for rank, spelling in enumerate(unit.spellings):
            for number, oddness in numbers:
                ranked.append((rank + oddness, f"{quantity.packs}{number} {spelling}"))
                if number[-1].isdigit():
                    ranked.append((rank + oddness + 1, f"{quantity.packs}{number}{spelling}"))
    texts = (text for _, text in sorted(ranked, key=lambda entry: entry[0]))
    return [text for text in texts if text not in usage.not_quantities]


def _equals(quantity: _Quantity, usage: Usage) -> Iterator[tuple[Decimal, Unit]]:
    for typed in quantity.units:
        yield quantity.value, typed
        for unit in usage.units:
            if unit.measure == typed.measure and unit is not typed:
                value = quantity.value * typed.size / unit.size
                if _LEAST <= value <= _MOST and not value % _FINEST:
                    yield value, unit


def _numbers(value: Decimal) -> list[tuple[str, int]]:
    """The ways to write it in digits, each with how unusual it is."""
    dotted = f"{value.normalize():f}"
    decimals = len(dotted.partition(".")[2])
    if not decimals:
        return [(dotted, 0)]
    forms = [(dotted, 0), (dotted + "0", 2)] if decimals == 1 else [(dotted, 0)]
    with_comma = [(number.replace(".", ","), oddness) for number, oddness in forms]
    return with_comma + [(number, oddness + 1) for number, oddness in forms]
