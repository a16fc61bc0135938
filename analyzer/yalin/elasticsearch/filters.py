"""Definitions of the engines' built-in token filters, with users' words kept as text."""

import re
from collections.abc import Iterable, Mapping
from typing import Any

# The rules of stemmer_override give these a meaning or trim them, and have no escapes. So each
# travels through the rules as a private-use character, which no word holds.
RULE_SYNTAX = re.compile("[,=#\x00-\x20]")
_STAND_INS = 0xE000
# Private-use too. A rule ends its result with it, so that `splitter` makes a new token even of a
# single part. `splitter` takes it off, and drops a token that has nothing else.
MARK = "\ue0ff"

Filter = dict[str, Any]
Filters = dict[str, Filter]


def escaped(word: str) -> str:
    return RULE_SYNTAX.sub(lambda match: chr(_STAND_INS + ord(match[0])), word)


def literal(text: str) -> str:
    """`text` for a pattern or a table of characters. Python reads such patterns as Java does."""
    return "".join(each if each.isalpha() else f"\\u{ord(each):04x}" for each in text)


def rule_lines(terms: Mapping[str, str]) -> list[str]:
    """The rules that give each word its term, which must be `escaped` already."""
    words_of: dict[str, list[str]] = {}
    for word, term in sorted(terms.items()):
        words_of.setdefault(term, []).append(escaped(word))
    return [f"{', '.join(words)} => {term}" for term, words in sorted(words_of.items())]


def override(**source: Any) -> Filter:
    return {"type": "stemmer_override", **source}


def replace(pattern: str, replacement: str) -> Filter:
    return {"type": "pattern_replace", "pattern": pattern, "replacement": replacement}


def splitter(kept: Iterable[str]) -> Filter:
    """Splits tokens at spaces and `MARK`. `kept` has every other punctuation that they may hold.

    Unlike word_delimiter_graph, this filter makes its parts anew, so later rules apply to them.
    """
    others = sorted(each for each in set(kept) - {" ", MARK} if each < "\U00010000")
    return {
        "type": "word_delimiter",
        "split_on_case_change": False,
        "split_on_numerics": False,
        "stem_english_possessive": False,
        "type_table": [f"{literal(each)} => ALPHANUM" for each in others if not each.isalnum()],
    }
