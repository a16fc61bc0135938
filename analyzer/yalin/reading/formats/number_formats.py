"""Writes a number as its format in Excel shows it: 06100, %18, (532) 123 45 67, 1 Mart 2024.

Thousands are not grouped, since the analyzer reads 1.250 and 1250 alike.
"""

import datetime
import functools
import re
from decimal import ROUND_HALF_UP, Decimal
from typing import NamedTuple

# The dates are as Turkish Excel shows them.
BUILT_IN = {
    **dict.fromkeys((1, 3, 5, 6, 37, 38), "0"),
    **dict.fromkeys((2, 4, 7, 8, 39, 40), "0.00"),
    **{9: "0%", 10: "0.00%", 14: "dd.mm.yyyy", 15: "d mmm yy", 16: "d mmm", 17: "mmm yy"},
    **{18: "hh:mm", 19: "hh:mm:ss", 20: "hh:mm", 21: "hh:mm:ss", 22: "dd.mm.yyyy hh:mm"},
    **{45: "mm:ss", 46: "[h]:mm:ss", 47: "mm:ss"},
}

_TOKEN = re.compile(
    r'"[^"]*"|[\\_*].|\[[^\]]*\]|General|AM/PM|E[+-]|y+|m+|d+|h+|s+|.', re.IGNORECASE | re.DOTALL
)
_CONDITION = re.compile(r"\[(<=|>=|<|>|=)(-?\d+(?:\.\d+)?)\]")
_ELAPSED = re.compile(r"\[(h+|m+|s+)\]", re.IGNORECASE)
_DIGITS = ("0", "#", "?")
_LONGEST_FORMAT = 255  # Excel's own limit
_DAY_ZERO = datetime.datetime(1899, 12, 30)
_SECONDS = {"h": 3600, "m": 60, "s": 1}
_MONTHS = "Ocak Şubat Mart Nisan Mayıs Haziran Temmuz Ağustos Eylül Ekim Kasım Aralık"
_DAYS = "Pazartesi Salı Çarşamba Perşembe Cuma Cumartesi Pazar"


class _Section(NamedTuple):
    """A format has up to four: by default for positive, negative and zero values, and for text."""

    tokens: list[str]
    condition: re.Match[str] | None
    units: str  # the letters of its fields of date and time, in order


def shown(value: str, code: str, days_to_add: int = 0) -> str:
    """`value` is as the file has it. Raises `ValueError` if that is no number."""
    number = float(value)
    general = value if value.isdigit() else f"{number:.15g}"  # Excel's own precision
    if code in ("", "General") or not abs(number) < 1e20:
        return general
    section = _section_for(number, code)
    if not section.units:
        return _shown_number(Decimal(general), section.tokens) or general
    try:
        days = number + (days_to_add if set(section.units) & set("yd") else 0)
        return shown_date(_DAY_ZERO + datetime.timedelta(seconds=round(days * 86400)), code)
    except OverflowError:
        return general


def shown_date(moment: datetime.datetime, code: str) -> str:
    """A date is written the Turkish way, and then as it is shown, if that is otherwise."""
    section = _sections(code)[0]
    usual = f"{moment:%d.%m}.{moment.year} {moment:%H:%M}".removesuffix(" 00:00")
    if not section.units:
        return usual
    is_midnight = moment.time() == datetime.time()
    text = _written_date(moment, section)
    if not set(section.units) & set("yd") and "mmm" not in code.lower():
        return text
    if is_midnight:
        text = re.sub(r"[ T]0?0:00(:00)?$", "", text)
    return usual if _numbers(text) == _numbers(usual) else f"{usual} ({text})"


def _numbers(text: str) -> list[str]:
    return [word.lstrip("0") for word in re.findall(r"\w+", text)]


@functools.lru_cache(maxsize=256)
def _sections(code: str) -> list[_Section]:
    groups: list[list[str]] = [[]]
    for token in _TOKEN.findall(code[:_LONGEST_FORMAT]):
        if token == ";":
            groups.append([])
        else:
            groups[-1].append(token)
    return [
        _Section(tokens, _CONDITION.search("".join(tokens)), "".join(map(_unit, tokens)))
        for tokens in groups
    ]


