"""How far two ranked lists agree, from 0 to 1. Two empty lists agree wholly."""

from __future__ import annotations

from collections.abc import Sequence

# The chance that a reader goes on to the next hit.
_PERSISTENCE = 0.9


def jaccard(one: Sequence[str], other: Sequence[str]) -> float:
    either = {*one, *other}
    return len(set(one) & set(other)) / len(either) if either else 1.0


def rank_biased_overlap(one: Sequence[str], other: Sequence[str]) -> float:
    """The extrapolated measure of Webber, Moffat and Zobel (2010), at the longer list's depth.

    A list is short because its engine found no more, so its missing hits count as disagreements.
    """
    if list(one) == list(other):
        return 1.0
    depth = max(len(one), len(other))
    shares = [len(set(one[:at]) & set(other[:at])) / at for at in range(1, depth + 1)]
    seen = sum(share * _PERSISTENCE**at for at, share in enumerate(shares))
    return (1 - _PERSISTENCE) * seen + shares[-1] * _PERSISTENCE**depth
