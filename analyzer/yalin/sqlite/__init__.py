"""Turkish full-text search in SQLite's FTS5: with yalin's tokenizer, or with ready-made terms."""

from yalin.sqlite.collation import add_collation
from yalin.sqlite.extension import ExtensionError, library_path, register, tokenizer
from yalin.sqlite.queries import highlight, match
from yalin.sqlite.ready_made import TERMS_TOKENIZER, terms

__all__ = [
    "TERMS_TOKENIZER",
    "ExtensionError",
    "add_collation",
    "highlight",
    "library_path",
    "match",
    "register",
    "terms",
    "tokenizer",
]
