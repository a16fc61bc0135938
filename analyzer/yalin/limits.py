"""Limits on what users hand in. The longest stemmed word is a setting of the model."""

from collections.abc import Callable, Sized

from yalin.errors import InputError

MAX_LIST_ENTRIES = 100_000
MAX_ENTRY_LENGTH = 255
MAX_QUERY_LENGTH = 10_000
MAX_QUERY_WORDS = 200
MAX_QUERY_DEPTH = 30
MAX_CACHE_SIZE = 10_000_000


def check_query_size(text: str, words_of: Callable[[str], Sized]) -> None:
    """The length comes first, so that an endless query is never split."""
    if len(text) > MAX_QUERY_LENGTH:
        raise InputError(f"the query is over the limit: at most {MAX_QUERY_LENGTH:,} characters")
    if len(words_of(text)) > MAX_QUERY_WORDS:
        raise InputError(f"the query is over the limit: at most {MAX_QUERY_WORDS} words")
