"""What `Stemmer` and `Analyzer` share: they are their options, and an engine built from them."""

from __future__ import annotations

from typing import Any, ClassVar

from yalin.options import Options


class Configured:
    _not_options: ClassVar[tuple[str, ...]] = ()
    _splits: ClassVar[bool] = False

    def __init__(self, options: Options) -> None:
        self._options = options
        self._engine = options.engine(self._splits)

    @property
    def edition(self) -> int:
        return self._options.edition

    @property
    def language(self) -> str:
        return self._options.language

    @property
    def options(self) -> dict[str, Any]:
        """The keyword arguments that build an equal object, with the edition named."""
        keywords = self._options.keywords()
        return {name: value for name, value in keywords.items() if name not in self._not_options}

    def __getstate__(self) -> dict[str, Any]:
        return self.options

    def __setstate__(self, options: dict[str, Any]) -> None:
        type(self).__init__(self, **options)

    def __eq__(self, other: object) -> bool:
        return type(other) is type(self) and self._options == other._options

    def __hash__(self) -> int:
        return hash(self._options)

    def __repr__(self) -> str:
        shown = (f"{name}={value!r:.60}" for name, value in self.options.items())
        return f"{type(self).__name__}({', '.join(shown)})"
