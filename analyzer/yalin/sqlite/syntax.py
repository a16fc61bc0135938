"""Quoting, and the marks that plugins/sqlite/tokens.c shares. Indexes rely on both."""

from collections.abc import Iterable

# Starts a query's string of terms that must not be analyzed again. To the tokenizer of ready-made
# terms it is punctuation, so one query serves both kinds of table.
FINAL = "::"
# Starts a part of a word as it is written, which keeps it apart from the terms.
PART = "="


def quoted(text: str, mark: str = '"') -> str:
    return mark + text.replace(mark, mark * 2) + mark


def phrase(terms: Iterable[str]) -> str:
    """A MATCH string for exactly these terms, in this order."""
    return quoted(FINAL + " ".join(terms).replace("\0", " "))
