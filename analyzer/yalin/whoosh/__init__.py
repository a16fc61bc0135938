"""Turkish analysis and layered ranking for Whoosh."""

from yalin.extras import require

require("whoosh.qparser", "whoosh")

from yalin.whoosh.analysis import (  # noqa: E402
    TurkishAnalyzer,
    TurkishLowercaseFilter,
    TurkishStemFilter,
    TurkishStopFilter,
    TurkishTokenizer,
)
from yalin.whoosh.fields import TurkishText, layered_document, layered_fields  # noqa: E402
from yalin.whoosh.highlighting import layered_highlights  # noqa: E402
from yalin.whoosh.parser import LayeredParser  # noqa: E402

__all__ = [
    "LayeredParser",
    "TurkishAnalyzer",
    "TurkishLowercaseFilter",
    "TurkishStemFilter",
    "TurkishStopFilter",
    "TurkishText",
    "TurkishTokenizer",
    "layered_document",
    "layered_fields",
    "layered_highlights",
]