def _unit(token: str) -> str:
    letter = (token[1] if _ELAPSED.fullmatch(token) else token[0]).lower()
    return letter if letter in "ymdhs" else ""


def _section_for(number: float, code: str) -> _Section:
    """The first, unless it has a condition that fails: a sign is written whatever the format."""
    sections = _sections(code)
    for section in sections:
        if section.condition is None:
            return section
        sign, bound = section.condition[1], float(section.condition[2])
        if ("<" if number < bound else ">" if number > bound else "=") in sign:
            return section
    return sections[0]


def _literal(token: str) -> str:
    if token.startswith("[$"):  # a currency, and a locale
        return token[2:-1].partition("-")[0]
    if token[0] in "[_*":  # a colour, a condition, or padding
        return ""
    return token.strip('"') if token[0] == '"' else token.removeprefix("\\")


def _shown_number(number: Decimal, tokens: list[str]) -> str:
    """Empty where the plain value serves a search better, as for 8.69E+12 and 1/3."""
    if any(token.lower() == "general" for token in tokens):
        return "".join(str(number) if t.lower() == "general" else _literal(t) for t in tokens)
    is_fraction = "/" in tokens and "?" in tokens
    if is_fraction or {"E+", "E-", "e+", "e-"} & set(tokens) or not set(tokens) & set(_DIGITS):
        return ""
    point = tokens.index(".") if "." in tokens else len(tokens)
    places = [token for token in tokens[point:] if token in _DIGITS][:7]
    scaled = abs(number) * (100 if "%" in tokens else 1)
    rounded = scaled.scaleb(len(places)).to_integral_value(ROUND_HALF_UP).scaleb(-len(places))
    whole, _, decimals = f"{rounded:.{len(places)}f}".partition(".")
    decimals = decimals.rstrip("0").ljust(places.count("0"), "0")
    after = [_literal(token) for token in tokens[point + 1 :] if token not in (*_DIGITS, ",")]
    text = _filled(whole, tokens[:point]) + (f".{decimals}" if decimals else "") + "".join(after)
    return ("-" if number < 0 else "") + text.strip()


def _filled(digits: str, tokens: list[str]) -> str:
    """The digits go into their places from the right. The first place takes all that are left."""
    if not set(tokens) & set(_DIGITS):
        tokens = [*tokens, "0"]
    first = next(place for place, token in enumerate(tokens) if token in _DIGITS)
    pieces = []
    for place, token in reversed(list(enumerate(tokens))):
        if token in _DIGITS:
            cut = 0 if place == first else -1
            pieces.append(digits[cut:] or ("0" if token == "0" else ""))
            digits = digits[:cut]
        elif token != ",":
            pieces.append(_literal(token))
    return "".join(reversed(pieces))


def _written_date(moment: datetime.datetime, section: _Section) -> str:
    pieces = []
    fields = 0
    has_half_days = any(token.upper() == "AM/PM" for token in section.tokens)
    for token in section.tokens:
        unit = _unit(token)
        if not unit:
            is_half = token.upper() == "AM/PM"
            pieces.append(("AM", "PM")[moment.hour >= 12] if is_half else _literal(token))
            continue
        before, after = section.units[:fields], section.units[fields + 1 :]
        fields += 1
        if token[0] == "[":
            pieces.append(str(int((moment - _DAY_ZERO).total_seconds()) // _SECONDS[unit]))
        elif unit == "m" and (before.endswith("h") or after.startswith("s")):
            pieces.append(f"{moment.minute:02}")
        elif unit == "h" and has_half_days:
            pieces.append(str(moment.hour % 12 or 12))
        else:
            pieces.append(_date_field(moment, unit, len(token)))
    return "".join(pieces).strip()


def _date_field(moment: datetime.datetime, unit: str, width: int) -> str:
    if unit == "y":
        return str(moment.year)[-2 if width <= 2 else 0 :]
    if unit in "md" and width > 2:
        names = _MONTHS if unit == "m" else _DAYS
        name = names.split()[moment.month - 1 if unit == "m" else moment.weekday()]
        return name[:3] if width == 3 else name
    value = {"m": moment.month, "d": moment.day, "h": moment.hour, "s": moment.second}[unit]
    return str(value).zfill(min(width, 2))
