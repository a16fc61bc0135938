"""What is indexed of a file's parts, whichever engine holds them."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from yalin.reading.parts import Part

# Stands between two pages' words. No text has it, and the analyzer leaves it whole.
PAGE_BREAK = "qxq"

_BETWEEN_WORDS = re.compile(r"[_.]|(?<=[a-zçğıöşü])(?=[A-ZÇĞİÖŞÜ])")

Place = dict[str, str | int]


class Fields(NamedTuple):
    """The names of an index's fields. `planning` says how a query uses them."""

    text: str = "text"
    name: str = "name"  # the file's name and title, on each of its parts
    new_name: str = "name.new"  # the same, only on the first part that has that name
    page_break: str = "text.break"  # the words on both sides of the break after a page


class Entry(NamedTuple):
    texts: dict[str, str]
    place: Place


def entries_of(parts: Iterable[Part], fields: Fields) -> Iterator[Entry]:
    names_before, name = None, ""
    for part in parts:
        texts = {fields.text: part.text}
        if (names := (part.title, part.attachment, part.sheet)) != names_before:
            names_before, name = names, _name_of(part)
            texts[fields.new_name] = name
        texts[fields.name] = name
        if part.page_break:
            texts[fields.page_break] = f" {PAGE_BREAK} ".join(part.page_break)
        yield Entry(texts, part.place)


def _name_of(part: Part) -> str:
    """Kira_Sözleşmesi.pdf and KiraSözleşmesi.pdf have three words. macOS decomposes accents."""
    files = (unicodedata.normalize("NFC", name or "") for name in (part.path.name, part.attachment))
    names = [part.title, *(_BETWEEN_WORDS.sub(" ", name) for name in files), part.sheet]
    return " | ".join(filter(None, names))
