"""From an index's hits to what is shown: results that are grouped by file, with their places."""

from collections import Counter
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from yalin.analyzer import Analyzer
from yalin.index.results import Hit
from yalin.query.snippets import Pieces, make_snippet
from yalin.query.typed import Span
from yalin.search.entries import PAGE_BREAK, Fields, Place

# So that one long document leaves room for others, this many hits beyond the limit are looked at.
SPARE_HITS = 200
_PARTS_BEFORE_OTHER_FILES = 3
_NAMED_PLACES = ("attachment", "sheet")


class Result(NamedTuple):
    path: Path
    place: Place
    score: float
    snippet: Pieces
    is_by_name: bool  # only the file's name or title matched


def place_in_words(path: Path | None, place: Place) -> str:
    """As in "kanun.pdf, page 12". A line of a text file is FILE:LINE, which editors open."""
    if path and place.keys() == {"line"}:
        return f"{path}:{place['line']}"
    words = [str(path)] if path else []
    for name, value in place.items():
        if name == "heading":
            words.append(f"under “{value}”")
        elif name == "page" and "last_page" in place:
            words.append(f"pages {value}–{place['last_page']}")
        elif name != "last_page":
            words.append(f"{'row' if name == 'line' and 'sheet' in place else name} {value}")
    return ", ".join(words)


class Shown(NamedTuple):
    results: list[Result]
    repeats: int  # hits by name alone in files that have a better one, which count as no hits


class Presenter(NamedTuple):
    folder: Path
    fields: Fields
    analyzer: Analyzer

    def best(self, hits: list[Hit], limit: int) -> Shown:
        """Files are in the order of their best hits, and so are the hits in each."""
        by_file: dict[str, list[Hit]] = {}
        for hit in hits:
            by_file.setdefault(hit.metadata["file"], []).append(hit)
        repeats = {id(hit) for own in by_file.values() for hit in self._repeats(own)}
        ranked = [hit for hit in hits if id(hit) not in repeats]
        chosen = {id(hit) for hit in _fair_order(ranked)[:limit]}
        results = [
            self._result(hit) for own in by_file.values() for hit in own if id(hit) in chosen
        ]
        return Shown(results, len(repeats))

    def _repeats(self, hits: list[Hit]) -> list[Hit]:
        by_name = [hit for hit in hits if len(hits) > 1 and self._is_by_name(hit)]
        return by_name[1:] if len(by_name) == len(hits) else by_name

    def _is_by_name(self, hit: Hit) -> bool:
        fields = self.fields
        if fields.new_name not in hit.fields or not hit.spans_in(fields.name):
            return False
        return not hit.spans_in(fields.text) and not hit.spans_in(fields.page_break)

    def _result(self, hit: Hit) -> Result:
        place = dict(hit.metadata)
        path = self.folder / place.pop("file")
        if self._is_by_name(hit):
            named = {key: value for key, value in place.items() if key in _NAMED_PLACES}
            snippet = make_snippet(*self._matched(hit, self.fields.name))
            return Result(path, named, hit.score, snippet, is_by_name=True)
        text, matched = self._matched(hit, self.fields.text)
        joined, matched_over = _without_break(*self._matched(hit, self.fields.page_break))
        if len(set(matched_over.values())) > len(
            set(matched.values()) & set(matched_over.values())
        ):
            text, matched, place["last_page"] = joined, matched_over, place["page"] + 1
        return Result(path, place, hit.score, make_snippet(text, matched), is_by_name=False)

    def _matched(self, hit: Hit, field: str) -> tuple[str, dict[Span, str]]:
        text = hit.fields.get(field, "")
        return text, {span: self.analyzer.term(text[slice(*span)]) for span in hit.spans_in(field)}


def _fair_order(hits: Iterable[Hit]) -> list[Hit]:
    """A document's fourth page waits for other files. A row is a thing of its own, and does not."""
    seen: Counter[str] = Counter()
    early: list[Hit] = []
    late: list[Hit] = []
    for hit in hits:
        seen[hit.metadata["file"]] += 1
        is_surplus = seen[hit.metadata["file"]] > _PARTS_BEFORE_OTHER_FILES
        (late if is_surplus and "line" not in hit.metadata else early).append(hit)
    return early + late


def _without_break(text: str, matched: dict[Span, str]) -> tuple[str, dict[Span, str]]:
    """The mark becomes spaces, so that the spans stay true."""
    kept = {span: term for span, term in matched.items() if text[slice(*span)] != PAGE_BREAK}
    return text.replace(f" {PAGE_BREAK} ", " " * (len(PAGE_BREAK) + 2)), kept
