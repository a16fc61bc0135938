"""The tokenizer's terms, made in Python for a SQLite that cannot load it."""

from __future__ import annotations

import string
from functools import cache, lru_cache

from yalin.analyzer import Analyzer
from yalin.errors import OptionError
from yalin.layering import STEM, SURFACE, Layer
from yalin.sides import has_second_terms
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
    stored = main.analyzer.terms(text)
    stored += [PART + part for layer in written for part in layer.analyzer.terms(text)]
    if has_second_terms(main.analyzer):
        # Two terms cannot share a position here, so the text stands once more with its second ones.
        stored += {
            token.position: token.term for token in main.analyzer.index_tokens(text)
        }.values()
    return " ".join(stored)


def table_layers(analyzer: Analyzer | None) -> tuple[Layer, ...]:
    """What a table holds: terms and, unless they are pairs, their written forms."""
    return _layers_of(_default_analyzer() if analyzer is None else checked_analyzer(analyzer))


def checked_analyzer(analyzer: object) -> Analyzer:
    if not isinstance(analyzer, Analyzer):
        raise OptionError(
            f"analyzer must be an Analyzer, not {analyzer!r:.60}: an FTS5 table has one, "
            "and yalin.Index ranks in layers"
        )
    return analyzer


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
