"""Patterns that split numbers and codes as the plugin does, so that these need no rule each.

They run in order on one lower-cased token, and leave a space between its parts. The engine runs
them in Java, and `apply` runs them here, to learn which words they get wrong.
"""

import re
from functools import lru_cache

from yalin import model as flags
from yalin.elasticsearch.filters import escaped, literal
from yalin.elasticsearch.prelude import LINE_BREAK, RAW_APOSTROPHE, Prelude

_START_OF_PART = "(?<![^ ])"
_AFTER_DIGIT = "(?<=[0-9])"


@lru_cache(maxsize=8)
def replacements(prelude: Prelude) -> dict[str, tuple[str, str]]:
    """Each pattern and what replaces it, by the name of its filter."""

    def characters(flag: int) -> str:
        return literal(escaped(prelude.characters(flag)))

    joiners, breaks = characters(flags.NUMBER_JOINER), characters(flags.CLOSER | flags.HYPHEN)
    joiner, dot = f"[{joiners}]", f"[{characters(flags.DOT)}]"
    letter = f"[^0-9 {RAW_APOSTROPHE}{joiners}{breaks}]"
    suffixes = "|".join(map(literal, prelude.strings("number_suffixes"))) or "(?!)"

    after_lone_letter = f"(?<={letter})(?<!{letter}{{2}})"
    before_lone_letter = f"(?={letter}(?!{letter}))"
    break_outside_number = f"(?!{_AFTER_DIGIT}{joiner}[0-9])[{breaks}]"
    where_digit_meets_letter = f"{_AFTER_DIGIT}(?={letter})|(?<={letter})(?=[0-9])"
    day_or_month = f"([0-9]{{1,2}}){joiner}"
    after_group_of_thousands = f"(?<![0-9]{{4}})(?<!{_START_OF_PART}0)"
    before_three_digits = "(?=[0-9]{3}(?![0-9]))"
    return {
        # kitap-⏎lar → kitaplar
        "line_ends": (literal(escaped(LINE_BREAK)), ""),
        # t.c → tc
        "initials": (f"{after_lone_letter}{dot}{before_lone_letter}", ""),
        # 6li → 6
        "number_suffixes": (f"{_AFTER_DIGIT}(?:{suffixes})$", ""),
        # e-posta → e posta, 500gr → 500 gr
        "joints": (f"{break_outside_number}|{where_digit_meets_letter}", " "),
        # 15.07.2020 → 15 07 2020
        "dates": (f"{_START_OF_PART}{day_or_month}{day_or_month}(?=[0-9])", "$1 $2 "),
        # 10.000 → 10000, but not 0.500
        "thousands": (f"{after_group_of_thousands}{joiner}{before_three_digits}", ""),
        # 1.5 → 1,5
        "decimals": (joiner, escaped(prelude.decimal_mark)),
        # 07 → 7
        "zeros": (f"{_START_OF_PART}0(?=[0-9](?![0-9]))", ""),
    }


def apply(prelude: Prelude, token: str) -> str:
    if token.isalpha():
        return token
    for pattern, replacement in replacements(prelude).values():
        token = re.sub(pattern, replacement.replace("$", "\\"), token)
    return token
