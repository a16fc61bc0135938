from contextlib import ExitStack
from functools import cache

import pytest
from postgres_server import VERSIONS, running_server


@pytest.fixture(scope="session")
def server_of():
    """Starts each version when it is first needed."""
    with ExitStack() as stack:

        def check_log(running):
            assert "terminated by signal" not in running.log.read_text()

        @cache
        def start(version):
            running = stack.enter_context(running_server(version))
            stack.callback(check_log, running)
            return running

        yield start


@pytest.fixture(scope="session", params=VERSIONS)
def server(request, server_of):
    return server_of(request.param)


@pytest.fixture(scope="session")
def newest(server_of):
    """For a test that no version could change."""
    return server_of(max(VERSIONS))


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


@pytest.fixture(scope="session")
def shared(server):
    """A connection to a database with the extension, for the tests that change nothing."""
    with server.connect(server.new_database()) as connection:
        connection.execute("CREATE EXTENSION yalin")
        yield connection
