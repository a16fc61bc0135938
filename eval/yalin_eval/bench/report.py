"""Results as Markdown tables."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple


class Table(NamedTuple):
    headings: Sequence[str]
    rows: Sequence[Sequence[str]]

    def markdown(self) -> str:
        lines = [f"| {' | '.join(cells)} |" for cells in (self.headings, *self.rows)]
        lines.insert(1, "|---" * len(self.headings) + "|")
        return "\n".join(lines)


def times(slower: float, faster: float) -> str:
    ratio = slower / faster
    return f"{ratio:.{2 if ratio < 2 else 1}f} ×"


def memory(megabytes: float) -> str:
    return "not measured" if math.isnan(megabytes) else f"{megabytes:.1f} MB"


def nanoseconds(seconds: float) -> str:
    return f"{seconds * 1e9:,.0f} ns"
