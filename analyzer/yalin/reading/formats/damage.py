"""Turns whatever a damaged file makes a library raise into one clear error."""

import errno
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from xml.parsers import expat

from yalin.errors import InputError, YalinError

_EXPAT_OUT_OF_MEMORY = expat.errors.codes[expat.errors.XML_ERROR_NO_MEMORY]


@contextmanager
def failing_clearly(path: Path) -> Iterator[None]:
    try:
        yield
    except YalinError:
        raise
    except Exception as error:
        raise_if_out_of_memory(error)
        if isinstance(error, OSError) and error.filename:
            raise InputError(f"{path}: {error.strerror}") from error
        raise InputError(
            f"{path}: damaged, or not a {path.suffix} file ({cause_of(error)})"
        ) from error


def raise_if_out_of_memory(error: BaseException) -> None:
    """That is no fault of the file's, which must not be passed over for it."""
    if (
        isinstance(error, MemoryError)
        or isinstance(error.__context__, MemoryError)
        or (isinstance(error, OSError) and error.errno == errno.ENOMEM)
        or (isinstance(error, expat.ExpatError) and error.code == _EXPAT_OUT_OF_MEMORY)
    ):
        raise MemoryError from None


def cause_of(error: BaseException) -> str:
    return " ".join(str(error.__cause__ or error).split())[:120] or type(error).__name__
