import apsw
import pytest

import yalin.sqlite


@pytest.fixture
def connection():
    opened = apsw.Connection(":memory:")
    yalin.sqlite.register(opened)
    yield opened
    opened.close()
