"""Limits on what users hand in. The longest stemmed word is a setting of the model."""

MAX_LIST_ENTRIES = 100_000
MAX_ENTRY_LENGTH = 255
MAX_QUERY_LENGTH = 10_000
MAX_QUERY_WORDS = 200
MAX_QUERY_DEPTH = 30
MAX_CACHE_SIZE = 10_000_000
