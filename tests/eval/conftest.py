import shutil

import pytest
from paths import ROOT


@pytest.fixture
def shop(tmp_path, monkeypatch):
    """The current folder, with a copy of the manual's shop in it."""
    shutil.copytree(ROOT / "examples/shop", tmp_path, dirs_exist_ok=True)
    monkeypatch.chdir(tmp_path)
    return tmp_path
