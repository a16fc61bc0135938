"""What the steps for letters, typos and completions share: the words that they may change."""

from __future__ import annotations

from collections.abc import Sequence

from yalin.query.typed import Plain, meant
from yalin.vocabulary.forms import Forms, is_word


def spelling_of(word: Plain, forms: Forms) -> str | None:
    """One word in lower case, without what follows its apostrophe. A number or code has none."""
    tokens = forms.tokens(word.text)
    return tokens[0] if len(tokens) == 1 and is_word(tokens[0]) else None


def others_by_nearness(run: Sequence[Plain], at: int) -> list[str]:
    """The words of `run` beside the one at `at`, as they are understood so far."""
    places = sorted(range(len(run)), key=lambda place: abs(place - at))
    return [meant(run[place]) for place in places[1:]]
