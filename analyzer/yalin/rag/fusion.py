"""Reciprocal rank fusion (Cormack, Clarke and Büttcher, 2009)."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, NamedTuple

from yalin.checks import checked_count, checked_positive
from yalin.errors import InputError, OptionError

# Best first: ids, (id, score) pairs, or objects with an `id`. Or else scores by id, in any order.
Ranking = Iterable[Any] | Mapping[Any, float]


class Fused(NamedTuple):
    id: Any
    score: float


def reciprocal_rank_fusion(
    rankings: Iterable[Ranking], weights: Sequence[float] | None = None, constant: int = 60
) -> list[Fused]:
    """Every id, best first, with the sum of `weight / (constant + rank)` over the rankings.

    Ranks count from 1. Of equal sums, the id that was met first wins.
    """
    constant = checked_count("constant", constant)
    id_lists = list(map(ranked_ids, rankings))
    if weights is None:
        weights = [1.0] * len(id_lists)
    if len(weights) != len(id_lists):
        raise OptionError(f"there are {len(weights)} weights for {len(id_lists)} rankings")
    scores: dict[Any, float] = defaultdict(float)
    for ids, given in zip(id_lists, weights, strict=True):
        weight = checked_positive("a ranking's weight", given)
        for rank, key in enumerate(ids, 1):
            scores[key] += weight / (constant + rank)
    return [Fused(key, scores[key]) for key in ranked_ids(scores)]


def ranked_ids(ranking: Ranking) -> list[Any]:
    """The ids, best first, each once."""
    if isinstance(ranking, Mapping):
        return sorted(ranking, key=ranking.__getitem__, reverse=True)
    if isinstance(ranking, (str, bytes)) or not isinstance(ranking, Iterable):
        raise InputError(f"a ranking must be a list of ids or of hits, not {ranking!r:.60}")
    return list(dict.fromkeys(map(_id_of, ranking)))


def _id_of(item: Any) -> Any:
    match item:
        case object(id=key) | object(node_id=key) | (key, _):
            pass
        case _:
            key = item
    if key is None or key.__hash__ is None:
        raise InputError(f"a ranking holds something with no id: {item!r:.60}")
    return key
