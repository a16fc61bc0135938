import pytest


@pytest.fixture
def small_blocks(monkeypatch):
    """A few documents then take the paths of a large index."""
    for module in ("postings", "store", "scoring", "relaxing"):
        monkeypatch.setattr(f"yalin.index.{module}.BLOCK_SIZE", 16)
    monkeypatch.setattr("yalin.index.scoring._MOST_REMEMBERED", 20)
    monkeypatch.setattr("yalin.index.store._MOST_WAITING", 1000)
