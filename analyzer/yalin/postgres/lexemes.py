"""What vectors and queries must agree on."""

from __future__ import annotations

from functools import cache

from yalin.analyzer import Analyzer
from yalin.errors import OptionError

# PostgreSQL's limits, as its to_tsvector applies them.
LONGEST_LEXEME = 2046
LAST_POSITION = 16_383
MOST_POSITIONS = 255

WEIGHTS = ("A", "B", "C", "D")
# Starts a lexeme that holds a word as it is written.
WRITTEN_MARK = "="


def checked_analyzer(analyzer: Analyzer | None) -> Analyzer:
    if analyzer is not None and not isinstance(analyzer, Analyzer):
        raise OptionError(f"analyzer must be an Analyzer, not {analyzer!r:.60}")
    return analyzer or _default_analyzer()


@cache
def _default_analyzer() -> Analyzer:
    """Stored vectors rely on this edition, so it never changes."""
    return Analyzer(edition=2)


def is_like_yalin_3(analyzer: Analyzer) -> bool:
    """Whether its vectors have runs and no HTML. Earlier editions must stay as they are."""
    return analyzer.edition >= 3 and not analyzer.options["pairs"]


def checked_weight(weight: str) -> str:
    if weight not in WEIGHTS:
        raise OptionError(f"weight must be one of {', '.join(WEIGHTS)}, not {weight!r}")
    return weight


def fits(term: str) -> bool:
    return 0 < len(term.encode()) <= LONGEST_LEXEME


def quoted(term: str) -> str:
    """One that is empty, or too long to be indexed, becomes a lexeme that no vector has."""
    lexeme = term if fits(term) else " "
    return "'" + lexeme.replace("\\", "\\\\").replace("'", "''") + "'"
