import pytest
from postgres_server import VERSIONS, running_server


@pytest.fixture(scope="session", params=VERSIONS)
def server(request):
    with running_server(request.param) as running:
        yield running
        assert "terminated by signal" not in running.log.read_text()


@pytest.fixture
def database(server):
    return server.new_database()


@pytest.fixture
def plain(server, database):
    """A connection to a new database without the extension."""
    with server.connect(database) as connection:
        yield connection


@pytest.fixture
def db(plain):
    plain.execute("CREATE EXTENSION yalin")
    return plain
