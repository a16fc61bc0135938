"""Mends the ways in which PDFs lose Turkish letters, and tells text from fonts' own codes."""

import re
import unicodedata

_LIGATURES = str.maketrans({"ﬀ": "ff", "ﬁ": "fi", "ﬂ": "fl", "ﬃ": "ffi", "ﬄ": "ffl"})

# LaTeX's default fonts have no accented letters. It sets the accent, moves back, and sets the
# letter; only the cedilla of a capital comes second. Each accent is listed with its letters.
_ACCENTS = {
    "¨": ("\u0308", "aeiıouAEIOU"),
    "˘": ("\u0306", "gGaA"),
    "ˇ": ("\u030c", "cegnrszCEGNRSZ"),
    "˙": ("\u0307", "IzZ"),
    "ˆ": ("\u0302", "aeiıouAEIOU"),
    "˜": ("\u0303", "anoANO"),
    "¯": ("\u0304", "aeiıouAEIOU"),
    "˝": ("\u030b", "ouOU"),
    "¸": ("\u0327", "csCS"),
}
_ACCENT_FIRST = re.compile(
    "|".join(f"{accent} ?[{letters}]" for accent, (_, letters) in _ACCENTS.items())
)
_CEDILLA_SECOND = re.compile("([CS]) ?¸")
_STRAY_CEDILLA = re.compile("([cs]) ?¸")
_SPLIT_BEFORE_SOFT_G = re.compile(r"(?<=[AEIİOÖUÜaeıioöuü]) (?=[Ğğ]\w)")  # no word starts with it
_LOOSE_ACCENT = re.compile("[¨˘˙¸ˆ] ?[A-Za-zı]|[CS]¸")
# Turks also type ´ for an apostrophe, so it is an accent only where others are loose.
_ACUTE = re.compile("(?<![A-Za-z]{3})´([eE])|´(e)(?=[a-z]{2})")

# With T1 and no outline fonts, LaTeX's bitmap fonts name no letters, and give their Cork codes.
_CORK = str.maketrans(
    {
        **{"\x19": "ı", "\x9d": "İ", "§": "ğ", "\x87": "Ğ", "³": "ş", "\x93": "Ş", "\x9f": "§"},
        **{"\x1b": "ff", "\x1c": "fi", "\x1d": "fl", "\x1e": "ffi", "\x1f": "ffl"},
        **{"\x10": "“", "\x11": "”", "\x13": "«", "\x14": "»", "\x15": "–", "\x16": "—"},
        **{"\x17": "", "\x88": "•"},
    }
)
_IN_CORK = re.compile(r"[a-zç]\x19|\x19[a-z]|[aeiouöü][§³][a-z]|[A-ZÇÖÜ][\x9d\x87][A-Z]")

# Word 2007 and 2010 map İ, Ş and ş of some fonts to these: GĠRĠġ, çalıĢma.
_MISMAPPED = str.maketrans({"Ġ": "İ", "ġ": "Ş", "Ģ": "ş"})
_IS_MISMAPPED = re.compile(r"[a-zçğıöü]Ģ|[A-ZÇĞÖÜ]Ġ[A-ZÇĞÖÜġ]|Ġ[a-zçğıöü]")
_NOT_TURKISH = re.compile("[āēīūħżċļķņ]")  # Latvian, Maltese and transcribed Ottoman have them
_TURKISH = re.compile("[ığĞüÜöÖçÇ]")

_NO_LETTER = re.compile(r"[\x00-\x08\x0e-\x1f\x7f-\x9f\ue000-\uf8ff\ufffd]|/[A-Za-z]{0,5}\d+(?=/)")
_MOST_CODES = 0.2


def has_loose_accents(text: str) -> bool:
    return _LOOSE_ACCENT.search(text) is not None


def mended(pages: list[str]) -> list[str]:
    """A short page may not show its fault, so the whole document is judged."""
    whole = "\n".join(pages)
    table = dict(_LIGATURES)
    if len(_IN_CORK.findall(whole)) >= 2:
        table |= _CORK
    if _IS_MISMAPPED.search(whole) and _TURKISH.search(whole):
        is_foreign = len(_NOT_TURKISH.findall(whole)) > len(_IS_MISMAPPED.findall(whole))
        table |= {} if is_foreign else _MISMAPPED
    return [_with_accents_on(page).translate(table) for page in pages]


def _with_accents_on(text: str) -> str:
    if not has_loose_accents(text):
        return text
    text = _CEDILLA_SECOND.sub(lambda match: _accented(match[1], "\u0327"), text)
    text = _ACCENT_FIRST.sub(lambda match: _accented(match[0][-1], _ACCENTS[match[0][0]][0]), text)
    text = _STRAY_CEDILLA.sub(lambda match: _accented(match[1], "\u0327"), text)
    text = _ACUTE.sub(lambda match: _accented(match[0][-1], "\u0301"), text)
    return _SPLIT_BEFORE_SOFT_G.sub("", text)


def _accented(letter: str, accent: str) -> str:
    return unicodedata.normalize("NFC", letter.replace("ı", "i") + accent)


def is_unreadable(text: str) -> bool:
    """Whether much of it is the numbers of glyphs, from a font that does not say what they are."""
    codes = sum(map(len, _NO_LETTER.findall(text)))
    return codes > max(3, _MOST_CODES * len("".join(text.split())))
