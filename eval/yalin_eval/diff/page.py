"""Writes the page on which a person compares two setups' hits, and judges them."""

from __future__ import annotations

import base64
import hashlib
import json
import pkgutil
from collections.abc import Sequence
from pathlib import Path

import yalin
from yalin_eval.diff.searchers import Searcher
from yalin_eval.diff.tally import Tally
from yalin_eval.report.page import render


def write_page(tally: Tally, sides: Sequence[Searcher], match: str, scope: str, path: Path) -> None:
    """The browser keeps the marks under `scope`, so pages about one catalogue share them."""
    changed = tally.changed
    groups = {
        "The queries that changed most": changed,
        "Other queries that lost all their hits": [x for x in tally.lost if x not in changed],
    }
    listings = {
        title: [(each, [side.show(each.query) for side in sides]) for each in queries]
        for title, queries in groups.items()
        if queries
    }
    source = pkgutil.get_data("yalin_eval.report", "templates/judging.js") or b""
    script = "\n".join(source.decode().splitlines())
    render(
        "diff.html",
        path,
        tally=tally,
        listings=listings,
        match=match,
        scope=hashlib.sha256(scope.encode(errors="replace")).hexdigest(),
        # As JSON in ASCII, so that a mark is saved under the very query and id.
        key=lambda query, id: json.dumps([query, id], separators=(",", ":")),
        script=script,
        script_hash=base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
        version=yalin.__version__,
    )
