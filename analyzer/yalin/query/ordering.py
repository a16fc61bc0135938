"""Finds where terms stand in order, given the places of each."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Collection, Iterable, Sequence


def chain_ends(places: Iterable[Collection[int]], slop: int = 1) -> list[Collection[int]]:
    """For each term, its places that come at most `slop` after such a place of the one before.

    So the last set has the ends of the whole phrase. It stops early, at an empty set.
    """
    reached: list[Collection[int]] = []
    for own in places:
        if reached and slop == 1:
            own = _right_after(reached[-1], own)
        elif reached:
            earlier = sorted(reached[-1])
            own = {place for place in own if _has_between(earlier, place - slop, place)}
        reached.append(own)
        if not own:
            break
    return reached


def chain_places(places: Sequence[Collection[int]], slop: int = 1) -> set[int]:
    """Every place that belongs to a whole occurrence of the phrase."""
    backwards = ({-place for place in own} for own in reversed(chain_ends(places, slop)))
    return {-place for own in chain_ends(backwards, slop) for place in own}


def _right_after(earlier: Collection[int], own: Collection[int]) -> set[int]:
    """Python walks only the shorter of the two."""
    if len(earlier) <= len(own):
        return {place + 1 for place in earlier}.intersection(own)
    return {place + 1 for place in {place - 1 for place in own}.intersection(earlier)}


def _has_between(ordered: Sequence[int], first: int, end: int) -> bool:
    at = bisect_left(ordered, first)
    return at < len(ordered) and ordered[at] < end
