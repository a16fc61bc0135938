import pytest

from yalin.cli.search import search


@pytest.fixture(params=["sqlite", "whoosh"])
def each_engine(request, monkeypatch):
    """Runs a test once for each engine, as if every command in it had --engine."""
    (option,) = [option for option in search.params if option.name == "engine"]
    monkeypatch.setattr(option, "default", request.param)
