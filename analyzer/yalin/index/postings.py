"""Which documents hold each term, and where. FTS5 stores that, and scores nothing.

Each field has a table, with one row for a document. The row holds the terms of all stored layers,
each after a prefix such as `b0:`. The letter is the layer's. The number is that of the document's
block: a search reads one block at a time, so its memory does not follow the number of documents.

FTS5 cannot be given two terms at one place, so a second term has `;` in its prefix, and names its
place after it. The row's id holds the field's length, which saves a look-up for each match.
"""

from __future__ import annotations

import json
from collections.abc import Iterator, Mapping, Sequence
from functools import cached_property
from sqlite3 import Connection
from string import ascii_lowercase
from typing import NamedTuple

from yalin.analyzer import Analyzer
from yalin.layering import STEM, Layer
from yalin.one_pass import TermJoiner
from yalin.titles import HEAD, head_layer

BLOCK_SIZE = 1 << 15
LENGTH_BITS = 10
PLACE_BITS = 32

_BLOCK_TO_COME = "\x02"
_BEFORE_PLACE = "\x01"
_AFTER_ANY_PLACE = "\x02"
_AFTER_ANY_LETTER = "\U0010ffff"
# For first and for second terms: the end of the prefix, where the place is, and what ends the term.
_FIRST_AND_SECOND = (
    (":", "offset", ""),
    (";", "substr(term, instr(term, char(1)) + 1)", _BEFORE_PLACE),
)
# Only a space ends a term.
_TERM_CHARACTERS = "".join(
    c for c in map(chr, range(1, 128)) if not c.isalnum() and c not in " '\""
)
_TOKENIZER = f"\"ascii tokenchars '{_TERM_CHARACTERS}''\"\"'\""
# Bytes of postings that a table gathers in memory, and how many such segments merge into one.
_FTS5_SETTINGS = {"hashsize": 16 << 20, "automerge": 8}
_EXACT_LENGTH_BITS = 6


class Terms(NamedTuple):
    """One term, or if `is_start` all that begin so: those that fit `pattern`, or all `but` one."""

    layer: str
    text: str
    is_start: bool = False
    pattern: str | None = None
    but: str | None = None


class StoredLayers:
    """The layers that are stored. Cut terms and pairs are worked out from the stems' places."""

    def __init__(self, layers: Sequence[Layer]) -> None:
        stem = next(layer for layer in layers if layer.name in (STEM, HEAD))
        others = [each for each in layers if each is not stem and not _is_derived(each.analyzer)]
        stored = [stem, *others]
        self.letters = {layer.name: ascii_lowercase[at] for at, layer in enumerate(stored)}
        prefixes = [f"{letter}{_BLOCK_TO_COME}:" for letter in self.letters.values()]
        self._joiner = TermJoiner([layer.analyzer for layer in stored], prefixes)
        self._stem = stem

    @cached_property
    def of_heads(self) -> StoredLayers:
        return StoredLayers([head_layer([self._stem])])

    def row(self, number: int, text: str) -> tuple[int, str, int]:
        """The id and the text of a field's row, and the field's length in stems."""
        joined, block = self._joiner.join(text), number // BLOCK_SIZE
        # Replacing one character by one is several times as fast as by two.
        firsts = " ".join(each.text for each in joined).replace(_BLOCK_TO_COME, str(block))
        seconds: list[str] = []
        start = 0
        for letter, each in zip(self.letters.values(), joined, strict=True):
            seconds += (
                f" {letter}{block};{t}{_BEFORE_PLACE}{start + at}" for at, t in each.seconds
            )
            start += each.length
        length = joined[0].length
        return number << LENGTH_BITS | _length_code(length), firsts + "".join(seconds), length


