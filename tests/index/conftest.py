import pytest


@pytest.fixture
def small_blocks(monkeypatch):
    """A few documents then take the paths of a large index."""
    for module in ("postings", "store", "scoring", "collecting"):
        monkeypatch.setattr(f"yalin.index.{module}.BLOCK_SIZE", 16)
    monkeypatch.setattr("yalin.index.memory._MOST_ITEMS", 40)
    monkeypatch.setattr("yalin.index.store._MOST_WAITING", 1000)
