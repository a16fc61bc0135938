"""`yalin search --why`: finds the part of a file that is meant, and has the index explain it."""

import re
from dataclasses import replace
from pathlib import Path
from typing import Any

from yalin.errors import InputError
from yalin.index.api import Index
from yalin.index.explaining import Why, WordAccount
from yalin.reading.folders import Source
from yalin.search.entries import PAGE_BREAK, Fields
from yalin.search.results import place_in_words

_WITH_NUMBER = re.compile(r"(.+):([0-9]{1,9})")
_FIELDS = Fields()


def explain(
    index: Index, sources: list[Source], wanted: str, text: str, asked: dict[str, Any]
) -> Why:
    """`wanted` is FILE, for its part that is nearest to a hit, or FILE:N, for a line or page."""
    numbered = _WITH_NUMBER.fullmatch(wanted)
    path = Path(numbered[1] if numbered else wanted)
    source = next((s for s in sources if path in (s.path, Path(s.name))), None) or next(
        (s for s in sources if s.path.resolve() == path.resolve()), None
    )
    if source is None:
        raise InputError(f"--why {path}: is not one of the files that are searched")
    among: dict[str, Any] = {"file": source.name}
    if numbered:
        among["$or"] = [{place: int(numbered[2])} for place in ("line", "page", "slide")]
    found = (
        index.search(text, 1, filter=among, **asked)
        or index.search(text, 1, filter=among, **{**asked, "match": "any", "as_you_type": False})
        or index.search(None, 1, filter=among)
    )
    if not found:
        raise InputError(f"--why {wanted}: nothing was read from there")
    place = {key: value for key, value in found[0].metadata.items() if key != "file"}
    why = index.why(text, found[0].id, **asked)
    lifts = [lift._replace(what=lift.what.replace(f" {PAGE_BREAK} ", " ")) for lift in why.lifts]
    words = list(map(_shown, why.words))
    return replace(why, id=place_in_words(source.path, place), words=words, lifts=lifts)


def _shown(word: WordAccount) -> WordAccount:
    matched = dict(word.matched)
    if over_the_break := matched.pop(_FIELDS.page_break, None):
        matched["the lines at the page break"] = [w for w in over_the_break if w != PAGE_BREAK]
    if word.is_excluded and not any(f"only in {_FIELDS.name}" in s for s in word.understood):
        matched.pop(_FIELDS.name, None)
    return word._replace(matched=matched)
