"""Meilisearch with its default settings: the peer for queries with slips."""

from __future__ import annotations

import json
import time
import uuid
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from http.client import HTTPException
from typing import Any
from urllib.request import Request, urlopen

from yalin.errors import InputError, OptionError
from yalin_eval.kept import HITS, Search

_BATCH = 10_000
_TIMEOUT = 60
_PAUSE = 0.1


class Meilisearch:
    def __init__(self, url: str, key: str | None = None) -> None:
        if not url.startswith(("http://", "https://")):
            raise OptionError(f"Meilisearch's address must begin with http:// or https://: {url}")
        self._url = url.rstrip("/")
        self._headers = {"Content-Type": "application/json"}
        if key:
            self._headers["Authorization"] = f"Bearer {key}"
        self.name = f"Meilisearch {self._call('GET', '/version')['pkgVersion']}"

    @contextmanager
    def search(self, documents: Mapping[str, str]) -> Iterator[Search]:
        """Searches an index of its own, which is deleted afterwards."""
        path, ids = f"/indexes/yalin-eval-{uuid.uuid4().hex}", list(documents)

        def search(query: str, _as_you_type: bool) -> list[str]:
            """Meilisearch always takes the last word for unfinished."""
            hits = self._call("POST", f"{path}/search", {"q": query, "limit": HITS})["hits"]
            return [ids[hit["id"]] for hit in hits]

        try:
            self._wait(self._call("PATCH", f"{path}/settings", {"searchableAttributes": ["text"]}))
            rows = [{"id": at, "text": text} for at, text in enumerate(documents.values())]
            for start in range(0, len(rows), _BATCH):
                self._wait(self._call("POST", f"{path}/documents", rows[start : start + _BATCH]))
            yield search
        finally:
            with suppress(InputError):
                self._wait(self._call("DELETE", path))

    def _wait(self, queued: Any) -> None:
        while not (task := self._call("GET", f"/tasks/{queued['taskUid']}"))["finishedAt"]:
            time.sleep(_PAUSE)
        if task["error"]:
            raise InputError(f"Meilisearch at {self._url}: {task['error']['message']}")

    def _call(self, method: str, path: str, body: object = None) -> Any:
        data = None if body is None else json.dumps(body).encode()
        try:
            request = Request(self._url + path, data, self._headers, method=method)
            with urlopen(request, timeout=_TIMEOUT) as response:
                return json.load(response)
        except (OSError, ValueError, HTTPException) as error:
            raise InputError(f"Meilisearch at {self._url}: {error}") from error
