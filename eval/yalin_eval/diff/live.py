"""Runs one side of a comparison on a cluster's index or alias, which it only reads."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from contextlib import ExitStack
from typing import Any

from yalin.elasticsearch import Cluster, Layout
from yalin.elasticsearch.cluster import split_index_url
from yalin.elasticsearch.stored import NoYalinFieldError
from yalin.errors import InputError, OptionError
from yalin.reading.formats.json import strings_in
from yalin_eval.diff.searchers import TOP, TRIES, Listing, Searcher, Shown, shown
from yalin_eval.setups import rewriting_options, split_setup

_OPEN, _CLOSE = "\ue000", "\ue001"
_MARKED = re.compile(f"{_OPEN}(.*?){_CLOSE}", re.DOTALL)
_TAGS: dict[str, Any] = {"pre_tags": [_OPEN], "post_tags": [_CLOSE], "encoder": "default"}


class LiveSearcher(Searcher):
    """An index that yalin analyzes gets yalin's queries, and any other a plain `multi_match`."""

    def __init__(
        self,
        setup: str,
        match: str,
        encoding: str | None,
        connection: Mapping[str, Any],
        cleanup: ExitStack,
    ) -> None:
        address, written = split_setup(setup, ("fields", "synonyms"))
        url, self._index = split_index_url(address)
        self._cluster = cleanup.enter_context(Cluster(url, **connection))
        # The URL as it was given may hold a password.
        self.label = f"{self._cluster.url}/{self._index}{setup.removeprefix(address)}"
        self._tries = TRIES[match]
        self._fields = written["fields"].split(":") if "fields" in written else None
        self._layout: Layout | None = None
        rewriting = rewriting_options(written, encoding)
        try:
            self._layout = Layout.from_cluster(
                self._cluster, self._index, self._fields, **rewriting
            )
        except NoYalinFieldError:
            if rewriting:
                raise OptionError(f"{self.label}: synonyms need an index of yalin's") from None
            self._check_fields()

    def search(self, queries: Sequence[str]) -> list[list[str]]:
        return [[hit["_id"] for hit in hits] for hits in self._hits(queries, _source=False)]

    def show(self, query: str) -> Listing:
        every_field = {**_TAGS, "fields": {"*": {}}}
        highlight = self._layout.highlight(**_TAGS) if self._layout else every_field
        (hits,) = self._hits([query], highlight=highlight, _source=self._fields or True)
        return Listing(list(map(_shown, hits)))

    def _check_fields(self) -> None:
        """A `multi_match` passes over a field that does not exist, and finds nothing."""
        for field in self._fields or ():
            body = {"query": {"exists": {"field": field}}, "size": 1, "_source": False}
            if not next(self._cluster.search(self._index, [body])):
                raise InputError(f"{self.label}: no document has the field {field}")

    def _hits(self, queries: Sequence[str], **options: Any) -> list[list[Any]]:
        found: list[list[Any]] = [[] for _ in queries]
        options.update(size=TOP, track_total_hits=False)
        for require_all in self._tries:
            places = [place for place, hits in enumerate(found) if not hits]
            bodies = ({"query": self._query(queries[at], require_all), **options} for at in places)
            for place, hits in zip(places, self._cluster.search(self._index, bodies), strict=True):
                found[place] = hits
        return found

    def _query(self, text: str, require_all: bool) -> Mapping[str, Any]:
        if self._layout is None:
            fields = {"fields": self._fields} if self._fields else {}
            how = {"type": "cross_fields", "operator": "and" if require_all else "or"}
            return {"multi_match": {"query": text, "lenient": True, **how, **fields}}
        try:
            return self._layout.query(text, all_words=require_all)
        except InputError:  # over a limit: the person who typed it would get no hit either
            return {"match_none": {}}


def _shown(hit: Mapping[str, Any]) -> Shown:
    text = "\n".join(strings_in(hit.get("_source", {})))
    fragments = "".join(strings_in(hit.get("highlight", {})))
    words = sorted(set(_MARKED.findall(fragments)) - {""}, key=len, reverse=True)
    marked = re.finditer(rf"(?<!\w)(?:{'|'.join(map(re.escape, words))})", text) if words else ()
    return shown(hit["_id"], text, [word.span() for word in marked])
