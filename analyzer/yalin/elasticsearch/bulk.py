"""Sends documents in requests that a cluster will take, and waits while it is overloaded."""

import random
import time
from collections.abc import Callable, Iterable, Iterator
from http import HTTPStatus
from typing import Any, NamedTuple

from yalin.elasticsearch.errors import ClusterError

_DOCUMENTS_A_REQUEST = 500
# Half of the 10 MiB that the smallest hosted nodes allow.
_BYTES_A_REQUEST = 5 * 2**20
# The longest wait, in seconds, before each new try.
_WAITS = (0.25, 0.5, 1, 2, 4, 8, 16)


class Item(NamedTuple):
    """A document's id, and its two lines of a bulk request."""

    key: str
    lines: bytes


class Upload:
    """One run of documents into an index.

    `post` sends lines and gives the answer's `items`; `reason` words the error of one of them.
    """

    def __init__(
        self, url: str, post: Callable[[list[bytes]], list[Any]], reason: Callable[[object], str]
    ) -> None:
        self._url = url
        self._post = post
        self._reason = reason
        self._stored = 0

    def send(self, items: Iterable[Item]) -> None:
        for batch in _cut(items):
            self._send_batch(batch)

    def _send_batch(self, batch: list[Item]) -> None:
        for wait in _WAITS:
            if not (batch := self._try(batch, may_retry=True)):
                return
            # Clients that were turned away together should not come back together.
            time.sleep(random.uniform(wait / 2, wait))
        self._try(batch, may_retry=False)

    def _try(self, batch: list[Item], may_retry: bool) -> list[Item]:
        """Sends the batch, and gives the items to send again. Any other failure is an error."""
        try:
            answers = self._post([item.lines for item in batch])
        except ClusterError as error:
            if error.status == HTTPStatus.TOO_MANY_REQUESTS and may_retry:
                return batch
            if error.status != HTTPStatus.REQUEST_ENTITY_TOO_LARGE:
                raise self._failure(str(error), error.status) from None
            self._send_halves(batch)
            return []
        return self._left_over(batch, [answer["index"] for answer in answers], may_retry)

    def _send_halves(self, batch: list[Item]) -> None:
        if len(batch) == 1:
            key, lines = batch[0]
            raise self._failure(
                f"{self._url} refused the document {key!r}: HTTP 413; "
                f"its {len(lines):,} bytes are more than a request may have",
                HTTPStatus.REQUEST_ENTITY_TOO_LARGE.value,
            ) from None
        middle = len(batch) // 2
        self._send_batch(batch[:middle])
        self._send_batch(batch[middle:])

    def _left_over(self, batch: list[Item], results: list[Any], may_retry: bool) -> list[Item]:
        failures = [result for result in results if "error" in result]
        self._stored += len(results) - len(failures)
        lasting = [each for each in failures if each["status"] != HTTPStatus.TOO_MANY_REQUESTS]
        if fatal := lasting or ([] if may_retry else failures):
            raise ClusterError(
                f"{self._url} rejected {len(failures):,} of a batch of {len(batch):,} documents "
                f"({self._stored:,} are stored), first {fatal[0]['_id']!r}: "
                f"{self._reason(fatal[0])}",
                fatal[0]["status"],
            )
        # Sending an earlier version of a document again would overwrite a later one.
        stored_at = {each.get("_id"): at for at, each in enumerate(results) if "error" not in each}
        return [
            item
            for at, (item, result) in enumerate(zip(batch, results, strict=True))
            if "error" in result and stored_at.get(item.key, -1) < at
        ]

    def _failure(self, message: str, status: int | None) -> ClusterError:
        return ClusterError(f"{message} ({self._stored:,} documents are stored)", status)


def _cut(items: Iterable[Item]) -> Iterator[list[Item]]:
    batch: list[Item] = []
    size = 0
    for item in items:
        is_full = len(batch) == _DOCUMENTS_A_REQUEST or size + len(item.lines) > _BYTES_A_REQUEST
        if batch and is_full:
            yield batch
            batch, size = [], 0
        batch.append(item)
        size += len(item.lines)
    if batch:
        yield batch
