import pytest
from command_line import write_files


@pytest.fixture
def saved(tmp_path):
    def save(content, name="file.txt"):
        return write_files(tmp_path, {name: content}) / name

    return save
