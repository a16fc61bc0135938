import pytest
from command_line import write_files

import yalin


@pytest.fixture
def saved(tmp_path):
    def save(content, name="file.txt"):
        return write_files(tmp_path, {name: content}) / name

    return save


@pytest.fixture
def parts_of(saved):
    """The parts of a file, and the warnings about it."""

    def read(content, name):
        warnings = []
        return list(yalin.read_files(saved(content, name), warn=warnings.append)), warnings

    return read
