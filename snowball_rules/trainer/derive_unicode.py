"""Writes unicode.txt, the character tables of a rules folder, from this Python's Unicode data.

    python3.13 snowball_rules/trainer/derive_unicode.py snowball_rules/unicode.txt

The file is kept in the rules so that the model does not depend on the Python that compiles it.
"""

from __future__ import annotations

import sys
import unicodedata
from collections.abc import Iterator
from itertools import groupby
from pathlib import Path

CHARACTERS = [chr(code) for code in range(0x110000)]
ACCENTS = range(0x300, 0x370)
# Ligatures from PDF files, and full-width letters and digits.
COMPATIBLE = {*range(0xFB00, 0xFB07), *range(0xFF10, 0xFF5B)}
RUNS_A_LINE = 8
STROKED = {"ø": "o", "ł": "l", "đ": "d"}


def kind(character: str) -> str:
    category, name = unicodedata.category(character), unicodedata.name(character, "")
    if category == "Cf" or name.startswith("VARIATION SELECTOR"):
        return "invisible"
    if category[0] == "L" and name.startswith(("CJK ", "HIRAGANA ")):
        return "solo"
    if category == "Nl":
        return "letter"
    return {"L": "letter", "N": "digit", "M": "mark"}.get(category[0], "")


def codes(text: str) -> str:
    return " ".join(f"{ord(character):04X}" for character in text)


def decomposition(character: str) -> str:
    """Its canonical decomposition, one step deep."""
    fields = unicodedata.decomposition(character).split()
    is_canonical = bool(fields) and not fields[0].startswith("<")
    return "".join(chr(int(field, 16)) for field in fields) if is_canonical else ""


def lowered(character: str) -> str:
    if ord(character) in COMPATIBLE:
        return unicodedata.normalize("NFKC", character).lower()
    while len(decomposition(character)) == 1:
        character = decomposition(character)
    # Lower case first, then the final sigma and the long s to their common forms.
    lower = character.lower()[0]
    return lower.casefold() if lower in "ςſ" else lower


def ranges() -> Iterator[str]:
    runs: dict[str, list[str]] = {}
    for name, group in groupby(CHARACTERS, kind):
        first, *rest = group
        if name:
            run = f"{codes(first)}-{codes(rest[-1])}" if rest else codes(first)
            runs.setdefault(name, []).append(run)
    for name, each in runs.items():
        for start in range(0, len(each), RUNS_A_LINE):
            yield f"{name} {' '.join(each[start : start + RUNS_A_LINE])}"


def mappings() -> Iterator[str]:
    in_words = [character for character in CHARACTERS if kind(character) not in ("", "invisible")]
    for character in in_words:
        if lowered(character) != character:
            yield f"lower {codes(character + lowered(character))}"
    for character in in_words:
        if len(pair := decomposition(character)) == 2 and kind(character) != "mark":
            yield f"compose {codes(pair + character)}"
    for character in in_words:
        base = unicodedata.normalize("NFD", character)[0]
        base = STROKED.get(base, base)
        if ord(character) in ACCENTS:
            yield f"fold {codes(character)}"
        elif base != character and "a" <= base <= "z":
            yield f"fold {codes(character + base)}"


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    header = f"# Written by derive_unicode.py from Unicode {unicodedata.unidata_version}."
    text = "\n".join([header, *ranges(), *mappings(), ""])
    Path(sys.argv[1]).write_text(text, encoding="utf-8", newline="\n")


if __name__ == "__main__":
    main()
