"""--all, where no one part has every word: finds the documents that have them in several."""

from collections.abc import Mapping
from typing import Any

from yalin.index.results import Found
from yalin.query.parsing import parse
from yalin.query.tree import And
from yalin.query.typed import Quote, Word
from yalin.search.engines import Searchable


def find_scattered(index: Searchable, text: str, k: int, asked: dict[str, Any]) -> Found | None:
    """Only for plain words and phrases. Rows are things of their own, and are never joined."""
    words = _required_words(index, text)
    if len(words) < 2 or asked["match"] != "all" or asked["as_you_type"]:
        return None
    files: set[str] | None = None

    def may_count(metadata: Mapping[str, Any]) -> bool:
        return "line" not in metadata and (files is None or metadata["file"] in files)

    for word in words:
        files = set(index.search(word, 0, filter=may_count, counts="file", **asked).counts["file"])
        if not files:
            return None
    return index.search(" ".join(words), k, filter=may_count, **{**asked, "match": "any"})


def _required_words(index: Searchable, text: str) -> list[str]:
    typed = parse(text, index.analyzer, require_all=True, fields=("text", "name"))
    words = []
    for child in typed.children if isinstance(typed, And) else ():
        if not isinstance(child, Word | Quote) or child.field:
            return []
        if isinstance(child, Quote):
            words.append(f'"{child.text}"~{child.slop}')
        elif not child.optional and not index.analyzer.is_stopword(child.text):
            words.append(child.text)
    return words
