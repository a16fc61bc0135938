import pytest

from yalin.cli.search import search

(ENGINE,) = [option for option in search.params if option.name == "engine"]


@pytest.fixture
def whoosh_by_default(monkeypatch):
    monkeypatch.setattr(ENGINE, "default", "whoosh")


@pytest.fixture(params=["sqlite", "whoosh"])
def each_engine(request, monkeypatch, whoosh_by_default):
    """Runs a test once for each engine, as if every command in it had --engine."""
    monkeypatch.setattr(ENGINE, "default", request.param)
