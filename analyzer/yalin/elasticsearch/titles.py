"""A title's head in a field of its own. No analyzer can find it, so documents bring it along."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Iterator, Mapping
from typing import Any

from yalin.analyzer import Analyzer
from yalin.errors import OptionError
from yalin.titles import head_words

# In the `meta` of that field, it names the title beside it.
TITLE_KEY = "yalin_head_of"


def head_path(title: str) -> str:
    return f"{title}_head"


def checked_titles(titles: str | Iterable[str], fields: Collection[str]) -> tuple[str, ...]:
    every = tuple(dict.fromkeys([titles] if isinstance(titles, str) else titles))
    for title in every:
        if title not in fields:
            raise OptionError(f"the title {title!r} is none of the fields {', '.join(fields)}")
        if head_path(title) in fields:
            raise OptionError(f"the title {title!r} needs the name {head_path(title)} for itself")
    return every


def heads(source: Mapping[str, Any], titles: Iterable[str], analyzer: Analyzer) -> dict[str, Any]:
    """The fields to add to a document."""
    return {
        head_path(title): [head_words(text, analyzer) for text in texts]
        for title in titles
        if (texts := list(_texts_at(source, title)))
    }


def _texts_at(value: object, path: str) -> Iterator[str]:
    """As an engine reads a document: any value may be a list, and any name may hold dots."""
    if isinstance(value, list | tuple):
        for each in value:
            yield from _texts_at(each, path)
    elif isinstance(value, Mapping):
        for name, each in value.items():
            if f"{path}.".startswith(f"{name}."):
                yield from _texts_at(each, path[len(str(name)) + 1 :])
    elif isinstance(value, str) and not path:
        yield value
