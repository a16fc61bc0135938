"""One term for a number, however it is written: 1.5 and 1,5, or 10.000 and 10000."""

from __future__ import annotations

from collections.abc import Sequence


def without_leading_zero(digits: str) -> str:
    """Only a day's or a month's: a longer number with one is a code."""
    return digits[1] if len(digits) == 2 and digits[0] == "0" else digits


def number_term(groups: Sequence[str], joiners: Sequence[str], decimal_mark: str) -> str | None:
    """The term of digit groups and the marks between them, or None if they are not one number."""
    first, *others = groups
    whole = 1
    if 1 <= len(first) <= 3 and first[0] != "0":
        while whole < len(groups) and len(groups[whole]) == 3 and joiners[whole - 1] == joiners[0]:
            whole += 1
    integer = without_leading_zero("".join(groups[:whole]))
    if whole == len(groups):
        return integer
    has_fraction = whole == len(others) and (whole == 1 or joiners[-1] != joiners[0])
    return integer + decimal_mark + groups[-1] if has_fraction else None
