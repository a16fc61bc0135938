"""The tokenizer's terms, made in Python for a SQLite that cannot load it."""

from __future__ import annotations

import string
from functools import cache, lru_cache

from yalin.analyzer import Analyzer
from yalin.errors import OptionError
from yalin.layering import STEM, SURFACE, Layer
from yalin.sqlite.syntax import FINAL, PART, quoted

_KEPT_MARKS = string.punctuation.replace(FINAL[0], "")
# What follows `tokenize =` for a column of terms with spaces between them. It splits no term.
TERMS_TOKENIZER = quoted("ascii tokenchars " + quoted(_KEPT_MARKS, "'"))


class WrittenLayer(Layer):
    """The words as they are written. Only prefixes look here, so bm25 ranks by terms alone."""

    __slots__ = ()

    @property
    def makes_hits(self) -> bool:
        return False


def terms(text: str, analyzer: Analyzer | None = None) -> str:
    """What to store for `text` in a table with `TERMS_TOKENIZER`, for `match` to find it."""
    main, *written = table_layers(analyzer)
    marked = [PART + part for layer in written for part in layer.analyzer.terms(text)]
    return " ".join(main.analyzer.terms(text) + marked)


def table_layers(analyzer: Analyzer | None) -> tuple[Layer, ...]:
    """What a table holds: terms and, unless they are pairs, their written forms."""
    if analyzer is not None and not isinstance(analyzer, Analyzer):
        raise OptionError(f"analyzer must be an Analyzer, not {analyzer!r:.60}")
    return _layers_of(analyzer or _default_analyzer())


@cache
def _default_analyzer() -> Analyzer:
    """Tables rely on it, so it never changes."""
    return Analyzer(edition=2, language="tr")


@lru_cache(maxsize=8)
def _layers_of(analyzer: Analyzer) -> tuple[Layer, ...]:
    main = Layer(STEM, analyzer, 1.0)
    if analyzer.options["pairs"]:
        return (main,)
    surface = Analyzer(**{**analyzer.options, "depth": "surface", "prefix": 0})
    return main, WrittenLayer(SURFACE, surface, 0.0)
