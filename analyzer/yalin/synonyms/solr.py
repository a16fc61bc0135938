"""Solr's format: `a, b` and `a => b`, with `b|0.5` for a weight. A backslash escapes any mark."""

from __future__ import annotations

import re

from yalin.errors import InputError
from yalin.synonyms.rules import Rule, Weighted, both_ways, one_way

# After a rule, a comment needs a space on both sides of its mark: C# and #etiket are words.
_PIECE = re.compile(
    r"""\\(?P<escaped>.)
    | (?P<comment>^\s*\#.* | \s\#(?:\s.*|$))
    | (?P<mark>=>|[,|])
    | (?P<mistake>-+>|→|=\s+>|;)
    | .""",
    re.VERBOSE | re.DOTALL,
)

_Entry = list[str]  # its words, and then what follows each |


def parse_rule(line: str) -> Rule | None:
    """None for a comment or an empty line."""
    sides = [_weighted(side) for side in _sides(line)]
    if len(sides) > 2:
        raise InputError("a rule may have only one =>")
    if len(sides) == 1:
        return both_ways(sides[0]) if sides[0] else None
    if any(weight != 1 for _, weight in sides[0]):
        raise InputError("a weight belongs after the =>, as in 'a => b|0.5'")
    return one_way((text for text, _ in sides[0]), sides[1])


def _sides(line: str) -> list[list[_Entry]]:
    sides = [[[""]]]
    for piece in _PIECE.finditer(line):
        if piece["mistake"]:
            raise InputError(f"expected ',' or '=>', found {piece[0]!r}; a backslash escapes it")
        if piece["mark"] == "=>":
            sides.append([[""]])
        elif piece["mark"] == ",":
            sides[-1].append([""])
        elif piece["mark"] == "|":
            sides[-1][-1].append("")
        elif not piece["comment"]:
            sides[-1][-1][-1] += piece["escaped"] or piece[0]
    return sides


def _weighted(entries: list[_Entry]) -> list[Weighted]:
    return [(text.strip(), _weight(rest)) for text, *rest in entries if rest or text.strip()]


def _weight(after_bars: list[str]) -> float:
    written = "|".join(after_bars).strip()
    try:
        return float(written) if after_bars else 1.0
    except ValueError:
        raise InputError(f"expected a weight such as 0.5 after |, found {written!r:.40}") from None
