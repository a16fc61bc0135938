"""The user's synonyms. `yalin.query.rewriting.synonyms` applies them to a query."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from os import PathLike
from typing import Any

from yalin.errors import InputError
from yalin.limits import MAX_LIST_ENTRIES
from yalin.synonyms.objects import rules_of_data, rules_of_objects
from yalin.synonyms.rules import Rule


class Synonyms:
    """Other words that a query also looks for. What was typed stays, and ranks first.

    Args:
        rules: Text in Solr's format, where `a, b` goes both ways and `a => b` one way. Or a list,
            of such lines and of groups such as `["a", "b"]`. Or a dict of one-way rules, such as
            `{"a": ["b", "c"]}`, or with weights `{"a": {"b": 0.5}}`.

    A bad rule raises `InputError`. The object never changes, so threads can share it.
    """

    def __init__(self, rules: str | Iterable[Any] | Mapping[str, Any] = ()) -> None:
        self._keep(rules_of_objects(rules))

    @classmethod
    def from_file(cls, path: str | PathLike[str], encoding: str | None = None) -> Synonyms:
        """Reads a table if the name ends in .csv, .tsv, .xlsx or .ods, else Solr's format."""
        from yalin.synonyms.files import read_rules  # `import yalin` loads no reader of files

        return cls()._keep(read_rules(path, encoding))

    @classmethod
    def from_data(cls, data: Iterable[Mapping[str, Any]]) -> Synonyms:
        """The reverse of `to_data`."""
        return cls()._keep(rules_of_data(data))

    def to_data(self) -> list[dict[str, Any]]:
        """The rules as lists and dicts, which JSON can hold."""
        return [{"from": list(rule.sources), "to": dict(rule.targets)} for rule in self._rules]

    @property
    def rules(self) -> tuple[Rule, ...]:
        return self._rules

    def _keep(self, rules: Iterable[Rule]) -> Synonyms:
        self._rules = tuple(rules)
        if len(self._rules) > MAX_LIST_ENTRIES:
            raise InputError(f"there may be at most {MAX_LIST_ENTRIES:,} rules of synonyms")
        self._hash = hash(self._rules)  # each query looks the object up in a cache
        return self

    def __len__(self) -> int:
        return len(self._rules)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Synonyms) and self._rules == other._rules

    def __hash__(self) -> int:
        return self._hash

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self).from_data, (self.to_data(),)

    def __repr__(self) -> str:
        return f"<Synonyms of {len(self):,} rules>"
