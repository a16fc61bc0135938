"""What the steps for letters, typos and completions share: the words that they may change."""

from __future__ import annotations

from collections.abc import Sequence

from yalin.query.rewriting.context import Contents
from yalin.query.typed import Plain, meant
from yalin.vocabulary.forms import is_word
from yalin.vocabulary.speller import Speller


def speller_of(contents: Contents) -> Speller:
    return Speller(contents.words, contents.count_holding)


def spelling_of(word: Plain, contents: Contents) -> str | None:
    """One word in lower case, without what follows its apostrophe. A number or code has none."""
    tokens = contents.words.forms.tokens(word.text)
    return tokens[0] if len(tokens) == 1 and is_word(tokens[0]) else None


def others_by_nearness(run: Sequence[Plain], at: int) -> list[str]:
    """The words of `run` beside the one at `at`, as they are understood so far."""
    places = sorted(range(len(run)), key=lambda place: abs(place - at))
    return [meant(run[place]) for place in places[1:]]
