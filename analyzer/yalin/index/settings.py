"""What an index is told when it is made, and stores."""

from __future__ import annotations

import json
import math
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from yalin.analyzer import Analyzer
from yalin.editions import load_model
from yalin.errors import EditionError, OptionError
from yalin.layering import STEM, Layer, layers, refuse_later_options, shared_options
from yalin.model import HEADER
from yalin.synonyms import Synonyms

Fields = str | Iterable[str] | Mapping[str, float]

_DEFAULT_FIELD = "text"
# It has to fit before the colon of field:word.
_is_name = re.compile(r"[^\W\d][\w.-]*").fullmatch


@dataclass(frozen=True)
class Settings:
    """`analyzer` is that of the stem layer, and has the options of all the layers."""

    fields: Mapping[str, float]
    titles: tuple[str, ...]
    analyzer: Analyzer
    synonyms: Synonyms | None = None

    def __post_init__(self) -> None:
        if not isinstance(self.synonyms, Synonyms | None):
            raise OptionError(f"synonyms must be a yalin.Synonyms, not {self.synonyms!r:.60}")
        for title in self.titles:
            if title not in self.fields:
                raise OptionError(
                    f"titles names {title!r}, and the fields are {', '.join(self.fields)}"
                )

    @cached_property
    def layers(self) -> tuple[Layer, ...]:
        return layers(**shared_options(self.analyzer))

    @classmethod
    def given(
        cls,
        fields: Fields | None,
        titles: Fields | None,
        synonyms: Synonyms | None = None,
        **options: Any,
    ) -> Settings:
        weights = _weighted(_DEFAULT_FIELD if fields is None else fields)
        return cls(weights, _names(titles or ()), _stem_analyzer(options), synonyms)

    def with_given(
        self,
        fields: Fields | None,
        titles: Fields | None,
        synonyms: Synonyms | None = None,
        **options: Any,
    ) -> Settings:
        """The stored settings with those of this opening. Only the query side can change."""
        changed = self if synonyms is None else replace(self, synonyms=synonyms)
        if fields is not None:
            weights = _weighted(fields)
            _check_same("fields", sorted(self.fields), sorted(weights))
            if isinstance(fields, Mapping):  # the tables are in the stored order
                changed = replace(changed, fields={name: weights[name] for name in self.fields})
        if titles is not None:
            _check_same("titles", sorted(self.titles), sorted(_names(titles)))
        stored = shared_options(self.analyzer)
        for name, value in shared_options(_stem_analyzer({**stored, **options})).items():
            if name != "cache_size":
                _check_same(name, stored[name], value)
        return changed

    def to_json(self) -> str:
        return json.dumps(
            {
                "fields": self.fields,
                "titles": self.titles,
                "synonyms": None if self.synonyms is None else self.synonyms.to_data(),
                "options": shared_options(self.analyzer),
                "model": _model_checksum(self.analyzer),
            }
        )

    @classmethod
    def from_json(cls, text: str) -> Settings:
        stored = json.loads(text)
        refuse_later_options(stored["options"])
        synonyms = None if stored["synonyms"] is None else Synonyms.from_data(stored["synonyms"])
        settings = cls.given(stored["fields"], stored["titles"], synonyms, **stored["options"])
        # A document is deleted by giving its terms again, so other terms would do damage.
        if stored["model"] != _model_checksum(settings.analyzer):
            raise EditionError(
                f"the index was made with another build of edition {settings.analyzer.edition}"
            )
        return settings


def _check_same(name: str, stored: object, given: object) -> None:
    if stored != given:
        raise OptionError(
            f"the index was made with {name}={stored!r:.60}, not {given!r:.60}: "
            "leave that argument out, or add the documents to a new index"
        )


def _stem_analyzer(options: Mapping[str, Any]) -> Analyzer:
    if unknown := options.keys() - Analyzer("surface").options.keys():
        raise OptionError(f"an Index has no option {min(unknown)}")
    return next(layer.analyzer for layer in layers(**options) if layer.name == STEM)


def _model_checksum(analyzer: Analyzer) -> int:
    return int(HEADER.unpack_from(load_model(analyzer.edition, analyzer.language).data)[1])


def _names(fields: Fields) -> tuple[str, ...]:
    if not isinstance(fields, Iterable):
        raise OptionError(f"fields and titles take names, not {fields!r:.60}")
    names = (fields,) if isinstance(fields, str) else tuple(fields)
    for name in names:
        if not isinstance(name, str) or not _is_name(name):
            raise OptionError(
                f"a field's name must be a letter, then letters, digits, _ . or -, not {name!r:.60}"
            )
    return tuple(dict.fromkeys(names))


def _weighted(fields: Fields) -> dict[str, float]:
    weights = {name: fields[name] if isinstance(fields, Mapping) else 1 for name in _names(fields)}
    if not weights:
        raise OptionError("fields must name at least one field")
    for name, weight in weights.items():
        if not isinstance(weight, int | float) or not 0 < weight < math.inf:
            raise OptionError(
                f"the weight of {name!r} must be a number above 0, not {weight!r:.60}"
            )
    return weights
