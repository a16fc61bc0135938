"""Whether an analyzer treats documents and queries differently."""

from yalin.analyzer import Analyzer
from yalin.editions import load_model

_FIRST_FORMAT_WITH_SIDES = 3


def has_second_terms(analyzer: Analyzer) -> bool:
    """Whether its `index_terms` and `query_terms` can differ from its `terms`."""
    return load_model(analyzer.edition, analyzer.language).version >= _FIRST_FORMAT_WITH_SIDES
