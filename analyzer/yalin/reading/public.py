"""`yalin.read_files`. It loads the readers only when it is called."""

import os
import warnings
from collections.abc import Callable, Iterator
from pathlib import Path

from yalin.reading.parts import Part


def read_files(
    path: str | os.PathLike[str],
    *,
    encoding: str | None = None,
    warn: Callable[[str], None] = warnings.warn,
) -> Iterator[Part]:
    """Stream the parts of a file, or of every file in a folder and below it.

    Args:
        path: The file or folder. `InputError` is raised if nothing of it can be read.
        encoding: That of files which are not plainly UTF-8, UTF-16 or Turkish Windows-1254.
        warn: Gets a line for each file, page or row that is left out or repaired.
    """
    from yalin.reading.decoding import check_encoding
    from yalin.reading.folders import read_parts

    return read_parts(Path(path), encoding and check_encoding(encoding), warn)
