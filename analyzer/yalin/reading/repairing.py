"""Repairs text that a program read in the wrong encoding and saved again, or reports it."""

import re
from collections.abc import Iterable, Iterator

from yalin.reading.decoding import LOST_LETTERS, TURKISH_LETTERS
from yalin.reading.flaws import Flaw, Report


def _misread(character: str, code_page: str) -> str:
    """What the UTF-8 of `character` looks like in `code_page`. Windows keeps unassigned bytes."""
    return "".join(
        bytes([byte]).decode(code_page, "ignore") or chr(byte) for byte in character.encode()
    )


_DOUBLY_ENCODED = {
    _misread(character, code_page): character
    for character in TURKISH_LETTERS + "’‘“”–—…•€₺™éèáäñ\ufeff"
    for code_page in ("cp1252", "cp1254", "latin-1")
}
# Â before a sign is left of that sign, except in a word of capitals: HÂLÂ».
_DAMAGE = re.compile("|".join(map(re.escape, _DOUBLY_ENCODED)) + "|Â(?<![A-Z]Â)(?=[\xa0-\xbf])")
_MAY_BE_DAMAGE = re.compile("[ÂÃÄÅâïýþðÝÞÐ]")
# Windows-1254 read as Windows-1252 has Icelandic letters in place of six Turkish ones.
_ICELANDIC = re.compile("[ýþðÝÞÐ]")
_FROM_ICELANDIC = str.maketrans("ýþðÝÞÐ", "ışğİŞĞ")
_NOT_MISREAD_TURKISH = re.compile("[ışğİŞĞáéíóúæčřěňž]")
# Turkmen has ý too, but as a consonant: beside a vowel, or first in an acronym.
_CONSONANT = "[bcçdfghjklmnprstvz]"
_NOT_TURKMEN = re.compile(rf"(?i:[þð]|{_CONSONANT}ý(?![aäeiouöüy]))|\b[ýÝ]{_CONSONANT}")


class Repairer:
    """Serves one file, and reports each kind of repair once."""

    def __init__(self, report: Report) -> None:
        self._report = report
        self._doubly_encoded = False
        self._icelandic = False

    def repair(self, text: str, line: int | None) -> str:
        """One row or record, which starts at `line`."""
        if _MAY_BE_DAMAGE.search(text):
            text = self._from_icelandic(self._decoded_again(text, line), line)
        if "\ufffd" in text:
            self._report(Flaw(line, LOST_LETTERS))
        return text

    def repair_chunks(self, chunks: Iterable[str]) -> Iterator[str]:
        """A whole file, in pieces that end between words."""
        line = 1
        for chunk in chunks:
            if "\ufffd" in chunk or _MAY_BE_DAMAGE.search(chunk):
                numbered = enumerate(chunk.split("\n"), line)
                chunk = "\n".join(self.repair(text, number) for number, text in numbered)
            line += chunk.count("\n")
            yield chunk

    def _decoded_again(self, text: str, line: int | None) -> str:
        first = _DAMAGE.search(text)
        if first is None:
            return text
        if not self._doubly_encoded:
            self._doubly_encoded = True
            cause = (
                f"the text is doubly encoded (it has {first[0]!r}), and is repaired as it is read"
            )
            self._report(Flaw(line, cause))
        return _DAMAGE.sub(lambda match: _DOUBLY_ENCODED.get(match[0], ""), text)

    def _from_icelandic(self, text: str, line: int | None) -> str:
        """One such letter may be a foreign name's, unless the file has shown the fault before."""
        enough = 1 if self._icelandic else 2
        if len(_ICELANDIC.findall(text)) < enough or _NOT_MISREAD_TURKISH.search(text):
            return text
        if not self._icelandic:
            if not _NOT_TURKMEN.search(text):
                return text
            self._icelandic = True
            cause = "the text is wrongly encoded (ý þ ð for ı ş ğ), and is repaired as it is read"
            self._report(Flaw(line, cause))
        return text.translate(_FROM_ICELANDIC)
