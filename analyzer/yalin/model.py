"""The model file: its layout, reading and writing. See docs/contributing/model-format.md."""

from __future__ import annotations

import codecs
import struct
import sys
import zlib
from array import array
from collections.abc import Iterator, Mapping, Sequence

from yalin.errors import ModelError

MAGIC = b"YALINMDL"
FORMAT_VERSION = 3
HEADER = struct.Struct("<8sIII")  # magic, checksum, format version, edition
CHECKED_FROM = 12

# Character flags.
LETTER, DIGIT, MARK, INVISIBLE, APOSTROPHE, NUMBER_JOINER, CLOSER, SOLO = (1 << n for n in range(8))
HYPHEN, BLANK, LINE_END, DOT, SIGN, WEAK_SIGN = (1 << n for n in range(8, 14))
# The flags that each format has.
FLAGS_OF = {1: (1 << 8) - 1, 2: (1 << 12) - 1, 3: (1 << 14) - 1}

SPELLINGS = ("exact", "folded")
GUESSERS = ("cautious", "bare")
SETTINGS = ("longest_word", "apostrophe", "user_root_cost", "longest_ending", "kind_count")
MORE_SETTINGS = ("verb_mark", "decimal_mark")
MARGINS = ("letters_margin", "guess_margin")


def _automaton(name: str) -> dict[str, str]:
    return {
        f"{name}.edge_starts": "I",
        f"{name}.edge_letters": "B",
        f"{name}.edge_targets": "H",
        f"{name}.edge_costs": "H",
        f"{name}.state_lists": "H",
        f"{name}.list_starts": "I",
        f"{name}.accepts": "H",
    }


def _table(name: str) -> dict[str, str]:
    return {
        f"{name}.keys": "B",
        f"{name}.key_lists": "H",
        f"{name}.list_starts": "I",
        f"{name}.entries": "H",
    }


def _spelling(name: str) -> dict[str, str]:
    return {
        f"{name}.stopwords": "B",
        **_automaton(f"{name}.suffixes"),
        **_table(f"{name}.roots"),
        **_table(f"{name}.cautious"),
        **_table(f"{name}.bare"),
    }


def _compounds_and_lists(name: str) -> dict[str, str]:
    return {
        f"{name}.detached": "B",
        f"{name}.number_suffixes": "B",
        f"{name}.aliases": "B",
        f"{name}.roots.extras": "H",
        **_table(f"{name}.firsts"),
        f"{name}.firsts.extras": "H",
        **_table(f"{name}.seconds"),
        f"{name}.seconds.extras": "H",
    }


_FORMAT_1 = {
    "settings": "I",
    "flag_starts": "I",
    "flags": "B",
    "lower": "I",
    "compose": "I",
    "fold": "I",
    "alphabet": "I",
    "edit_shifts": "b",
    "edit_texts": "B",
    "kind_sets": "B",
    "cautious.lengths": "H",
    "bare.lengths": "H",
    **_automaton("tails"),
    **_spelling("exact"),
    **_spelling("folded"),
}
_FORMAT_2 = {
    **_FORMAT_1,
    "more_settings": "I",
    "more_flags": "I",
    **_compounds_and_lists("exact"),
    **_compounds_and_lists("folded"),
}
# Every array of the file, in order, with its `array` type code. Each format adds to the end.
LAYOUT = {
    **_FORMAT_2,
    "margins": "I",
    "loose_suffixes": "B",
    "loose_number_suffixes": "B",
    "settled_terms": "B",
    **_table("alternatives"),
}
LAYOUTS = {1: _FORMAT_1, 2: _FORMAT_2, 3: LAYOUT}


class Model:
    """The bytes of one model file, with its header and checksum verified."""

    def __init__(self, data: bytes, name: str = "the model") -> None:
        self.data = data
        self.name = name
        if len(data) < HEADER.size or not data.startswith(MAGIC):
            raise ModelError(f"{name} is not a yalin model file")
        _, checksum, version, edition = HEADER.unpack_from(data)
        if version not in LAYOUTS:
            raise ModelError(
                f"{name} has format {version}, and this yalin reads formats 1 to "
                f"{FORMAT_VERSION}: upgrade yalin"
            )
        if checksum != zlib.crc32(memoryview(data)[CHECKED_FROM:]):
            raise self.damaged("its checksum does not match")
        self.version: int = version
        self.edition: int = edition
        self._spans = self._find_arrays()

    def damaged(self, cause: str) -> ModelError:
        return ModelError(f"{self.name} is damaged: {cause}")

    def _find_arrays(self) -> dict[str, slice]:
        spans = dict.fromkeys(LAYOUT, slice(0, 0))  # what an older format lacks is empty
        offset = HEADER.size
        for name, code in LAYOUTS[self.version].items():
            start = offset + 4
            size = int.from_bytes(self.data[offset:start], "little") * struct.calcsize(code)
            offset = start + size + -size % 4
            if offset > len(self.data):
                raise self.damaged(f"it ends inside {name}")
            spans[name] = slice(start, start + size)
        if offset != len(self.data):
            raise self.damaged("bytes follow its last array")
        return spans

    def raw(self, name: str) -> bytes:
        return self.data[self._spans[name]]

    def numbers(self, name: str) -> Sequence[int]:
        values = array(LAYOUT[name], self.raw(name))
        if sys.byteorder == "big":
            values.byteswap()
        return values

    def strings(self, name: str) -> list[str]:
        letter_of_code = dict(enumerate([0, *self.numbers("alphabet")]))
        text, _ = codecs.charmap_decode(self.raw(name), "strict", letter_of_code)
        return text.split("\0")[:-1]

    def extras(self, table: str) -> Iterator[tuple[str, int]]:
        """Each key of a table with each extra number of its entries, where that is not 0."""
        extras, starts = self.numbers(f"{table}.extras"), self.numbers(f"{table}.list_starts")
        lists = self.numbers(f"{table}.key_lists")
        for key, number in zip(self.strings(f"{table}.keys"), lists, strict=True):
            for extra in extras[starts[number] : starts[number + 1]]:
                if extra:
                    yield key, extra


def pack(edition: int, arrays: Mapping[str, Sequence[int]], version: int = FORMAT_VERSION) -> bytes:
    """The model file that holds `arrays`, which has every name of the version's layout."""
    body = bytearray(struct.pack("<II", version, edition))
    for name, code in LAYOUTS[version].items():
        values = arrays[name]
        try:
            body += struct.pack(f"<I{len(values)}{code}", len(values), *values)
        except struct.error:
            raise ModelError(f"the rules are too large for the model's {name} array") from None
        body += bytes(-len(body) % 4)
    return MAGIC + struct.pack("<I", zlib.crc32(body)) + body
