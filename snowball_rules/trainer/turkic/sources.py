"""Reads the word lists inside Tesseract's and Zemberek's files, and those of three packages."""

from __future__ import annotations

import hashlib
import io
import json
import struct
import zipfile
from collections.abc import Iterator
from importlib import import_module, metadata
from pathlib import Path
from typing import NamedTuple

from snowball_rules.trainer.sources import PINNED
from yalin.errors import InputError

_VERSIONS = {**PINNED, "nltkaz": "0.2.0"}
_TESSERACT_SHA256 = "a365310848aecb739f19369cb3831d4660fcd9345d798e91a3042455f9ccc9f0"
_ZEMBEREK_SHA256 = "9e61dd70e126d1f29a460bb4f431b2ab139b8f0cb48d0aab8269adf5d38a04ee"

# The parts of a traineddata file, and the flags of an edge in its word graph.
_WORD_GRAPH, _CHARACTERS = 19, 21
_LAST_EDGE, _ENDS_WORD, _FLAG_BITS = 1, 4, 3


class ZemberekRoot(NamedTuple):
    word: str
    is_verb: bool


def _pinned(path: Path, sha256: str, package: str) -> bytes:
    try:
        content = path.read_bytes()
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}; it is in {package}") from None
    if hashlib.sha256(content).hexdigest() != sha256:
        raise InputError(f"{path} is not the file of {package}")
    return content


def _installed(name: str) -> Path:
    """The folder that holds the pinned version of a package."""
    try:
        package = metadata.distribution(name)
    except metadata.PackageNotFoundError:
        package = None
    if package is None or package.version != _VERSIONS[name]:
        raise InputError(f"this needs: pip install {name}=={_VERSIONS[name]}")
    return Path(str(package.locate_file("")))


def nltkaz_words() -> list[str]:
    """Azerbaijani dictionary words, with verbs as bare stems. They have no classes."""
    return (_installed("nltkaz") / "nltkaz/stem/azwords.txt").read_text(encoding="utf-8").split()


def azerbaijani_names() -> list[str]:
    """People, towns and countries, from Faker and Mimesis."""
    _installed("Faker")
    people = import_module("faker.providers.person.az_AZ").Provider
    places = import_module("faker.providers.address.az_AZ").Provider
    folder = _installed("mimesis") / "mimesis/datasets/az"
    person, address = (
        json.loads((folder / name).read_bytes()) for name in ("person.json", "address.json")
    )
    return [
        *(*people.first_names, *people.last_names, *places.districts, *places.countries),
        *(*person["names"]["female"], *person["names"]["male"], *person["surnames"]),
        *(*address["city"], *address["country"]["name"]),
    ]


def tesseract_words(path: Path) -> Iterator[str]:
    """Azerbaijani word forms from the web, in each casing that was met. They have no counts."""
    content = _pinned(path, _TESSERACT_SHA256, "Debian's tesseract-ocr-aze 4.1.0")
    (part_count,) = struct.unpack_from("<i", content)
    starts = struct.unpack_from(f"<{part_count}q", content, 4)
    _, character_count, edge_count = struct.unpack_from("<hii", content, starts[_WORD_GRAPH])
    edges = struct.unpack_from(f"<{edge_count}Q", content, starts[_WORD_GRAPH] + 10)
    lines = content[starts[_CHARACTERS] :].split(b"\n")[1 : character_count + 1]
    characters = [line.split(b" ")[0].decode() for line in lines]
    character_bits = character_count.bit_length()

    def words_from(first_edge: int, start: str) -> Iterator[str]:
        for at in range(first_edge, edge_count):
            rest, character = divmod(edges[at], 1 << character_bits)
            target, flags = divmod(rest, 1 << _FLAG_BITS)
            word = start + characters[character]
            if flags & _ENDS_WORD:
                yield word
            if target:
                yield from words_from(target, word)
            if flags & _LAST_EDGE:
                return

    return words_from(0, "")


def zemberek_roots(path: Path) -> Iterator[ZemberekRoot]:
    """Zemberek's Turkmen roots, as Java's DataOutputStream wrote them."""
    content = _pinned(path, _ZEMBEREK_SHA256, "Debian's libzemberek-tk-java 2.1.1")
    with zipfile.ZipFile(io.BytesIO(content)) as jar:
        records = io.BytesIO(jar.read("kaynaklar/tk/bilgi/kokler_tk.bin"))
    while length := int.from_bytes(records.read(2), "big"):
        word = records.read(length).decode()
        original = records.read(int.from_bytes(records.read(2), "big"))
        word_class, _, flag_count = struct.unpack(">BHB", records.read(4))
        # Its flags call every last p, t, k and ç soft, and the frequency after them is always 0.
        records.read(flag_count + 4)
        # The few entries with a second spelling are misprints.
        if not original:
            yield ZemberekRoot(word, is_verb=word_class == 1)
