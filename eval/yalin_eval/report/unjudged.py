"""Lists the top hits that nobody judged. The measures count them as bad."""

from __future__ import annotations

import csv
from collections.abc import Iterable
from pathlib import Path
from typing import NamedTuple

from yalin_eval.datasets.entries import as_cell
from yalin_eval.measures import ranking
from yalin_eval.results import Result

_TOP = 10
_LONGEST_TEXT = 200


class Unjudged(NamedTuple):
    query_id: str
    query: str
    document: str
    text: str
    ranks: dict[str, int]  # by analyzer


def find_unjudged(results: Iterable[Result]) -> list[Unjudged]:
    """Those that rank highest come first."""
    found: dict[tuple[str, str, str], Unjudged] = {}
    for result in results:
        data = result.data
        for query, hits in result.run.items():
            for rank, key in enumerate(ranking(hits)[:_TOP], 1):
                if key not in data.qrels[query]:
                    new = Unjudged(query, data.queries[query], key, data.documents[key], {})
                    ranks = found.setdefault((data.name, query, key), new).ranks
                    ranks[result.analyzer] = min(rank, ranks.get(result.analyzer, rank))
    return sorted(found.values(), key=lambda each: min(each.ranks.values()))


def write_unjudged(results: Iterable[Result], path: Path) -> None:
    """A table in Quepid's form, with the ratings left to fill in."""
    hits = find_unjudged(results)
    has_ids = any(each.query_id != each.query for each in hits)
    # Excel needs the byte-order mark to read UTF-8.
    with path.open("w", encoding="utf-8-sig", errors="replace", newline="") as file:
        writer = csv.writer(file)
        writer.writerow(
            ["query", "docid", "rating", "document text", "ranks", *["query-id"] * has_ids]
        )
        for each in hits:
            text = " ".join(each.text.split())[:_LONGEST_TEXT]
            ranks = ", ".join(f"{name} {rank}" for name, rank in each.ranks.items())
            cells = [each.query, each.document, "", text, ranks, *[each.query_id] * has_ids]
            writer.writerow(map(as_cell, cells))
