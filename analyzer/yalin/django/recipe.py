"""What a vector is made of. Its field, its queries and its highlights all read this."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property
from typing import Any

from django.db.models import Model

from yalin.analyzer import Analyzer
from yalin.errors import OptionError
from yalin.postgres.lexemes import checked_weight
from yalin.postgres.vectors import vector_of_fields

# Stored vectors rely on these, so they never change.
_DEFAULT_EDITIONS = {"tr": 3, "az": 1, "tk": 1}


class Recipe:
    def __init__(
        self, sources: Mapping[str, str], as_you_type: bool, options: Mapping[str, Any] | None
    ) -> None:
        if not isinstance(sources, Mapping) or not sources:
            raise OptionError(f'sources must be like {{"name": "A", "text": "B"}}, not {sources!r}')
        # Django's migrations sort a dict, so its order must not matter.
        self.sources = dict(sorted(sources.items(), key=lambda s: (checked_weight(s[1]), s[0])))
        self.as_you_type = as_you_type
        self.options = dict(options or {})

    @cached_property
    def analyzer(self) -> Analyzer:
        edition = _DEFAULT_EDITIONS.get(self.options.get("language", "tr"))
        return Analyzer(**{**self.options, "edition": self.options.get("edition") or edition})

    def keywords(self) -> dict[str, Any]:
        """Those that were given, for a migration."""
        given = {"sources": self.sources, "as_you_type": self.as_you_type, "options": self.options}
        return {name: value for name, value in given.items() if value}

    def texts(self, row: Model) -> dict[str, str]:
        """As the database holds them."""
        fields = map(row._meta.get_field, self.sources)
        return {f.name: f.get_prep_value(f.value_from_object(row)) or "" for f in fields}

    def vector(self, row: Model) -> str:
        weighted = zip(self.texts(row).values(), self.sources.values(), strict=True)
        return vector_of_fields(weighted, self.analyzer, as_you_type=self.as_you_type)


def vector_fields(model: type[Model]) -> list[Any]:
    fields = model._meta.concrete_fields
    return [field for field in fields if isinstance(getattr(field, "recipe", None), Recipe)]
