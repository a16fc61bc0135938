"""One rule of synonyms, and the checks that it passes wherever it comes from."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import NamedTuple

from yalin.errors import InputError
from yalin.limits import MAX_ENTRY_LENGTH

Weighted = tuple[str, float]

_LETTER_OR_DIGIT = re.compile(r"[^\W_]")


class Rule(NamedTuple):
    """A query with any of the `sources` also looks for each of the `targets`."""

    sources: tuple[str, ...]
    targets: tuple[Weighted, ...]


def one_way(sources: Iterable[str], targets: Iterable[Weighted]) -> Rule:
    weights = {_entry(text): checked_weight(weight) for text, weight in targets}
    rule = Rule(tuple(dict.fromkeys(map(_entry, sources))), tuple(weights.items()))
    if not rule.sources or not rule.targets:
        raise InputError("a one-way rule needs words on both sides, as in 'a => b'")
    return rule


def both_ways(entries: list[Weighted]) -> Rule:
    if len(entries) < 2:
        found = f"only {entries[0][0]!r:.60}" if entries else "nothing"
        raise InputError(f"expected 'a, b' or 'a => b', found {found}")
    return one_way((text for text, _ in entries), entries)


def checked_weight(weight: object) -> float:
    if isinstance(weight, bool) or not isinstance(weight, int | float) or not 0 < weight <= 1:
        raise InputError(f"a weight is above 0 and at most 1, such as 0.5, and not {weight!r:.40}")
    return float(weight)


@contextmanager
def at(place: str) -> Iterator[None]:
    """Puts `place` before the message of an error."""
    try:
        yield
    except InputError as error:
        raise InputError(f"{place}: {error}") from None


def _entry(text: object) -> str:
    if not isinstance(text, str):
        raise InputError(f"expected words, not {text!r:.40}")
    if len(text) > MAX_ENTRY_LENGTH:
        raise InputError(f"an entry may have at most {MAX_ENTRY_LENGTH} characters")
    if not _LETTER_OR_DIGIT.search(text):
        raise InputError(f"{text!r:.40} holds no word, so it can match nothing")
    return " ".join(text.split())
