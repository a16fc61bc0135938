"""Limits on files: above what people bring, and low enough to refuse a hostile file quickly."""

from pathlib import Path

from yalin.errors import InputError

MAX_NESTING = 200  # of JSON values, XML elements, RTF groups and the parts of a message
MAX_FILES_IN_FILES = 5  # a sheet in a document in a forwarded message is 3 deep
MAX_CELL_LENGTH = 10_000_000  # of a quoted cell that runs over several lines
MAX_PART_LENGTH = 1_000_000  # a longer text is cut into several parts
MAX_UNPACKED_BYTES = 2_000_000_000  # of a zipped file, with all the files inside it
MAX_HELD_BYTES = 200_000_000  # of a document's text and markup, where they are held in memory
MAX_PACKING_RATIO = 200  # real sheets and documents shrink about 5 to 50 times
MAX_SHEET_ROWS = 1_048_576  # Excel's own limit
MAX_SHEET_COLUMNS = 16_384  # likewise
MAX_ENTITY_LENGTH = 200  # of an entity that an XML file defines

TOO_DEEP = f"nested too deeply (over {MAX_NESTING} levels)"

_ALWAYS_SMALL_ENOUGH = 10_000_000


class Allowance:
    """How much one file may unpack to. The files inside it draw on the same allowance."""

    def __init__(self, path: Path) -> None:
        self._path = path
        self._used = 0

    def use(self, size: int) -> None:
        total = self._used + size
        if total > _ALWAYS_SMALL_ENOUGH:
            by_ratio = max(self._path.stat().st_size * MAX_PACKING_RATIO, _ALWAYS_SMALL_ENOUGH)
            check_size(self._path, total, min(by_ratio, MAX_UNPACKED_BYTES))
        self._used = total


def check_size(path: Path, size: int, most: int) -> None:
    if size > most:
        raise InputError(f"{path}: its content takes {size:,} bytes, over the limit of {most:,}")