class Postings:
    """Of one field. A row is a document's number within its block, and its length's code."""

    def __init__(self, connection: Connection, number: int, layers: StoredLayers) -> None:
        self._connection = connection
        self._number = number
        self._table, self._places = f"terms_{number}", f"places_{number}"
        self._layers = layers

    def create(self) -> None:
        execute, table = self._connection.execute, self._table
        columns = f"terms, content='', columnsize=0, tokenize={_TOKENIZER}"
        execute(f"CREATE VIRTUAL TABLE {table} USING fts5({columns})")
        for setting in _FTS5_SETTINGS.items():
            execute(f"INSERT INTO {table} ({table}, rank) VALUES (?, ?)", setting)
        execute(f"CREATE VIRTUAL TABLE {self._places} USING fts5vocab({table}, instance)")
        execute("CREATE TABLE IF NOT EXISTS lengths (field INTEGER PRIMARY KEY, texts, terms)")
        execute("INSERT INTO lengths VALUES (?, 0, 0)", [self._number])

    def add(self, texts: Mapping[int, str]) -> None:
        self._write(f"INSERT INTO {self._table} (rowid, terms) VALUES (?, ?)", texts, 1)

    def remove(self, texts: Mapping[int, str]) -> None:
        """The table holds no text, so it has to be given the same terms again."""
        table = self._table
        self._write(
            f"INSERT INTO {table} ({table}, rowid, terms) VALUES ('delete', ?, ?)", texts, -1
        )

    def _write(self, statement: str, texts: Mapping[int, str], sign: int) -> None:
        if texts:
            # FTS5 starts a new segment whenever the row's id goes down.
            rows = [self._layers.row(number, texts[number]) for number in sorted(texts)]
            self._connection.executemany(statement, (row[:2] for row in rows))
            self._connection.execute(
                "UPDATE lengths SET texts = texts + ?, terms = terms + ? WHERE field = ?",
                [sign * len(rows), sign * sum(row[2] for row in rows), self._number],
            )

    def mean_length(self) -> float:
        query = "SELECT texts, terms FROM lengths WHERE field = ?"
        texts, terms = self._connection.execute(query, [self._number]).fetchone()
        return float(terms / texts) if terms else 1.0

    def rows(self, terms: Terms, block: int) -> list[int]:
        """The row of each occurrence of the terms."""
        return self._select("{row}", terms, block)

    def places(self, terms: Terms, block: int) -> list[int]:
        """Where the terms stand, each as a row followed by the bits of a place in it."""
        return self._select(f"({{row}} << {PLACE_BITS}) + {{place}}", terms, block)

    def _select(self, value: str, terms: Terms, block: int) -> list[int]:
        """As JSON arrays, which Python reads many times as fast as rows."""
        prefix = f"{self._layers.letters[terms.layer]}{block}"
        row = f"doc - {block * BLOCK_SIZE << LENGTH_BITS}" if block else "doc"
        found: list[int] = []
        for mark, place, ending in _FIRST_AND_SECOND:
            selected = value.format(row=row, place=place)
            for condition, *arguments in _conditions(terms, prefix + mark, ending):
                query = f"SELECT json_group_array({selected}) FROM {self._places} WHERE {condition}"
                found += json.loads(self._connection.execute(query, arguments).fetchone()[0])
        return found


def _conditions(terms: Terms, prefix: str, ending: str) -> Iterator[tuple[str, ...]]:
    """Each with its arguments. `ending` is what follows a term, before the place that it names."""
    between, start = "term >= ? AND term < ?", prefix + terms.text
    end = start + (_AFTER_ANY_LETTER if terms.is_start else _AFTER_ANY_PLACE)
    if terms.pattern is not None:
        glob = prefix + terms.pattern.replace("[", "[[]") + (ending and ending + "*")
        yield f"{between} AND +term GLOB ?", start, end, glob
    elif terms.but is not None:
        # FTS5 would read all that stands at the upper bound, before it dropped it.
        yield "term >= ? AND term <= ?", start, _just_before(prefix + terms.but)
        yield between, prefix + terms.but + _AFTER_ANY_PLACE, end
    else:
        yield (between, start, end) if terms.is_start or ending else ("term = ?", start)


def _just_before(term: str) -> str:
    return term[:-1] + chr(ord(term[-1]) - 1) + _AFTER_ANY_LETTER


def _is_derived(analyzer: Analyzer) -> bool:
    return bool(analyzer.options["prefix"] or analyzer.options["pairs"])


def _length_code(length: int) -> int:
    """Exact up to 63, and within 3% above."""
    shift = max(length.bit_length() - _EXACT_LENGTH_BITS, 0)
    return (shift << _EXACT_LENGTH_BITS - 1) + (length >> shift)


def length_of(code: int) -> int:
    shift = max((code >> _EXACT_LENGTH_BITS - 1) - 1, 0)
    return code - (shift << _EXACT_LENGTH_BITS - 1) << shift
