"""Types a document's text letter by letter, and sees whether the document stays among the hits."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from statistics import fmean
from typing import Any, NamedTuple
from uuid import uuid4

from yalin.extras import require
from yalin_eval.turkish import to_ascii

_SPELLINGS: dict[str, Callable[[str], str]] = {
    "as written": str,
    "ASCII, lower case": lambda text: to_ascii(text).lower(),
    "capitals": lambda text: text.replace("i", "İ").upper(),
}


class TypingResult(NamedTuple):
    """`mean_hits` shows that a hit is not kept by finding everything."""

    spelling: str
    starts: int
    starts_kept: float
    texts_kept: float  # at every one of their starts
    mean_hits: float
    lost: list[str]  # for each text that was ever lost, the first start that lost it


def measure_typing(texts: Sequence[str], **options: Any) -> Iterator[TypingResult]:
    """One result for each spelling, from a Whoosh index of `texts` with `yalin.layers(options)`."""
    layered = require("yalin.whoosh", "whoosh")
    schema = require("whoosh.fields", "whoosh").Schema(**layered.layered_fields("text", **options))
    storage = require("whoosh.filedb.filestore", "whoosh").RamStorage()
    # Whoosh names a temporary folder after the index, and another run may be using MAIN.
    index = storage.create_index(schema, indexname=uuid4().hex)
    with index.writer() as writer:
        for text in texts:
            writer.add_document(**layered.layered_document(schema, text=text))
    parser = layered.LayeredParser("text", schema, as_you_type=True)
    with index.searcher() as searcher:
        # Many texts begin alike, and many spellings of them come to the same query.
        known: dict[Any, set[int]] = {}

        def hits(typed: str) -> set[int]:
            wanted = parser.parse(typed)
            if (key := repr(wanted)) not in known:
                known[key] = set(searcher.docs_for_query(wanted))
            return known[key]

        for name, respell in _SPELLINGS.items():
            yield _typed_out(name, list(map(respell, texts)), hits)


def _typed_out(spelling: str, texts: list[str], hits: Callable[[str], set[int]]) -> TypingResult:
    kept: list[bool] = []
    sizes: list[int] = []
    lost: list[str] = []
    for number, text in enumerate(texts):
        found = {start: hits(start) for start in _starts(text)}
        kept += [number in each for each in found.values()]
        sizes += map(len, found.values())
        lost += [start for start, each in found.items() if number not in each][:1]
    return TypingResult(
        spelling, len(kept), fmean(kept), 1 - len(lost) / len(texts), fmean(sizes), lost
    )


def _starts(text: str) -> Iterator[str]:
    """Every start of `text` in which a word has begun."""
    first = next(place for place, character in enumerate(text) if character.isalnum())
    return (text[:length] for length in range(first + 1, len(text) + 1))
