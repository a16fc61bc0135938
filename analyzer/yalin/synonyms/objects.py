"""Rules of synonyms from Python's strings, lists and dicts."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from yalin.errors import InputError
from yalin.synonyms.rules import Rule, Weighted, at, both_ways, one_way
from yalin.synonyms.solr import parse_rule


def rules_of_objects(given: object) -> Iterator[Rule]:
    if isinstance(given, Mapping):
        for source, targets in given.items():
            with at(f"the synonyms of {source!r:.60}"):
                yield one_way(source if isinstance(source, tuple) else [source], _weighted(targets))
    elif isinstance(given, Iterable) and not isinstance(given, bytes):
        lines = given.lstrip("\ufeff").splitlines() if isinstance(given, str) else given
        for number, line in enumerate(lines, 1):
            with at(f"synonyms, line {number}"):
                rule = parse_rule(line) if isinstance(line, str) else both_ways(_weighted(line))
            if rule:
                yield rule
    else:
        raise TypeError(
            f"expected text, a list or a dict of rules, not {type(given).__name__}; "
            "Synonyms.from_file reads a file"
        )


def rules_of_data(data: Iterable[Mapping[str, Any]]) -> Iterator[Rule]:
    for number, rule in enumerate(data, 1):
        with at(f"stored synonyms, rule {number}"):
            if not (isinstance(rule, Mapping) and isinstance(rule.get("from"), list)):
                raise InputError(f"expected what to_data gives, not {rule!r:.60}")
            yield one_way(rule["from"], _weighted(rule.get("to", ())))


def _weighted(entries: Any) -> list[Weighted]:
    """A float after the words is the weight of them all."""
    if isinstance(entries, Mapping):
        return list(entries.items())
    if isinstance(entries, str) or not isinstance(entries, Iterable):
        return [(entries, 1.0)]
    # A set has no order, and equal rules must compare equal in every process.
    listed = sorted(entries, key=str) if isinstance(entries, set | frozenset) else list(entries)
    weight = listed.pop() if listed and isinstance(listed[-1], float) else 1.0
    return [(text, weight) for text in listed]
